#include "properties/conclusions/manufactured.hpp"

#include "properties/grids/data.hpp"
#include "properties/grids/posed.hpp"
#include "properties/grids/studies.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/convergence/table.hpp"
#include "verification/interruption.hpp"
#include "verification/manufactured/region.hpp"
#include "verification/measures.hpp"
#include "verification/truth/formula_field.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {
namespace {

// A forcing that is sent once for each step, at its middle, is right to this order.
constexpr int order_of_midpoint = 2;

GridSetting setting_with_domain(const CheckSpec& spec, BoundaryKind kind) {
  GridSetting setting = setting_of(spec);
  setting.boundary = kind;
  setting.point_values = spec.traits.point_values;
  if (!setting.problem.has_domain()) setting.problem.domain = {0, 1};
  return setting;
}

class ForcedSolution {
 public:
  explicit ForcedSolution(const WaveCase& input)
      : input_(input),
        state_(state_from(input, input.cells.size(), input.solution)),
        unsteady_(depend_on_time(state_.components)),
        forcing_(Balance(state_).forcing()),
        shared_(Expression::shared_formula(forcing_)) {}

  // Up to the second order, values at the centres are as good as averages.
  bool at_centres() const { return unsteady_ || input_.point_values; }

  GridRun<double> start(const Shape& shape) const {
    GridRun<double> run = run_from(input_, shape, state_, at_centres(), input_.flat_bed);
    set_forcing(run.given, run.law,
                mesh_for_formulas(run, state_)
                    .sample(formulas_of(forcing_, "the forcing"), nullptr, 0, at_centres()));
    return run;
  }

  Columns<double> at(const GridRun<double>& run, double time) const {
    return mesh_for_formulas(run, state_).sample(state_.components, run.domain.law.get(), time, at_centres());
  }

  Columns<double> advanced(const GridRun<double>& run, const Scheme<double>& scheme) const {
    Request<double> request = run.request();
    request.steps = unsteady_ ? input_.fewest_steps()
                              : steps_per_request(run.shape(), {.step_multiple = input_.fewest_steps()});
    Columns<double> variables = mesh_for_formulas(run, state_).centres();
    variables.resize(time_variable + 1, variables[0]);
    for (std::size_t done = 0; done < run.steps; done += request.steps) {
      stop_if_interrupted();
      request.steps = std::min(request.steps, run.steps - done);
      request.time = run.dt * static_cast<double>(done);
      if (unsteady_) {
        std::ranges::fill(variables.back(), request.time + run.dt * static_cast<double>(request.steps) / 2);
        Rows<double> rates{};
        for (std::size_t c = 0; c < forcing_.size(); ++c)
          rates[c] = request.given.at(forcing_name(request.names[c])).data();
        const std::array<const double*, 4> rows{variables[0].data(), variables[1].data(), variables[2].data(),
                                                variables[3].data()};
        shared_.results_on_rows(rows, rates.data(), run.shape().count());
      }
      request.fields = scheme.advance(request);
      if (!defect_of(*run.domain.law, run.shape(), request.fields).empty()) break;
    }
    return request.fields;
  }

  // The 15% are for the extremes between these times and centres.
  AxisSpeeds waves() const {
    const GridRun<double> run = run_from(input_, input_.shape_at(2), state_, true, false);
    AxisSpeeds fastest;
    for (int eighths = 0; eighths <= (unsteady_ ? 8 : 0); eighths += 2) {
      const Columns<double> fields =
          mesh_for_formulas(run, state_)
              .sample(state_.components, run.domain.law.get(), to_double(input_.end) * eighths / 8, true);
      const std::array<double, 3> now = fastest_in_cells(run.law, fields, run.centres());
      for (std::size_t axis = 0; axis < 3; ++axis)
        fastest[axis] = maximum(fastest[axis], to_exact(static_cast<float>(1.15 * now[axis])));
    }
    return fastest;
  }

