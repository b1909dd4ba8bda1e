// The source is the stated one.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/weak_form.hpp"
#include "properties/grids/posed.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/fluid_units.hpp"

namespace relaxcheck::detail {
namespace {

// The step is so short that what one field's source does to the others is lost beside it.
void check_source(CaseChecker<double>& checker, const GridCase& input) {
  std::vector<std::string> state;
  for (const std::vector<Exact>& column : input.columns()) state.push_back(to_text(column.front()));
  state.resize(input.components());
  const WeakTrial trial{
      input,   input.cells.size(), joined(state, ";"), !input.bed.empty(), to_double(input.start.value_or(0)),
      1.0 / 8, 1.0 / 256};
  bool shown = false;
  const std::vector<WeakMiss> misses =
      weak_misses(trial, checker.tested.output_precision, [&](const GridRun<double>& run) {
        Columns<double> after = run.advanced(checker);
        if (std::exchange(shown, true)) return after;
        run.show_start(checker);
        run.show(checker, "after", after);
        return after;
      });
  if (std::ranges::none_of(misses, [](const WeakMiss& one) { return 4 * one.allowed < one.due; }))
    checker.measured_nothing("the source vanishes on this state, or rounding or the printed digits hide it");
  for (const WeakMiss& one : misses) {
    const std::string quantity =
        "error in the rate of change of " + one.field + ", where up to " + brief(one.due, 3) + " is due,";
    checker.at_most(quantity.c_str(), one.miss, one.allowed, one.allowed, 0);
  }
}

// No variable is 0, so that no term of the source is.
GridCase draw_moving_state(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  GridCase input = draw_grid(spec, kinds, draw);
  std::ranges::fill(input.cells, Exact(spec.traits.min_cells));
  if (input.square_cells)
    input.cells = square_cell_counts(spec.problem, spec.dimensions, spec.traits.min_cells);
  std::vector<Exact> state;
  for (const auto& [low, high] : spec.ranges)
    state.push_back(low + (high - low) * (2 * draw.integer(1, 6) + 1) / 16);
  if (spec.has_momentum()) {
    state = {draw.fraction(9, 15, 8)};
    while (state.size() <= spec.dimensions) {
      const long sign = draw.sign();
      state.push_back(sign * velocity_unit(spec) * draw.fraction(3, 5, 8));
    }
    if (spec.has_energy()) state.push_back(pressure_at(spec.fluid(), draw.fraction(9, 15, 8)));
  }
  if (spec.traits.bed) state.emplace_back(0);
  Columns<Exact> columns;
  for (const Exact& value : state) columns.emplace_back(input.shape().count(), value);
  input.set_columns(columns);
  if (spec.law_spec().source_uses_time()) input.start = draw.fraction(1, 63, 64);
  fit_step(input);
  return input;
}

Obstacle needs_a_source(const CheckSpec& spec) {
  const LawSpec law = spec.law_spec();
  if (law.source.empty()) return {remedy::needs_source};
  for (std::size_t c = 0; c < law.components(); ++c) {
    if (!law.conserves(c) && !has_slope_of_a_jump(law, c)) return {};
  }
  return {"needs a coefficient that has a slope everywhere, and this one may jump", true};
}

}  // namespace

Property source_property() {
  Claim claim = ClaimOn<GridCase>{
      .id = "source",
      .source = "A property of the scheme under test",
      .statement = "A short step changes a uniform state as the stated source does.",
      .hypotheses = {{"a uniform state",
                      [](const GridCase& input) {
                        return input.problem.has_domain() && std::ranges::all_of(input.columns(), is_uniform);
                      }}},
      .conclusion = GridConclusion::in_double("away from the sides, on grids refined until it is clear, the "
                                              "rate of change of each field is right to a sixteenth",
                                              check_source),
      .counts = {.in_double = 6, .fewest = 4},
      .shrinks = false,
      .double_only = true};
  claim.stops_at_first = true;
  claim.answers_per_case = 2;
  return {.claim = claim,
          .draw = draw_moving_state,
          .suites = named_suites,
          .reach = Reach::limit,
          .obstacle = needs_a_source,
          .takes = every_feature};
}

}  // namespace relaxcheck::detail
