#include "properties/grids/stiff_cases.hpp"

#include <numbers>

#include "properties/checks/parts.hpp"
#include "verification/convergence/table.hpp"

namespace relaxcheck::detail {
namespace {

// With the range -2,2 the first is 1 + sin(2 pi x + 1) / 2.
GridCase draw_sine(const CheckSpec& spec, Draw& draw, std::size_t least_cells, bool swings) {
  const bool first = draw.effort.number == 1;
  const std::size_t cells = std::max(least_cells, spec.traits.min_cells);
  GridCase input{setting_of(spec)};
  input.cells = {cells};
  input.widths = {Exact(1) / cells};
  input.steps = input.fewest_steps();
  input.at_equilibrium = !spec.problem.terms.source.empty();
  if (spec.traits.least_stiffness > 0) input.least_stiffness = spec.traits.least_stiffness;
  Columns<Exact> columns;
  for (const auto& [low, high] : spec.scalar() ? std::vector{spec.data_range()} : spec.ranges) {
    const Exact mean = low + (high - low) * (first ? ratio(3, 4) : draw.fraction(4, 12, 16));
    const double phase = first ? static_cast<double>(1 + columns.size()) : to_double(draw.fraction(0, 50, 8));
    const Exact& swing = input.swings.emplace_back((high - low) / 8);
    std::vector<Exact>& column = columns.emplace_back(cells, mean);
    for (std::size_t n = 0; swings && n < cells; ++n) {
      const double angle = 2 * std::numbers::pi * (static_cast<double>(n) + 0.5) / static_cast<double>(cells);
      // Rounded, so that the case is the same with any library's sine.
      column[n] += swing * ratio(std::lround(0x1p24 * std::sin(angle + phase)), 1L << 24);
    }
  }
  input.set_columns(columns);
  fit_step(input);
  return input;
}

}  // namespace

GridCase draw_uniform_state(const CheckSpec& spec, const BoundaryKinds& /*kinds*/, Draw& draw,
                            std::size_t cells) {
  return draw_sine(spec, draw, cells, false);
}

GridCase draw_sine_for_order(const CheckSpec& spec, const BoundaryKinds& /*kinds*/, Draw& draw,
                             const Exact& order) {
  GridCase input = draw_sine(spec, draw, 32, true);
  const Exact end = input.dt / spec.courant * input.cells[0] / 2;
  input.steps = steps_for(input.cells[0] / (2 * minimum(spec.courant, ratio(1, 8))), input.fewest_steps());
  input.dt = end / *input.steps;
  input.order_low = order - order_tolerance();
  return input;
}

void draw_stiffness(GridCase& input, const CheckSpec& spec, Draw& draw) {
  // Codes add up terms of the size of dt / epsilon. The factor keeps off the poles, which are at round
  // numbers.
  const Exact stiffness = ratio(17, 16) * power_of(2, draw.integer(-6, draw.effort.single ? 8 : 20));
  input.epsilon_of_the_run = input.dt / (2 * spec.traits.least_stiffness + stiffness);
  input.at_equilibrium = !spec.problem.terms.source.empty() &&
                         (std::ranges::all_of(input.columns(), is_uniform) || draw.one_in(2));
}

Property stiff_property(ClaimOn<GridCase> typed, std::size_t cases,
                        std::function<Case(const CheckSpec&, const BoundaryKinds&, Draw&)> draw,
                        ExpectedFigure expects) {
  typed.source = "A property of the scheme under test";
  typed.hypotheses = {ends_among(periodic_only({})), fits_the_solver(), within_courant_number()};
  typed.counts = {.in_double = cases, .otherwise = 1, .fewest = cases};
  typed.shrinks = false;
  Claim claim = typed;
  claim.stops_at_first = true;
  claim.breakdown_refutes = true;
  claim.answers_per_case = 50;
  return {
      .claim = claim,
      .draw = std::move(draw),
      .suites = {Suite::stiff},
      .reach = Reach::limit,
      .obstacle =
          [](const CheckSpec& spec) { return Obstacle{spec.traits.relaxing ? "" : remedy::needs_relaxing}; },
      .boundaries = periodic_only,
      .expects = expects};
}

}  // namespace relaxcheck::detail
