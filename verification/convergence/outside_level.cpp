#include "verification/convergence/outside_level.hpp"

#include "verification/convergence/consistency.hpp"
#include "verification/outside/given_arrays.hpp"
#include "verification/outside/long_run.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

namespace {

// The sum, along the axes, of the fastest wave over the cell width: at the start, and at the end if that is
// known.
Exact crossing_rate(const Problem<double>& problem, const Request<double>& start, const Mesh& mesh,
                    const Exact& speed) {
  const LawSpec& law = problem.spec.law;
  const Exact end = problem.spec.schedule.end.value_or(0);
  std::array<Exact, 3> waves{speed, speed, speed};
  if (!law.scalar() && !problem.spec.method.relaxing()) {
    const Columns<double> centres = mesh.centres();
    std::array<double, 3> first{};
    for (std::size_t n = 0; n < 2 * law.dimensions; ++n) {
      const BoundaryKind kind = start.sides[n / 2][n % 2];
      first[n / 2] =
          std::max(first[n / 2], fastest_signals(law, start.shape, kind, start.fields, centres)[n / 2]);
    }
    const std::array<double, 3> last =
        problem.no_exact(end).empty()
            ? fastest_in_cells(law, problem.averages(problem.domain.grid, end), centres)
            : first;
    for (std::size_t axis = 0; axis < 3; ++axis)
      waves[axis] = to_exact(1.1 * std::max(first[axis], last[axis]));
  }
  Exact rate = 0;
  for (std::size_t axis = 0; axis < law.dimensions; ++axis)
    rate += waves[axis] / (mesh.uniform() ? problem.narrowest[axis] : to_exact(mesh.narrowest()[axis]));
  return rate;
}

// What depends on the time is not sent, since each stage of the solver needs it at a time of its own.
GivenArrays given_arrays(const Problem<double>& problem, const Mesh& mesh) {
  const ProblemSpec& spec = problem.spec;
  GivenArrays arrays =
      arrays_of(mesh, spec.law, spec.boundaries.value_or(BoundarySpec{}).kinds, spec.point_values);
  if (spec.manufactured && !depend_on_time(problem.forcing))
    set_forcing(arrays, spec.law, mesh.sample(problem.forcing, nullptr, 0, spec.point_values));
  for (std::size_t n = 0; spec.boundaries && n < 2 * spec.law.dimensions; ++n) {
    const Boundary<double>& boundary = problem.domain.boundaries[n / 2][n % 2];
    if (boundary.kind != BoundaryKind::dirichlet) continue;
    const std::vector<Formula> own = n < 2 ? spec.boundaries->states[n].components : std::vector<Formula>{};
    if (own.empty() && !spec.exact.empty()) {
      const Law<double>* const law = spec.exact.conserved ? nullptr : problem.domain.law.get();
      if (!depend_on_time(spec.exact.components))
        set_ghosts(arrays, spec.law, n / 2, n % 2,
                   mesh.beyond(n / 2, n % 2, sent_ghost_layers)
                       .sample(spec.exact.components, law, 0, spec.point_values));
    } else if (std::ranges::none_of(own, [](const Formula& value) { return value->uses_variable(0); })) {
      std::vector<double> state(spec.law.components());
      boundary.state({}, 0, state);
      set_ghosts(arrays, spec.law, n / 2, n % 2, uniform_ghosts(mesh.shape(), n / 2, state));
    }
  }
  return arrays;
}

}  // namespace

BoundarySides sides_for(const Problem<double>& problem, const SolverTraits& traits) {
  const Domain<double>& domain = problem.domain;
  if (!problem.spec.grid.edges.empty()) throw InputError(remedy::outside_on_a_uniform_grid);
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    if (traits.square_cells &&
        std::abs(domain.grid.width[axis] - domain.grid.width[0]) > round_off(domain.grid.width[0]))
      throw InputError(remedy::make_cells_square);
    if (domain.grid.shape.cells[axis] >= traits.min_cells) continue;
    throw InputError(
        advised("a grid has fewer than " + std::to_string(traits.min_cells) + " cells along an axis",
                remedy::lower_min_cells));
  }
  // Data for a line are uniform across it, where any kind then does the same.
  const bool across_a_line = !problem.spec.starts_from<GasFlow>() &&
                             !problem.spec.starts_from<ListedValues>() &&
                             !problem.spec.starts_from<FieldData>() && problem.spec.law.source.empty() &&
                             problem.spec.law.given.empty() && problem.spec.grid.uniform();
  const auto& along = domain.boundaries[problem.spec.axis];
  BoundarySides sides = on_all_sides(along[0].kind);
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    if (across_a_line && axis != problem.spec.axis && along[0].kind == along[1].kind &&
        along[0].kind != BoundaryKind::dirichlet)
      continue;
    for (std::size_t side = 0; side < 2; ++side) {
      const BoundaryKind kind = sides[axis][side] = domain.boundaries[axis][side].kind;
      if (kind == BoundaryKind::dirichlet && !problem.spec.boundaries)
        throw InputError(remedy::outside_has_no_inflow);
      if (kind != along[0].kind && traits.protocol_named && traits.protocol != Protocol::keyed)
        throw InputError(remedy::outside_has_one_boundary);
      if (!traits.boundaries.empty() && !traits.has(kind) && kind != BoundaryKind::dirichlet)
        throw InputError(advised("the problem's boundaries are " + name_of(kind), remedy::name_the_boundary));
    }
  }
  return sides;
}