 private:
  const WaveCase& input_;
  FormulaState state_;
  bool unsteady_;
  std::vector<Expression> forcing_;
  Evaluator<double> shared_;
};

// Ghost cells copy the coefficients with the state. That must not put a jump or a kink into what the solver
// sees.
std::string misfit_of_sides(const CheckSpec& spec, BoundaryKind kind) {
  const GridSetting setting = setting_with_domain(spec, kind);
  const LawSpec law = setting.law_on(spec.dimensions);
  const FormulaState state =
      state_from(setting, spec.dimensions,
                 joined(default_solution(law, design_for(setting, spec.dimensions, data_ranges(spec))), ";"));
  const Balance balance(state);
  const Region region(
      state.map.empty() ? setting.problem.grid({spec.dimensions}) : GridSpec{.shape = {spec.dimensions}}, 1);
  std::vector<Expression> seen = balance.source;
  for (const std::vector<Expression>& flux : balance.fluxes)
    seen.insert(seen.end(), flux.begin(), flux.end());
  std::vector<Expression> position = Expression::variables(3);
  std::ranges::copy(expressions_of(state.map, position), position.begin());
  for (std::size_t n = 0; n < 2 * spec.dimensions; ++n) {
    const auto [axis, side] = std::pair(n / 2, n % 2);
    const BoundaryKind own = setting.sides()[axis][side];
    if (own == BoundaryKind::periodic && !region.is_periodic(seen, axis))
      return "needs a flux and a source that are periodic where the sides are";
    if (own == BoundaryKind::periodic || own == BoundaryKind::dirichlet) continue;
    std::vector<Expression> slopes;
    for (const Expression& flux : balance.fluxes[axis]) slopes.push_back(flux.derivative(axis));
    for (const GivenCoefficient& given : law.given) {
      if (std::ranges::any_of(law.source,
                              [&](const Formula& term) { return has_slope_of(term->text, given.name); }))
        slopes.push_back(Expression(given.formula, position).derivative(axis));
    }
    if (!std::ranges::equal(region.largest(slopes, Region::spread(64, axis, side)),
                            region.largest(slopes, Region::spread(64)), is_negligible))
      return "needs a bed, and coefficients of the flux, that are level at a wall or an outflow side";
  }
  return "";
}

BoundaryKinds kinds_to_force(const CheckSpec& spec) {
  BoundaryKinds kinds = spec.traits.boundaries;
  std::erase_if(kinds, [&](BoundaryKind kind) { return !misfit_of_sides(spec, kind).empty(); });
  return kinds;
}

// As many grids as the work allows. The narrowest cell of a mesh may shrink faster than the others.
void set_grids(WaveCase& input, bool unsteady) {
  const double most_cell_steps = input.built_in ? 4e7 : unsteady ? 1e7 : 6e7;
  const AxisSpeeds waves = ForcedSolution(input).waves();
  const std::vector<Exact> speeds = relaxation_speeds(input, waves, input.cells.size());
  const auto affordable = [&](std::size_t refinement) {
    double cells = 1;
    for (std::size_t axis = 0; axis < input.cells.size(); ++axis)
      cells *= to_double(input.cells[axis] * (input.varies_along(axis) ? refinement : 1));
    if (cells > 1 << 19 || std::ranges::max(input.cells) * refinement > 4096) return false;
    const Exact rate = crossing_rate(input, waves, speeds,
                                     narrowest_of(Mesh(input.problem.grid(input.shape_at(refinement)))));
    return cells * to_double(input.end * rate / present("courant", input.courant)) *
               std::pow(refinement, to_double(input.dt_power.value_or(1)) - 1) <=
           most_cell_steps;
  };
  for (input.most = 4; affordable(2 * input.most);) input.most *= 2;
  const auto varying = std::ranges::count(input.direction, 1);
  input.judged_from = input.enough = std::min<std::size_t>(varying == 1 ? 16 : 4, input.most);
}

}  // namespace

bool needs_forcing(const CheckSpec& spec) {
  return spec.problem.has_domain() || !spec.traits.has(BoundaryKind::periodic);
}

Obstacle obstacle_to_forcing(const CheckSpec& spec) {
  if (spec.traits.given == GivenData::tubes) return {remedy::needs_any_data, true};
  if (!spec.may_force) return {remedy::needs_periodic_or_forcing, true};
  if (!spec.problem.has_domain()) return {};
  const LawSpec law = spec.law_spec();
  std::vector<Formula> terms = law.source;
  for (const GivenCoefficient& given : law.given) terms.push_back(given.formula);
  if (law.flux_uses_position()) terms.insert(terms.end(), law.fluxes.begin(), law.fluxes.end());
  if (std::ranges::any_of(terms, [](const Formula& term) { return term->uses(Operation::if_less); }) ||
      !std::ranges::all_of(law.given,
                           [](const GivenCoefficient& given) { return are_smooth({given.formula}); }))
    return {"needs a flux, a source and coefficients that are smooth", true};
  if (!inflow_is_steady(setting_with_domain(spec, spec.traits.boundaries.front()), spec.dimensions))
    return {remedy::needs_free_inflow, true};
  if (spec.problem.is_curved(spec.dimensions) && spec.order > order_of_midpoint)
    return {"can be measured up to 2 only on a curved mesh, whose cells have straight edges", true};
  return {kinds_to_force(spec).empty() ? misfit_of_sides(spec, spec.traits.boundaries.front()) : "", true};
}

