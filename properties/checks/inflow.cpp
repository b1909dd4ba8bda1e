// An inflow brings in its state.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/symmetries.hpp"
#include "properties/grids/posed.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/laws/states.hpp"
#include "verification/fluid_units.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t cells_along = 64;
constexpr long cells_crossed = 12;

void check_inflow(CaseChecker<double>& checker, const GridCase& input) {
  GridRun<double> run(input);
  const std::size_t axis = axis_of("axis", input.axis, input);
  const std::vector<double> entering =
      from_exact<double>(sized("entering", input.entering, run.state.size()));
  set_ghosts(run.given, run.law, axis, input.high_side ? 1 : 0, uniform_ghosts(run.shape(), axis, entering));
  const Columns<double> after = run.advanced(checker);
  run.show_start(checker);
  run.show(checker, "after", after);
  Index beside{run.shape().cells[0] / 2, run.shape().cells[1] / 2, run.shape().cells[2] / 2};
  beside[axis] = input.high_side ? run.shape().cells[axis] - 1 : 0;
  const std::size_t cell = run.shape().number_of(beside);
  const std::vector<double> sizes = run.sizes(checker.tested.output_precision);
  double jump = 0;
  for (std::size_t c = 0; c < sizes.size(); ++c)
    jump = std::fmax(jump, std::abs(entering[c] - run.state[c][cell]) / sizes[c]);
  if (16 * checker.allowance(1.0, run.terms()) > jump)
    checker.measured_nothing("the printed digits would hide so weak a wave");
  for (std::size_t c = 0; c < sizes.size(); ++c) {
    const std::string quantity =
        "distance of " + run.domain.law->conserved_names()[c] + " beside the side from that of the inflow";
    checker.at_most(quantity.c_str(),
                    std::abs(after[c][cell] - entering[c]) + 0 * largest_magnitude(after[c]),
                    jump * sizes[c] / 2, sizes[c], 1, cell);
  }
}

/// The fastest that runs inwards.
struct EnteringWave {
  double speed = 0;
  std::vector<double> jump;
};

// The power method, on the Jacobian with its eigenvalues shifted above zero.
EnteringWave entering_wave(const LawSpec& law, const std::vector<double>& state, std::size_t axis,
                           double inwards, double fastest) {
  const std::size_t size = state.size();
  std::vector<Expression> entries;
  for (const Expression& flux : flux_expressions(law, axis, Expression::variables(size), {})) {
    for (std::size_t c = 0; c < size; ++c) entries.push_back(flux.derivative(c));
  }
  const std::vector<double> jacobian =
      Evaluator<double>(Expression::shared_formula(entries)).results_at(state);
  EnteringWave wave;
  for (std::size_t c = 0; c < size; ++c) wave.jump.push_back(std::cos(static_cast<double>(c)));
  for (int iteration = 0; iteration < 400; ++iteration) {
    std::vector<double> next = wave.jump;
    for (double& value : next) value *= 2 * fastest;
    for (std::size_t n = 0; n < jacobian.size(); ++n)
      next[n / size] += inwards * jacobian[n] * wave.jump[n % size];
    const double growth = largest_magnitude(next);
    std::ranges::transform(next, wave.jump.begin(), [&](double value) { return value / growth; });
    wave.speed = growth - 2 * fastest;
  }
  return wave;
}

// For a fluid, a subsonic and a supersonic flow inwards.
std::vector<std::vector<Exact>> states_to_send(const CheckSpec& spec, std::size_t axis, long inwards) {
  if (spec.problem.has_own_inflow()) return {own_inflow(spec.problem)};
  std::vector<std::vector<Exact>> states;
  for (long n = 0; n < (spec.has_momentum() ? 2 : 7); ++n) {
    std::vector<Exact>& state = states.emplace_back();
    for (const auto& [low, high] : data_ranges(spec))
      state.push_back(low + (high - low) * (1 + (6 * (n + 1) + 3 * std::ssize(state)) % 7) / 8);
    if (!spec.has_momentum()) continue;
    state.assign(1 + spec.dimensions, velocity_unit(spec) / 8);
    std::tie(state[0], state[1 + axis]) =
        std::pair(ratio(5, 4), inwards * velocity_unit(spec) * (n == 0 ? ratio(1, 4) : Exact(3)));
    if (spec.has_energy()) state.push_back(pressure_at(spec.fluid(), 1));
  }
  return states;
}

