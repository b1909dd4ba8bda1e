#include "properties/conclusions/grid_run.hpp"

#include "solver/detail/laws/states.hpp"
#include "verification/budget.hpp"
#include "verification/measures.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

template <class T>
GridRun<T>::GridRun(const GridSetting& setting, const Shape& shape, const std::vector<Exact>& widths)
    : law(setting.law_on(shape.dimensions)), method(setting.built_in), speeds(equal_speeds(T(0))) {
  if (setting.scalar()) scalar_courant_ = from_exact<T>(setting.courant.value_or(0));
  domain.law = make_law<T>(law);
  domain.grid.shape = shape;
  point_values_ = setting.point_values;
  if (setting.problem.has_domain()) mesh = std::make_shared<const Mesh>(setting.problem.grid(shape));
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    domain.grid.width[axis] = mesh ? T(mesh->narrowest()[axis]) : from_exact<T>(widths[axis]);
    for (std::size_t side = 0; side < 2; ++side) {
      const BoundaryKind kind = domain.boundaries[axis][side].kind = setting.sides()[axis][side];
      if ((kind == BoundaryKind::dirichlet && !setting.problem.sides) ||
          (kind == BoundaryKind::reflecting && !law.has_walls(axis)))
        throw InputError("the case's boundary does not fit its law");
    }
  }
}

template <class T>
GridRun<T>::GridRun(const GridCase& input) : GridRun(input, input.shape(), input.widths) {
  dt = from_exact<T>(input.dt);
  steps = input.steps.value_or(1);
  Grid<T>& grid = domain.grid;
  const std::size_t axes = grid.shape.dimensions;
  const std::size_t cells = grid.shape.count();
  const std::size_t components = domain.components();
  for (std::size_t n = 0; !input.speeds.empty() && n < axes * components; ++n)
    speeds[n / components][n % components] =
        from_exact<T>(sized("speeds", input.speeds, axes * components)[n]);
  if (!input.bend.empty()) {
    const std::size_t columns = grid.shape.cells[0] + 1;
    const std::vector<Exact>& bend =
        sized("bend", input.bend, axes == 2 ? 2 * columns * (grid.shape.cells[1] + 1) : 0);
    for (std::size_t n = 0; 2 * n < bend.size(); ++n) {
      grid.vertices.push_back({from_exact<T>(n % columns + bend[2 * n]) * grid.width[0],
                               from_exact<T>(n / columns + bend[2 * n + 1]) * grid.width[1], T(0)});
    }
    grid.curved_method = present("curved-method", input.curved_method);
  }
  validate(grid);
  const std::vector<Exact>& primitive = sized("primitive", input.primitive, cells * components);
  state.resize(components);
  primitive_.resize(components);
  std::vector<T> cell(components);
  for (std::size_t n = 0; n < cells; ++n) {
    for (std::size_t c = 0; c < components; ++c)
      cell[c] = primitive_[c].emplace_back(from_exact<T>(primitive[n * components + c]));
    domain.law->to_conserved(cell);
    for (std::size_t c = 0; c < components; ++c) state[c].push_back(cell[c]);
  }
  if (!input.bed.empty()) bed = from_exact<T>(sized("bed", input.bed, cells));
  if (input.epsilon_of_the_run) set_epsilon(*input.epsilon_of_the_run);
  if (input.at_equilibrium && domain.law->source) {
    equilibrate(*domain.law->source, state);
    primitive_ = state;
  }
  time = from_exact<T>(input.start.value_or(0));
  hold_the_sides(input.problem);
}

template <class T>
BoundarySides GridRun<T>::sides() const {
  BoundarySides kinds = on_all_sides(boundary_kind());
  for (std::size_t n = 0; n < 2 * shape().dimensions; ++n)
    kinds[n / 2][n % 2] = domain.boundaries[n / 2][n % 2].kind;
  return kinds;
}

template <class T>
std::vector<T> GridRun<T>::weights() const {
  const Grid<T>& grid = domain.grid;
  std::vector<T> all(shape().count(), T(1));
  const double largest = mesh ? std::ranges::max(mesh->volumes()) : 1;
  for (std::size_t n = 0; n < all.size(); ++n) {
    if (grid.curved()) all[n] = grid.volume(shape().index_of(n)) / (grid.width[0] * grid.width[1]);
    if (mesh) all[n] = T(mesh->volumes()[n] / largest);
  }
  return all;
}

template <class T>
void GridRun<T>::hold_the_sides(const PosedProblem& problem) {
  for (std::size_t n = 0; n < 2 * shape().dimensions; ++n) {
    if (domain.boundaries[n / 2][n % 2].kind != BoundaryKind::dirichlet) continue;
    std::vector<double> held;
    for (const std::vector<T>& field : state)
      held.push_back(to_double(n % 2 == 0 ? field.front() : field.back()));
    if (n < 2 && !problem.inflow.at(n).empty())
      held = conserved_state(*make_law<double>(law), from_exact<double>(problem.inflow.at(n)), "the inflow");
    set_ghosts(given, law, n / 2, n % 2, uniform_ghosts(shape(), n / 2, held));
  }
}

