// A step produces no entropy.
#include <numeric>

#include "properties/checks/parts.hpp"
#include "properties/conclusions/conclusions.hpp"
#include "properties/conclusions/convex_formula.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/jacobian.hpp"
#include "solver/detail/laws/barotropic.hpp"
#include "solver/detail/laws/gas.hpp"

namespace relaxcheck::detail {

namespace {

bool has_logarithm(const Fluid& fluid) { return fluid.has_energy() || fluid.gamma == 1; }

// A convex entropy of a cell, and the size of what rounding its fields can do to that.
template <class T>
std::array<T, 2> entropy_of_cell(const Fluid& fluid, const std::vector<T>& cell,
                                 const std::vector<T>& sizes) {
  const Constants<T> constants = fluid.constants<T>();
  Barotropic<3>::State<T> flow{};
  std::copy(cell.begin(), cell.end() - (fluid.has_energy() ? 1 : 0), flow.begin());
  if (!has_logarithm(fluid))
    return {Barotropic<3>::algebraic_energy(flow, constants), 4 * square(sizes[1]) / sizes[0]};
  if constexpr (is_algebraic<T>) {
    throw InputError("the entropy of a gas has no form in fractions");
  } else if (!fluid.has_energy()) {
    using std::log;
    return {Barotropic<3>::entropy(flow, constants),
            4 * square(sizes[1]) / sizes[0] + constants[0] * sizes[0] * (1 + magnitude(T(log(cell[0]))))};
  } else {
    const Gas<3>::State<T> gas{flow[0], flow[1], flow[2], flow[3], cell.back()};
    const Gas<3>::State<T> gradient = Gas<3>::entropy_variables(gas, constants);
    T size = magnitude(gradient.back()) * sizes.back();
    for (std::size_t c = 0; c + 1 < cell.size(); ++c) size += magnitude(gradient[c]) * sizes[c];
    return {Gas<3>::entropy(gas, constants), size};
  }
}

template <class T>
using CellEntropy = std::function<std::array<T, 2>(const std::vector<T>&)>;

template <class T>
CellEntropy<T> entropy_for(const LawSpec& law, const std::vector<T>& sizes) {
  if (law.has_momentum())
    return [fluid = law.fluid(), &sizes](const std::vector<T>& cell) {
      return entropy_of_cell(fluid, cell, sizes);
    };
  if (!law.entropy) reject_case("law-entropy", "is missing");
  return [slopes = Jacobian<T>(std::array{law.entropy}, all_of_the_first(sizes.size())),
          &sizes](const std::vector<T>& cell) {
    std::vector<T> gradient(cell.size());
    T value;
    slopes.at(cell, gradient.data(), &value);
    T size = magnitude(value);
    for (std::size_t c = 0; c < cell.size(); ++c) size += magnitude(gradient[c]) * sizes[c];
    return std::array{value, size};
  };
}

template <class T>
void check_entropy_of_system(CaseChecker<T>& checker, const GridCase& input, const Stepping<T>& step) {
  const GridRun<T>& run = step.run;
  const CellEntropy<T> entropy = entropy_for(run.law, step.sizes);
  const std::vector<T> weights = run.weights();
  T rise(0);
  T size(0);
  for (std::size_t n = 0; n < run.shape().count(); ++n) {
    const std::vector<T> cell = cell_of(step.after, n);
    if (!is_finite(largest_magnitude(cell)))
      return checker.at_most("state", largest_magnitude(cell), T(0), T(1), 0, n);
    if (const std::string defect = run.domain.law->defect(cell); !defect.empty())
      return checker.broke("state has no entropy, since its " + defect + " in " + cell_label(run.shape(), n));
    const auto [before, own_size] = entropy(cell_of(run.state, n));
    rise += weights[n] * (entropy(cell)[0] - before);
    size = maximum(size, own_size);
  }
  checker.at_most(input.has_energy()     ? "fall in the total entropy"
                  : input.has_momentum() ? "rise in the total energy"
                                         : "rise in the total entropy",
                  rise, T(0), size, run.shape().count() * run.steps);
}

std::string distance_from(const Exact& level) { return "abs(w-" + in_brackets(level) + ")"; }

// Off equilibrium, Kruzhkov's entropy is the distance of the two waves from those of the constant state.
template <class T>
void check_distance_from_constant(CaseChecker<T>& checker, const GridCase& input) {
  const T kink = from_exact<T>(present("kink", input.level));
  const auto [right, left] = travelling_parts<T>(input);
  const T drift = Evaluator<T>(input.flux(0))(kink) / from_exact<T>(input.speeds[0]);
  const auto distance = [](const std::vector<T>& values, const T& from) {
    return summed_distance(values, std::vector<T>(values.size(), from));
  };
  const T bound = distance(right, (kink + drift) / 2) + distance(left, (kink - drift) / 2);
  for (Stepping<T> step(checker, input); step.next();) {
    checker.at_most("total entropy after the step", distance(step.after[0], kink), bound,
                    T(step.sizes[0] + magnitude(kink) + magnitude(drift)), 2 * step.run.steps * right.size());
  }
}

template <class T>
void check_entropy_of_scalar(CaseChecker<T>& checker, const GridCase& input) {
  const ConvexFormula<T> entropy(!input.entropy.empty() ? input.entropy
                                 : input.level          ? distance_from(*input.level)
                                                        : "w^2/2",
                                 "entropy");
  for (Stepping<T> step(checker, input); step.next();) {
    const auto total = [&, weights = step.run.weights()](std::vector<T> u) {
      entropy.value.on_row(u.data(), u.data(), u.size());
      return std::inner_product(u.begin(), u.end(), weights.begin(), T(0));
    };
    checker.at_most("total entropy after the step", total(step.after[0]), total(step.run.state[0]),
                    entropy.size(step.sizes[0]), step.run.steps * step.after[0].size());
  }
}

template <class T>
void check_entropy(CaseChecker<T>& checker, const GridCase& input) {
  if (input.in_each_cell) return kruzhkov_cell_inequality().check(checker, as_line(input));
  if (off_equilibrium(input)) return check_distance_from_constant(checker, input);
  if (input.scalar()) return check_entropy_of_scalar(checker, input);
  for (Stepping<T> step(checker, input); step.next();) check_entropy_of_system(checker, input, step);
}

void fill_over_flat_bed(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  flatten(input.bed);
}

GridCase draw_with_entropy(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  GridCase input = one_step_from(fill_over_flat_bed)(spec, kinds, draw);
  if (!spec.scalar()) return input;
  const Exact one = draw.among(input.primitive);
  const Exact level = (one + draw.among(input.primitive)) / 2;
  input.in_each_cell = spec.method && spec.method->first_order() && !spec.method->local_speed &&
                       !spec.relaxing() && input.on_periodic_line() && input.fewest_steps() == 1 &&
                       input.primitive.size() <= most_recorded_cells && draw.one_in(2);
  if (input.in_each_cell || off_equilibrium(input)) {
    input.level = level;
  } else {
    const std::string w = "w-" + in_brackets(level);
    input.entropy = draw.word(
        {"w^2/2", distance_from(level), distance_from(level), "(" + w + ")^4", "max(0," + w + ")^3"});
  }
  return input;
}

std::vector<GridCase> with_kinks_at_extremes(const GridCase& found) {
  std::vector<GridCase> cases;
  for (const Exact& level : found.range()) cases.emplace_back(found).entropy = distance_from(level);
  return cases;
}

Obstacle needs_an_entropy(const CheckSpec& spec) {
  return {spec.is_user_system() && spec.problem.terms.entropy.empty() ? remedy::needs_entropy : "", true};
}

std::string what_a_sum_misses(const Result& /*result*/, const Report& /*report*/, const CheckSpec& spec) {
  if (spec.built_in()) return "";
  return "Your scheme shows no entropy flux, so entropy checks the sum over all cells. That is necessary for "
         "a "
         "cell inequality, but it misses a standing expansion shock; entropy-solution finds those.";
}

}  // namespace

Property entropy_property() {
  return {
      .claim = with_line_form(claim_on_steps(
          {.id = "entropy",
           .statement = "A step produces no entropy.",
           .hypotheses = {ends_among(periodic_or_walls({})), flat_bed()},
           .conclusion = GridConclusion::of_steps(
               "the total entropy of a gas does not fall; the energy of a fluid without an energy equation, "
               "or a convex entropy of a "
               "scalar, "
               "does not rise; a built-in first-order scheme on a line also has Kruzhkov's cell inequality",
               []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                 check_entropy(checker, input);
               })})),
      .draw = draw_with_entropy,
      .suites = {Suite::monotone, Suite::scalar_default},
      .reach = Reach::courant_bound,
      .obstacle = needs_an_entropy,
      .boundaries = periodic_or_walls,
      .takes = mesh_and_sides,
      .specialise =
          [](Claim& claim, const CheckSpec& spec) {
            if (spec.has_momentum() && has_logarithm(spec.fluid()))
              std::get<2>(claim.conclusion.checks) = nullptr;
          },
      .suggest = with_kinks_at_extremes,
      .note = what_a_sum_misses,
      .theorems = {{{"scheme.kruzhkov"}, {"scheme.kruzhkov"}}},
      .keywords = {"Q_{j+1/2}", "Kruzhkov"}};
}

}  // namespace relaxcheck::detail
