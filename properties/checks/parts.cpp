#include "properties/checks/parts.hpp"

#include "properties/grids/posed.hpp"
#include "properties/grids/relaxing_runs.hpp"
#include "properties/grids/tubes.hpp"

namespace relaxcheck::detail {

Claim claim_on_steps(ClaimOn<GridCase> typed, const GridHypothesis& data) {
  typed.source = "A property of the scheme under test";
  typed.hypotheses.insert(typed.hypotheses.end(), {data, fits_the_solver(), within_courant_number()});
  if (!typed.adjust) typed.adjust = fit_step;
  typed.fixed = {Part::flux,  Part::limiter, Part::time,      Part::epsilon,   Part::beta,   Part::alpha,
                 Part::speed, Part::courant, Part::time_unit, Part::parameter, Part::problem};
  Claim claim = typed;
  claim.informative = [](const Case& any) {
    const auto& input = any.as<GridCase>();
    return !std::ranges::all_of(input.columns(), is_uniform) && input.upper != input.primitive;
  };
  return claim;
}

Claim with_line_form(Claim claim) {
  claim.hypotheses.push_back(on_any_case(waves_within_bounds()));
  claim.load = loaded_as_grid<LineCase>;
  claim.filed = filed_as_line;
  return claim;
}

GridDraw one_step_from(GridFiller fill) {
  return [fill](const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
    GridCase input = draw_grid(spec, kinds, draw);
    fill(input, spec, draw);
    if (spec.scalar() && spec.relaxing()) make_long_run(input, spec, draw);
    fit_step(input);
    return input;
  };
}

GridDraw few_steps_from(GridFiller fill, LongGrids long_grids) {
  return [=](const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
    GridCase input = draw_grid(spec, kinds, draw, long_grids);
    fill(input, spec, draw);
    if (input.tubes_only) {
      make_tube(input, spec, draw, 32);
      flatten(input.widths);
      input.steps = 16;
    } else if (draw.effort.precision != Precision::exact && draw.one_in(4) && !has_dry_cells(input)) {
      input.steps = input.fewest_steps() * draw.count(2, 3);
      if (!input.scalar()) input.courant = spec.courant * ratio(2, 3);
    }
    fit_step(input);
    return input;
  };
}

BoundaryKinds periodic_only(const CheckSpec& /*spec*/) { return {BoundaryKind::periodic}; }

BoundaryKinds periodic_or_walls(const CheckSpec& /*spec*/) {
  return {BoundaryKind::periodic, BoundaryKind::reflecting};
}

Obstacle needs_a_scalar(const CheckSpec& spec) {
  return {spec.scalar() ? "" : "is a property of scalar laws", spec.is_user_system()};
}

Obstacle needs_alike_axes(const CheckSpec& spec) {
  if (spec.dimensions == 1) return {remedy::needs_axes};
  if (spec.has_momentum() || (spec.scalar() && spec.has_one_flux())) return {};
  return {"needs a law that is known to be alike along each axis", true};
}

Obstacle needs_an_axis_for_tubes(const CheckSpec& spec) {
  if (!spec.problem.sides || axis_for_tubes(*spec.problem.sides, spec.dimensions)) return {};
  return {"needs an axis with a wall at both ends or at neither, and with no inflow across it", true};
}

Obstacle needs_exact_tubes(const CheckSpec& spec) {
  if (!spec.is_user_system()) return needs_an_axis_for_tubes(spec);
  return {"needs exact solutions of Riemann problems, which are not known for your own system", true};
}

std::vector<GridCase> as_found(const GridCase& found) { return {found}; }

// A new extremum is a loss of order against a constant state, and a rise in variation is a loss of
// contraction against the shifted state.
std::vector<GridCase> paired(const GridCase& found) {
  const auto [least, most] = found.range();
  std::vector<GridCase> cases(3, found);
  for (GridCase& input : cases) input.upper = found.primitive;
  std::rotate(cases[0].upper.begin(), cases[0].upper.begin() + 1, cases[0].upper.end());
  std::ranges::fill(cases[1].upper, most);
  std::ranges::fill(cases[2].primitive, least);
  return cases;
}

}  // namespace relaxcheck::detail