std::size_t manufactured_kinds(const CheckSpec& spec) {
  const std::size_t axes = spec.problem.is_curved(spec.dimensions) ? 1 : spec.dimensions;
  return std::max(axes, kinds_to_force(spec).size()) * (spec.order > order_of_midpoint ? 2 : 1);
}

WaveCase manufactured_case(const CheckSpec& spec, std::size_t number) {
  const Exact& order = present("order", spec.order);
  const bool unsteady = order <= order_of_midpoint || number % 2 == 1;
  const std::size_t turn = order <= order_of_midpoint ? number : number / 2;
  const BoundaryKinds kinds = kinds_to_force(spec);
  WaveCase input{{setting_with_domain(spec, kinds.at(turn % kinds.size()))}};
  input.flat_bed = spec.traits.bed;
  input.order_low = (unsteady ? minimum(order, Exact(order_of_midpoint)) : order) - order_tolerance();
  if (spec.traits.dt_power != 1 && !unsteady) input.dt_power = spec.traits.dt_power;

  // It varies along one axis, and along those on which the problem does.
  const LawSpec law = input.law_on(spec.dimensions);
  SolutionDesign design = design_for(input, spec.dimensions, data_ranges(spec));
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
    const bool varies = axis == turn % spec.dimensions || varies_along(input.problem, law, axis) ||
                        input.square_cells ||
                        std::ranges::count(design.sides[axis], BoundaryKind::dirichlet) > 0;
    input.direction.emplace_back(varies ? 1 : 0);
    if (!varies) design.coordinates[axis].clear();
  }
  const std::size_t first =
      std::max<std::size_t>(std::ranges::count(input.direction, 1) == 3 ? 8 : 16, spec.traits.min_cells);
  for (const Exact& along : input.direction)
    input.cells.emplace_back(along == 1 ? first : spec.traits.min_cells);
  if (input.square_cells) input.cells = square_cell_counts(input.problem, spec.dimensions, first);
  design.phase = 1 + ratio(5, 7) * turn;
  design.flatness = unsteady ? 4 : 6;
  design.one_shape = true;
  design.frequency = 0;

  // The fastest wave crosses an eighth of the domain, or less in several dimensions.
  input.solution = joined(default_solution(law, design), ";");
  GridRun<double> run =
      run_from(input, input.shape_at(1), state_from(input, spec.dimensions, input.solution), true, false);
  input.widths = narrowest_of(*run.mesh);
  const std::array<double, 3> waves = fastest_in_cells(law, run.state, run.centres());
  double rate = source_rate(run) / 4;
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis)
    rate += input.varies_along(axis) ? waves[axis] / (run.mesh->widths()[axis] * to_double(input.cells[axis]))
                                     : 0;
  input.end = shortened_down(rate > 0 ? 1 / (8 * rate) : 1);
  design.frequency = unsteady ? shortened_down(0.25 / to_double(input.end)) : Exact(0);
  input.solution = joined(default_solution(law, design), ";");
  set_grids(input, unsteady);
  return input;
}

Truth manufactured_truth(const WaveCase& input) {
  const auto solution = std::make_shared<const ForcedSolution>(input);
  Truth truth{.waves = solution->waves(), .viscous_error = [](double) { return 0.0; }};
  truth.fields = [solution](const GridRun<double>& run, const Exact& time) {
    return solution->at(run, to_double(time));
  };
  truth.forced_run = [solution](const Shape& shape) { return solution->start(shape); };
  truth.advance_forced = [solution](const GridRun<double>& run, const Scheme<double>& scheme) {
    return solution->advanced(run, scheme);
  };
  return truth;
}

bool takes_forcing(const SchemeUnderTest& tested, const WaveCase& input) {
  GridRun<double> run = ForcedSolution(input).start(input.shape_at(1));
  fit_step_to_state(run, input);
  Request<double> request = run.request();
  const Columns<double> forced = tested.user_scheme<double>().advance(request);
  for (const std::string& name : request.names) std::ranges::fill(request.given.at(forcing_name(name)), 0);
  return forced != tested.user_scheme<double>().advance(request);
}

}  // namespace relaxcheck::detail