template <class T>
Request<T> GridRun<T>::request() const {
  Request<T> asked{.shape = shape(),
                   .widths = domain.grid.width,
                   .sides = sides(),
                   .time = time,
                   .dt = dt,
                   .steps = steps,
                   .fields = state,
                   .names = domain.law->conserved_names()};
  if (!bed.empty()) asked.given[bed_name] = bed;
  for (const GivenArrays& arrays :
       {given, mesh ? arrays_of(*mesh, law, asked.sides, point_values_) : GivenArrays{}}) {
    for (const auto& [name, values] : arrays)
      asked.given[name] = std::vector<T>(values.begin(), values.end());
  }
  for (std::size_t axis = 0; mesh && axis < shape().dimensions; ++axis)
    std::tie(asked.widths[axis], asked.origin[axis]) =
        std::pair(T(mesh->widths()[axis]), T(mesh->nodes().front()[axis]));
  if (epsilon) add_relaxation(asked, law, *epsilon, square(speeds[0][0]));
  return asked;
}

template <class T>
Domain<T> GridRun<T>::built_in_domain() const {
  Domain<T> own = domain;
  const std::size_t axes = shape().dimensions;
  for (std::size_t n = 0; n < 2 * axes; ++n) {
    Boundary<T>& side = own.boundaries[n / 2][n % 2];
    for (std::size_t c = 0; side.kind == BoundaryKind::dirichlet && c < state.size(); ++c) {
      const std::vector<double>& values =
          given.at(ghost_name(n / 2, n % 2, domain.law->conserved_names()[c]));
      side.cells.emplace_back(values.begin(), values.end());
    }
  }
  if (!mesh) return own;
  std::ranges::copy(mesh->nodes().front(), own.grid.origin.begin());
  if (mesh->uniform()) return own;
  if (axes == 3) reject_case("grid-z", "is for a user's own solver");
  for (const Point<double>& node : mesh->nodes())
    axes == 1 ? own.grid.edges.push_back(T(node[0]))
              : own.grid.vertices.push_back({T(node[0]), T(node[1]), T(0)});
  return own;
}

template <class T>
Scheme<T> GridRun<T>::built_in_scheme(const Kernels<T>& kernels) const {
  if (!(speeds[0][0] > 0)) reject_case(method ? "speeds" : "scheme", "is missing");
  Domain<T> own = built_in_domain();
  // That of the request in hand, by component.
  const auto forcing = std::make_shared<Columns<T>>();
  const bool forced = given.contains(forcing_name(domain.law->conserved_names()[0]));
  if (forced) {
    own.forcing = [forcing](const T& /*time*/, std::size_t first, const Rows<T>& rates, std::size_t count) {
      for (std::size_t c = 0; c < forcing->size(); ++c) std::copy_n(&(*forcing)[c][first], count, rates[c]);
    };
  }
  const auto stepper = std::make_shared<Stepper<T>>(std::move(own), present("scheme", method), kernels);
  stepper->configure(speeds, dt);
  return {[stepper, forcing, forced](const Request<T>& asked) {
    const std::size_t components = stepper->domain().components();
    forcing->clear();
    for (std::size_t c = 0; forced && c < components; ++c)
      forcing->push_back(asked.given.at(forcing_name(asked.names[c])));
    const auto first_of_v = asked.fields.begin() + static_cast<std::ptrdiff_t>(components);
    stepper->set_state({asked.fields.begin(), first_of_v});
    if (first_of_v != asked.fields.end()) stepper->set_relaxation({first_of_v, asked.fields.end()});
    for (std::size_t n = 0; n < asked.steps; ++n) {
      BudgetScope::spend(asked.shape.count());
      stepper->step(asked.time + static_cast<T>(n) * asked.dt);
    }
    Columns<T> fields;
    for (std::size_t c = 0; c < components; ++c) fields.push_back(stepper->u(c));
    for (std::size_t n = 0; stepper->method().relaxing() && n < components * asked.shape.dimensions; ++n)
      fields.push_back(stepper->v(n % components, n / components));
    return fields;
  }};
}

template <class T>
Scheme<T> GridRun<T>::scheme(CaseChecker<T>& checker) const {
  constexpr std::size_t most_cells_in_fractions = 1024;
  // A step that keeps positivity may be taken in many parts, and each multiplies the digits of a fraction.
  if (!is_algebraic<T> && method &&
      (method->positivity || !step_fits_fractions(*method, domain.components() == 1) ||
       shape().count() > most_cells_in_fractions))
    checker.confirm_at_most_in(Precision::high);
  if (checker.tested.user_precision) {
    return {[&checker](const Request<T>& asked) {
      return checker.user_answer(asked,
                                 [&] { return checker.tested.template user_scheme<T>().advance(asked); });
    }};
  }
  if (!present("scheme", method).poles().empty()) refuse_pole(*method, to_exact(dt), precision_of<T>);
  return built_in_scheme(checker.kernels());
}

