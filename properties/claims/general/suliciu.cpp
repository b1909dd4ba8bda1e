// Suliciu's relaxation scheme with Bouchut's speeds, and Hancock's step.
#include "solver/detail/schemes/suliciu.hpp"

#include "properties/claims/families/fluid_properties.hpp"
#include "properties/claims/vocabulary.hpp"
#include "properties/conclusions/grid_conclusions.hpp"
#include "properties/grids/hypotheses.hpp"
#include "properties/grids/time_step.hpp"
#include "solver/detail/laws/systems.hpp"

namespace relaxcheck::detail {

namespace {

const char* const bouchut = "Bouchut 2004, sections 2.4.4 to 2.4.6";

Method any_suliciu(Draw& draw) {
  return method_of(FaceScheme::suliciu, draw.word({"none", "minmod", "van-leer", "mc", "superbee", "koren"}),
                   draw.among<TimeScheme>({TimeScheme::hancock, TimeScheme::hancock, TimeScheme::jin_rk2}));
}

Method first_order_suliciu(Draw& /*draw*/) {
  return method_of(FaceScheme::suliciu, "none", TimeScheme::euler);
}

Method suliciu_hancock(Draw& draw) {
  return method_of(FaceScheme::suliciu, draw.word({"van-leer", "mc"}), TimeScheme::hancock);
}

Method jin_xin_hancock(Draw& draw) {
  return method_of(FaceScheme::upwind, draw.word({"van-leer", "mc"}), TimeScheme::hancock);
}

Claim of_suliciu(const std::string& property, const std::string& statement, const std::string& source,
                 Method (*method)(Draw&), const Exact& courant, CaseCounts counts) {
  Claim claim = property_on_fluids(property, source, method, courant, counts);
  claim.id = "suliciu." + property;
  claim.statement = statement;
  std::get<2>(claim.conclusion.checks) = nullptr;  // its speeds are square roots
  return claim;
}

// dt times the sum, along the axes, of the fastest outer wave at any face over the cell width.
double courant_of_outer_waves(const GridCase& input) {
  const Shape shape = input.shape();
  const Fluid fluid = input.fluid();
  const Columns<Exact> data = input.columns();
  double courant = 0;
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    const auto state = [&](std::size_t n, double direction) {
      const Gas<1>::State<double> w{to_double(data[0][n]), direction * to_double(data[1 + axis][n]),
                                    to_double(Exact(data[input.components() - 1][n] + fluid.p_infinity))};
      return fluid.has_energy()
                 ? acoustic_state<Gas<1>>(w, fluid.constants<double>())
                 : acoustic_state<Barotropic<1>, double>({w[0], w[1]}, fluid.constants<double>());
    };
    double fastest = 0;
    const auto include = [&](const AcousticState<double>& left, const AcousticState<double>& right) {
      const Sides<double> c = bouchut_speeds(left, right, to_double(fluid.gamma + 1) / 2);
      fastest = std::max(
          {fastest, c.left / left.density - left.velocity, c.right / right.density + right.velocity});
    };
    const double beyond = input.boundary_kind() == BoundaryKind::reflecting ? -1 : 1;
    for (std::size_t n = 0; n < shape.count(); ++n) {
      Index next = shape.index_of(n);
      next[axis] = (next[axis] + 1) % shape.cells[axis];
      const bool at_a_side = next[axis] == 0 && input.boundary_kind() != BoundaryKind::periodic;
      include(state(n, 1), at_a_side ? state(n, beyond) : state(shape.number_of(next), 1));
      if (at_a_side) include(state(shape.number_of(next), beyond), state(shape.number_of(next), 1));
    }
    courant += fastest * to_double(input.dt / input.widths[axis]);
  }
  return courant;
}

// The first-order scheme, with a step as near to the bound as ten bits allow.
Claim within_half_a_cell(const std::string& property, const std::string& statement) {
  Claim claim = of_suliciu(property, statement, bouchut, first_order_suliciu, ratio(1, 2), {300, 20});
  claim.hypotheses.push_back(on_any_case<GridCase>(
      {"Suliciu's scheme of first order with forward Euler, whose own outer waves have Courant numbers that "
       "sum "
       "to at most $1/2$",
       [](const GridCase& input) {
         return input.method().scheme == FaceScheme::suliciu && input.method().first_order() &&
                input.method().time == TimeScheme::euler && courant_of_outer_waves(input) <= 0.5;
       }}));
  claim.generate = [drawn = claim.generate](Draw& draw) {
    GridCase input = drawn(draw).as<GridCase>();
    input.courant = floor_of(to_exact(256 / courant_of_outer_waves(input))) / 1024;
    fit_step(input);
    return input;
  };
  return claim;
}

// An entropy, its flux, and the size of their terms.
template <class System, class T>
std::array<T, 3> entropy_terms(const std::vector<T>& cell, const Constants<T>& constants) {
  typename System::template State<T> u;
  std::ranges::copy(cell, u.begin());
  const T entropy = System::entropy(u, constants);
  const T work = System::has_energy ? T(0) : System::flux(u, constants).second;
  const auto gradient = System::entropy_variables(u, constants);
  T size = magnitude(entropy) + work;
  for (std::size_t c = 0; c < u.size(); ++c) size += magnitude(T(gradient[c] * u[c]));
  return {entropy, (entropy + work) * u[1] / u[0], size};
}

// The two cells at the jump are the only ones that change, and the entropy flux beyond them is the law's own.
template <class T>
void check_jump_dissipates(CaseChecker<T>& checker, const GridCase& input) {
  const GridRun<T> run(input);
  const Columns<T> after = run.advanced(checker);
  run.show_start(checker);
  run.show(checker, "after", after);
  const auto terms = [constants = input.fluid().constants<T>(), &input](const Columns<T>& fields,
                                                                        std::size_t n) {
    return input.has_energy() ? entropy_terms<Gas<1>>(cell_of(fields, n), constants)
                              : entropy_terms<Barotropic<1>>(cell_of(fields, n), constants);
  };
  const auto [left, right] = std::pair(terms(run.state, 1), terms(run.state, 2));
  const std::array<std::array<T, 3>, 2> later{terms(after, 1), terms(after, 2)};
  checker.at_most("entropy made at the face",
                  later[0][0] - left[0] + later[1][0] - right[0] +
                      from_exact<T>(input.dt / input.widths[0]) * (right[1] - left[1]),
                  T(0), left[2] + right[2] + later[0][2] + later[1][2], 4 * run.terms());
}

// By convexity this gives an inequality in each cell, which a sum over a grid does not.
Claim dissipates_at_each_face() {
  const Claim in_total = within_half_a_cell("entropy", "");
  Claim claim = ClaimOn<GridCase>{
      .id = "suliciu.entropy.face",
      .source = bouchut,
      .statement = "At first order, Suliciu's scheme has an entropy inequality at each face.",
      .hypotheses = {{in_total.hypotheses.back().text, [holds = in_total.hypotheses.back().holds](
                                                           const GridCase& input) { return holds(input); }},
                     {"two cells of one state and two of another, on a line with open ends",
                      [](const GridCase& input) {
                        return input.cells == std::vector<Exact>{4} && input.steps.value_or(1) == 1 &&
                               input.boundary == BoundaryKind::outflow &&
                               std::ranges::all_of(input.columns(), [](const std::vector<Exact>& w) {
                                 return w[0] == w[1] && w[2] == w[3];
                               });
                      }},
                     moderate_data()},
      .conclusion = GridConclusion::analytic(
          "the entropy of the two cells at the jump rises by no more than the law's entropy flux brings them",
          []<class T>(CaseChecker<T>& checker, const GridCase& input) {
            check_jump_dissipates(checker, input);
          }),
      .generate =
          [drawn = in_total.generate](Draw& draw) {
            GridCase input = drawn(draw).as<GridCase>();
            while (input.cells.size() > 1) input = drawn(draw).as<GridCase>();
            Columns<Exact> data = input.columns();
            const std::size_t other = draw.index(data[0].size());
            for (std::vector<Exact>& w : data) w = {w[0], w[0], w[other], w[other]};
            input.cells = {4};
            input.boundary = BoundaryKind::outflow;
            input.set_columns(data);
            input.dt *= floor_of(to_exact(512 / courant_of_outer_waves(input))) / 1024;
            return input;
          },
      .counts = {300, 20}};
  claim.informative = in_total.informative;
  return claim;
}

}  // namespace