void pose_as(Request<double>& request, const ProblemSpec& spec) {
  ProblemSpec coarse = spec;
  coarse.grid.shape = request.shape;
  if (auto* listed = std::get_if<ListedValues>(&coarse.data)) {
    for (std::vector<Exact>& column : listed->columns)
      column.resize(request.shape.count(), Exact(column.back()));
  }
  const Mesh mesh(coarse.grid);
  place_on(request, mesh, given_arrays(make_problem<double>(coarse), mesh));
}

OutsideLevel solve_outside(const Problem<double>& problem, OutsideSolver& solver, const Exact& speed,
                           const Listener& listener) {
  const SolverTraits& traits = solver.traits();
  const Schedule& schedule = problem.spec.schedule;
  const Grid<double>& grid = problem.domain.grid;
  const Exact end = schedule.end.value_or(0);
  const Mesh mesh(problem.spec.grid);
  Request<double> request{.shape = grid.shape,
                          .sides = sides_for(problem, traits),
                          .fields = problem.initial(),
                          .names = problem.domain.law->conserved_names()};
  if (traits.bed) request.given[bed_name].assign(grid.shape.count(), 0);
  place_on(request, mesh, given_arrays(problem, mesh));
  const Method& method = problem.spec.method;
  if (method.epsilon > 0)
    add_relaxation(request, problem.spec.law, to_double(method.epsilon), to_double(square(speed)));
  if (method.relaxing())
    std::ranges::move(problem.initial_v(problem.initial()),
                      request.fields.begin() + std::ssize(problem.domain.law->conserved_names()));
  RunRules rules{.law = problem.spec.law, .step_multiple = traits.step_multiple, .mesh = &mesh};
  Exact wanted = schedule.steps ? Exact(*schedule.steps) : schedule.dt ? Exact(end / *schedule.dt) : Exact(0);
  if (wanted == 0) {
    wanted = end * crossing_rate(problem, request, mesh, speed) / schedule.courant_for(1);
    if (!method.relaxing()) rules.courant = to_double(schedule.courant_for(1));
    rules.foreseen = !rules.courant || problem.spec.law.scalar() || problem.no_exact(end).empty();
  }
  const std::size_t planned = steps_for(wanted, traits.step_multiple);
  if (schedule.steps && planned != *schedule.steps) throw InputError(remedy::steps_in_multiples);
  const std::size_t early = steps_for(midway() * planned, traits.step_multiple);
  request.dt = to_double(end / planned);

  OutsideLevel level{.earlier_time = end * early / planned};
  for (const auto& [from, to] : {std::pair<std::size_t, std::size_t>(0, early), {early, planned}}) {
    request.time = to_double(end * from / planned);
    request.steps = to - from;
    rules.progress = [&, before = static_cast<double>(from)](double share) {
      listener.progress((before + share * static_cast<double>(request.steps)) / static_cast<double>(planned));
    };
    LongRun<double> run =
        run_in_requests<double>(request, rules, {[&](const auto& part) { return solver.advance(part); }});
    request.fields = std::move(run.fields);
    level.steps += run.steps;
    level.fields = request.fields;
    if (from == 0) level.earlier = level.fields.front();
    const std::string defect = defect_of(*problem.domain.law, grid.shape, request.fields);
    if (defect.empty()) continue;
    if (problem.spec.law.components() == 1) break;  // the table shows it
    throw Breakdown("the solver broke down within " + std::to_string(level.steps) + " steps, on " +
                    std::to_string(grid.shape.count()) + " cells: " + defect);
  }
  return level;
}

}  // namespace relaxcheck::detail