template <class T>
Columns<T> GridRun<T>::conserved_after(const Scheme<T>& scheme, const Request<T>& asked) const {
  Columns<T> fields = scheme.advance(asked);
  fields.resize(state.size());
  return fields;
}

template <class T>
Columns<T> GridRun<T>::advanced(const Kernels<T>& kernels, std::size_t count) const {
  Request<T> asked = request();
  asked.steps = count;
  return conserved_after(built_in_scheme(kernels), asked);
}

template <class T>
Columns<T> GridRun<T>::advanced(CaseChecker<T>& checker, bool may_stop) const {
  // Each step multiplies the digits of a fraction.
  if (!is_algebraic<T> && steps > checker.tested.traits.step_multiple)
    checker.confirm_at_most_in(Precision::high);
  Request<T> asked = request();
  asked.may_stop = may_stop;
  return conserved_after(scheme(checker), asked);
}

template <class T>
Columns<T> GridRun<T>::advanced(CaseChecker<T>& checker, const RunRules& rules) const {
  if constexpr (!is_algebraic<T>) {
    if (checker.tested.user_precision && !checker.tested.traits.whole_runs()) {
      const Request<T> asked = request();
      return checker.user_answer(asked, [&] {
        return run_in_requests(asked, rules, checker.tested.template user_scheme<T>()).fields;
      });
    }
  }
  return advanced(checker);
}

template <class T>
std::vector<T> GridRun<T>::sizes(const OutputPrecision& output_precision) const {
  std::vector<T> sizes;
  for (const std::vector<T>& field : state) sizes.push_back(largest_magnitude(field));
  sizes[0] += largest_magnitude(bed);
  const Columns<double> positions = centres();
  const auto waves =
      law.scalar() ? std::array<double, 3>{} : fastest_in_cells(law, in_double(state), positions);
  T fastest(0);
  T courant(0);
  std::vector<T> fluxes(state.size(), T(0));  // a flux that formulas give may have any offset
  const Columns<T> flux = law.has_momentum()
                              ? Columns<T>{}
                              : fluxes_of(*domain.law, shape().dimensions, state, from_double<T>(positions));
  for (std::size_t axis = 0; axis < shape().dimensions; ++axis) {
    const T speed = maximum(from_exact<T>(to_exact(waves[axis])),
                            *std::max_element(speeds[axis].begin(), speeds[axis].end()));
    fastest = maximum(fastest, speed);
    courant += speed * dt / domain.grid.width[axis];
    for (std::size_t c = 0; !flux.empty() && c < state.size(); ++c)
      fluxes[c] += largest_magnitude(flux[axis * state.size() + c]) * dt / domain.grid.width[axis];
  }
  courant = maximum(courant, scalar_courant_);
  if (mesh && domain.law->source) {
    const Columns<T> rates = sources_of(*domain.law, state, from_double<T>(positions), time);
    for (std::size_t c = 0; c < state.size(); ++c)
      fluxes[c] += largest_magnitude(rates[c]) * dt * static_cast<T>(steps);
  }
  // A node is rounded once, where the allowance counts 32 roundings.
  const T of_nodes = mesh ? T(1 + mesh->conditioning() / 32) : T(1);
  const T density = sizes[0];
  for (std::size_t c = 0; c < sizes.size(); ++c) {
    if (c > 0 && law.has_momentum())
      sizes[c] = maximum(sizes[c], T(density * (is_momentum(c) ? fastest : square(fastest))));
    sizes[c] = (output_precision.size_in_any_units(sizes[c]) * (1 + courant) + fluxes[c]) * of_nodes;
  }
  return sizes;
}

template <class T>
void GridRun<T>::show_start(CaseChecker<T>& checker) const {
  if (primitive_.empty()) show(checker, "before", state);
  for (std::size_t c = 0; c < primitive_.size(); ++c)
    checker.show(shape(), domain.law->primitive_names()[c], "before", primitive_[c]);
  if (!bed.empty()) checker.show(shape(), "bed", "before", bed);
}

template <class T>
void GridRun<T>::show(CaseChecker<T>& checker, const std::string& stage, const Columns<T>& fields) const {
  if (!checker.detailed()) return;
  Columns<T> primitive = fields;
  std::vector<T> cell(fields.size());
  for (std::size_t n = 0; n < shape().count(); ++n) {
    for (std::size_t c = 0; c < cell.size(); ++c) cell[c] = fields[c][n];
    if (cell[0] == 0 && law.has_momentum())
      std::fill(cell.begin(), cell.end(), T(0));  // an empty cell has no velocity
    if (cell[0] != 0) domain.law->to_primitive(cell);
    for (std::size_t c = 0; c < cell.size(); ++c)
      primitive[c][n] = cell[c] == 0 ? T(0) : cell[c];  // and no -0
  }
  for (std::size_t c = 0; c < cell.size(); ++c)
    checker.show(shape(), domain.law->primitive_names()[c], stage, primitive[c]);
}

template struct GridRun<double>;
template struct GridRun<High>;
template struct GridRun<Exact>;

}  // namespace relaxcheck::detail