// The cells hold the inflow less a weak wave that runs inwards, so that the inflow itself must come to stand
// beside the side.
std::optional<GridCase> case_for(const CheckSpec& spec, std::size_t axis, std::size_t side,
                                 std::vector<Exact> state) {
  GridCase input{setting_of(spec)};
  input.boundary = BoundaryKind::outflow;
  input.axis = axis;
  input.high_side = side == 1;
  for (const std::size_t c : reversed_by_walls(input, spec.dimensions)) state[c] = 0;
  const LawSpec law = input.law_on(spec.dimensions);
  const auto system = make_law<double>(law);
  std::vector<double> inside = conserved_state(*system, from_exact<double>(state), "the inflow");
  Columns<double> cell;
  for (const double value : inside) input.entering.push_back(to_exact(cell.emplace_back(1, value).front()));
  const double fastest = fastest_in_cells(law, cell)[axis];
  const EnteringWave wave = entering_wave(law, inside, axis, side == 0 ? 1 : -1, fastest);
  if (!(3 * wave.speed > fastest)) return std::nullopt;
  double strength = spec.has_momentum() ? inside[0] / std::abs(wave.jump[0]) / 32 : HUGE_VAL;
  const std::vector<Span> ranges = data_ranges(spec);
  for (std::size_t c = 0; c < ranges.size(); ++c)
    strength = std::min(strength, to_double(ranges[c][1] - ranges[c][0]) / std::abs(wave.jump[c]) / 64);
  for (std::size_t c = 0; c < inside.size(); ++c) inside[c] -= strength * wave.jump[c];
  if (!system->defect(inside).empty()) return std::nullopt;
  system->to_primitive(inside);
  input.cells.assign(spec.dimensions, spec.traits.min_cells);
  input.cells[axis] = std::max(cells_along, spec.traits.min_cells);
  if (input.square_cells) input.cells = square_cell_counts(spec.problem, spec.dimensions, cells_along);
  Columns<Exact> columns;
  for (const double value : inside) columns.emplace_back(input.shape().count(), to_exact(value));
  if (spec.traits.bed) columns.emplace_back(input.shape().count(), 0);
  input.set_columns(columns);
  input.courant = spec.courant * ratio(3, 4);  // the inflow has faster waves than the cells
  fit_step(input);
  input.steps =
      steps_for(cells_crossed * input.widths[axis] / (to_exact(wave.speed) * input.dt), input.fewest_steps());
  return input;
}

std::vector<GridCase> inflow_cases(const CheckSpec& spec) {
  std::vector<GridCase> cases;
  for (std::size_t n = 0; spec.problem.sides && n < 2 * spec.dimensions; ++n) {
    if ((*spec.problem.sides)[n / 2][n % 2] != BoundaryKind::dirichlet) continue;
    const std::size_t enough = cases.size() + 2;
    for (const std::vector<Exact>& state : states_to_send(spec, n / 2, n % 2 == 0 ? 1 : -1)) {
      if (const auto input = cases.size() < enough ? case_for(spec, n / 2, n % 2, state) : std::nullopt)
        cases.push_back(*input);
    }
  }
  return cases;
}

Obstacle needs_an_inflow(const CheckSpec& spec) {
  if (!spec.problem.sides || !has_side(*spec.problem.sides, spec.dimensions, BoundaryKind::dirichlet))
    return {remedy::needs_inflow};
  if (!inflow_is_steady(setting_of(spec), spec.dimensions)) return {remedy::needs_free_inflow, true};
  if (spec.problem.has_mesh() || !spec.problem.terms.source.empty() || !spec.problem.terms.given.empty() ||
      spec.law_spec().flux_uses_position())
    return {"needs a uniform grid, and a law with no source or coefficient", true};
  return {inflow_cases(spec).empty() ? "needs a wave that runs inwards at an inflow" : "", true};
}

}  // namespace

Property inflow_property() {
  Claim claim = ClaimOn<GridCase>{
      .id = "inflow",
      .source = "A property of the scheme under test",
      .statement = "An inflow brings in its state.",
      .hypotheses = {{"a uniform state that differs from the inflow by a weak wave, which runs inwards",
                      [](const GridCase& input) {
                        return input.problem.sides && std::ranges::all_of(input.columns(), is_uniform);
                      }}},
      .conclusion = GridConclusion::in_double("once that wave has crossed 12 cells, the cell beside the side "
                                              "has come half way to the inflow, or nearer",
                                              check_inflow),
      .shrinks = false,
      .double_only = true};
  claim.answers_per_case = 5;
  return {.claim = claim,
          .suites = named_suites,
          .reach = Reach::limit,
          .obstacle = needs_an_inflow,
          .takes = every_feature,
          .specialise = [](Claim& own, const CheckSpec& spec) {
            for (const GridCase& input : inflow_cases(spec)) own.examples.emplace_back(input);
            own.counts = {
                .in_double = own.examples.size(), .fewest = own.examples.size(), .examples_only = true};
          }};
}

}  // namespace relaxcheck::detail