Claims suliciu_and_hancock() {
  const Exact usual = ratio(2, 5);
  const Exact long_step = ratio(9, 10);
  const std::string hancock = "Van Leer 1984; Toro 2009, section 14.4";
  Claim other_order = property_on_fluids("order", hancock, jin_xin_hancock, long_step, {4, 0});
  other_order.id = "hancock.order";
  other_order.statement =
      "With Hancock's step and van-leer or mc, the upwind scheme is second order for the fluids.";
  return {
      of_suliciu("conservation", "Suliciu's scheme conserves each total, with RK2 and with Hancock's step.",
                 "The conservation form", any_suliciu, usual, {200, 20}),
      of_suliciu("mirror", "Suliciu's scheme favours no direction, with RK2 and with Hancock's step.",
                 "The symmetry of its formulas", any_suliciu, usual, {200, 20}),
      of_suliciu("contact",
                 "Suliciu's scheme keeps a contact at rest as it is, with RK2 and with Hancock's step.",
                 bouchut, any_suliciu, long_step, {200, 20}),
      within_half_a_cell("positivity",
                         "At first order, Suliciu's scheme keeps density, pressure and depth above zero, "
                         "near a vacuum too."),
      within_half_a_cell("entropy", "At first order, Suliciu's scheme dissipates the total entropy."),
      dissipates_at_each_face(),
      of_suliciu("order",
                 "With Hancock's step and van-leer or mc, Suliciu's scheme is second order on smooth waves.",
                 hancock, suliciu_hancock, long_step, {6, 0}),
      of_suliciu("entropy-solution",
                 "With Hancock's step, Suliciu's scheme converges to the entropy solution of a tube.",
                 "The exact solutions of Toro 2009, chapter 4, and Toro 2001, chapter 5", suliciu_hancock,
                 long_step, {6, 0}),
      other_order};
}

}  // namespace relaxcheck::detail
