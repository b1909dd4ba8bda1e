#include "properties/grids/studies.hpp"

#include "properties/grids/data.hpp"
#include "properties/grids/posed.hpp"
#include "properties/grids/scalar_range.hpp"

namespace relaxcheck::detail {

Exact shortened_down(double value) {
  const Exact last_bit = power_of(2, std::ilogb(value) - 5);
  return floor_of(to_exact(value) / last_bit) * last_bit;
}

Exact within_range(const CheckSpec& spec, const Exact& share) {
  const Span& range = spec.data_range();
  return range[0] + (range[1] - range[0]) * share;
}

std::vector<Exact> along_axes(const CheckSpec& spec, std::size_t axis, long sign, long next_sign) {
  std::vector<Exact> direction(spec.dimensions);
  direction[(axis + 1) % spec.dimensions] =
      spec.scalar() ? sign * std::abs(next_sign) : next_sign;  // so that a scalar moves
  direction[axis % spec.dimensions] = sign;
  return direction;
}

GridStudy study_along(const CheckSpec& spec, const std::vector<Exact>& direction, std::size_t cells) {
  GridStudy input{setting_of(spec)};
  input.direction = direction;
  input.point_values = spec.traits.point_values;
  input.flat_bed = spec.traits.bed;
  input.past_double = spec.scalar() && !why_not_in_double(spec).empty();
  while (3 * cells < 4 * spec.traits.min_cells) cells *= 2;
  std::size_t varying = 0;
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
    const bool first = input.varies_along(axis) && varying++ == 0;
    input.cells.emplace_back(first                      ? cells
                             : input.varies_along(axis) ? 3 * cells / 4
                                                        : spec.traits.min_cells);
    // A program's own domain is as long along each axis.
    if (spec.traits.whole_runs() && input.varies_along(axis)) {
      input.widths.push_back(1 / input.cells.back());
      continue;
    }
    input.widths.push_back(Exact(first || input.square_cells ? 1
                                 : input.varies_along(axis)  ? 2
                                                             : 6 + axis) /
                           cells);
  }
  return input;
}

void end_after_whole_steps(GridStudy& input, const AxisSpeeds& waves, long most_steps) {
  const Exact span = present("courant", input.courant) * input.fewest_steps() /
                     crossing_rate(input, waves, relaxation_speeds(input, waves, 1), input.widths);
  if (span <= input.end)
    input.end =
        span * minimum(floor_of(input.end / span), ceiling_of(Exact(most_steps) / input.fewest_steps()));
}

void set_refinements(GridStudy& input, const CheckSpec& spec, const AxisSpeeds& waves,
                     std::size_t enough_cells) {
  const double most_cell_steps = input.built_in ? 1.5e8 : spec.traits.protocol == Protocol::line ? 1e7 : 6e7;
  const double steps =
      to_double(input.end *
                crossing_rate(input, waves, relaxation_speeds(input, waves, spec.dimensions), input.widths) /
                spec.courant);
  const auto first_cells = static_cast<std::size_t>(to_double(std::ranges::max(input.cells)));
  const auto allowed = [&](std::size_t refinement) {
    double cells = 1;
    for (std::size_t axis = 0; axis < input.cells.size(); ++axis)
      cells *= to_double(input.cells[axis] * (input.varies_along(axis) ? refinement : 1));
    const double own_steps = steps * std::pow(refinement, to_double(input.dt_power.value_or(1)));
    return refinement * first_cells <= (input.past_double        ? 1024U
                                        : input.on_scalar_line() ? 16384U
                                                                 : 8192U) &&
           refinement <= 1024 && cells <= 1 << 19 && cells * own_steps <= most_cell_steps &&
           (!input.built_in || to_double(input.end) / own_steps >= 8 * to_double(input.built_in->epsilon));
  };
  // A scalar line has a bounded number of steps, so it can always afford to be asymptotic.
  const std::size_t least =
      std::max<std::size_t>(8, input.on_scalar_line() && !input.dt_power ? 512 / first_cells : 0);
  for (input.most = least; allowed(2 * input.most);) input.most *= 2;
  input.enough = std::clamp(enough_cells / first_cells, least, input.most);
}

TubeStates reversed(TubeStates states) {
  for (std::vector<Exact>& state : states) {
    if (state.size() > 1) state[1] = -state[1];
  }
  return {states[1], states[0]};
}

std::vector<Exact> tube_state(const CheckSpec& spec, const Exact& density, const Exact& velocity,
                              const Exact& pressure) {
  std::vector<Exact> state{density, velocity * velocity_unit(spec)};
  if (spec.has_energy()) state.push_back(pressure_at(spec.fluid(), pressure));
  return state;
}

JumpCase jump_for(const CheckSpec& spec, const TubeStates& states, BoundaryKind kind, std::size_t axis,
                  std::size_t cells) {
  if (spec.problem.sides) axis = axis_for_tubes(*spec.problem.sides, spec.dimensions).value_or(0);
  JumpCase input{study_along(spec, along_axes(spec, axis, 1), cells), states[0], states[1]};
  input.problem.domain.clear();  // nothing in a tube depends on its place
  input.boundary = kind;
  if (!spec.scalar() && spec.dimensions > 1 &&
      !has_side(input.sides(), spec.dimensions, BoundaryKind::reflecting) && !input.tubes_only)
    input.drift = velocity_unit(spec) / 4;
  const double fastest = to_double(maximum(tube_of(input).fastest_wave(), Exact(spec.speed.value_or(0) / 4)));
  input.end = shortened_down(fastest > 0 ? 0.22 / fastest : 1);
  // In more steps, a scheme like Lax and Friedrichs' would smear the two jumps into each other.
  if (input.on_scalar_line()) end_after_whole_steps(input, waves_of(input), 4 * static_cast<long>(cells));
  return input;
}

JumpCase tube_for_plateaus(const CheckSpec& spec, const TubeStates& states, BoundaryKind kind,
                           std::size_t axis) {
  JumpCase input = jump_for(spec, states, kind, axis, 64);
  input.drift.reset();  // the pressure of a cold gas would be lost beside its energy
  set_refinements(input, spec, waves_of(input), 0);
  return input;
}

BoundaryKind most_open(const std::vector<BoundaryKind>& kinds) {
  return std::ranges::count(kinds, BoundaryKind::outflow) > 0 ? BoundaryKind::outflow : kinds.front();
}

}  // namespace relaxcheck::detail
