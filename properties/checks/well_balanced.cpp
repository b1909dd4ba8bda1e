// The steady state that the user has given stays.
#include "properties/checks/parts.hpp"
#include "properties/grids/posed.hpp"
#include "properties/settings/remedies.hpp"

namespace relaxcheck::detail {
namespace {

// A scheme may be balanced for the averages of the state or for its values at the centres, whichever it
// holds.
void check_steady_state(CaseChecker<double>& checker, const GridCase& input) {
  const FormulaState steady = steady_state_of(input, input.cells.size());
  const GridRun<double> planned(input);
  for (const bool at_centres : {input.point_values, !input.point_values}) {
    GridSetting setting = input;
    setting.point_values = at_centres;
    GridRun<double> run = run_from(setting, input.shape(), steady, at_centres, !input.bed.empty());
    std::tie(run.dt, run.steps, run.speeds) = std::tie(planned.dt, planned.steps, planned.speeds);
    const Columns<double> after = run.advanced(checker);
    CaseChecker<double> first(checker.tested, false);
    const std::vector<double> sizes = run.sizes(checker.tested.output_precision);
    for (std::size_t c = 0; c < after.size(); ++c)
      first.equal("", after[c], run.state[c], sizes[c], run.terms());
    if (at_centres == input.point_values && first.violated()) continue;
    if (at_centres != input.point_values && !first.violated())
      checker.cover(at_centres ? "stayed as values at the centres, though not as averages"
                               : "stayed as averages, though not as values at the centres");
    return expect_same(checker, run, after, "before", run.state, sizes);
  }
}

// The listed data only set the step.
void take_steady_state(GridCase& input) {
  const FormulaState steady = steady_state_of(input, input.cells.size());
  const Columns<double> values =
      Mesh(input.problem.grid(input.shape())).sample(steady.components, nullptr, 0, true);
  Columns<Exact> columns(values.size());
  for (std::size_t c = 0; c < values.size(); ++c)
    std::ranges::transform(values[c], std::back_inserter(columns[c]),
                           [](double value) { return to_exact(value); });
  input.set_columns(columns);
  std::ranges::fill(input.bed, 0);
  fit_step(input);
}

GridCase draw_steady_state(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  GridCase input = draw_grid(spec, kinds, draw);
  if (spec.traits.bed) input.bed.resize(input.shape().count());
  input.steps = input.fewest_steps() * draw.count(1, 3);
  input.courant = spec.courant * ratio(15, 16);  // averages may have faster waves than the centres
  take_steady_state(input);
  return input;
}

BoundaryKinds ends_that_fit(const CheckSpec& spec) {
  return spec.problem.sides || spec.problem.steady.empty() ? any_boundary(spec)
                                                           : boundaries_for_steady_state(spec);
}

}  // namespace

Property well_balanced_property() {
  Claim claim = claim_on_steps(
      {.id = "well-balanced",
       .statement = "The steady state that you have given stays.",
       .conclusion = GridConclusion::in_double(
           "no field changes, as cell averages or else as values at the centres", check_steady_state),
       .counts = {.in_double = 40},
       .adjust = take_steady_state,
       .double_only = true},
      {"a state that solves the law, and fits the sides",
       [](const GridCase& input) { return !input.problem.steady.empty(); }});
  claim.informative = nullptr;
  return {.claim = claim,
          .draw = draw_steady_state,
          .obstacle =
              [](const CheckSpec& spec) {
                return Obstacle{spec.problem.steady.empty() ? remedy::needs_steady_state : ""};
              },
          .boundaries = ends_that_fit,
          .takes = every_feature,
          .leaves_the_ranges = true,
          .comes_with_its_data = true};
}

}  // namespace relaxcheck::detail
