#include "solver/detail/stepping/step_plan.hpp"

#include <algorithm>

namespace relaxcheck::detail {
namespace {

// The least n with n^2 >= x.
std::size_t ceiling_root(const Exact& x) {
  if (x > square(Exact(most_steps))) refuse_step_count();
  auto n = static_cast<std::size_t>(std::sqrt(to_double(x)));
  while (Exact(n) * n < x) ++n;
  return std::max<std::size_t>(n, 1);
}

}  // namespace

void refuse_step_count() {
  throw InputError(advised("the run would take more than " + std::to_string(most_steps) + " steps",
                           remedy::take_fewer_steps));
}

Schedule settled(Schedule schedule) {
  std::optional<Exact>& dt = schedule.dt;
  std::optional<Exact>& end = schedule.end;
  const std::optional<std::size_t>& steps = schedule.steps;
  if (schedule.courant && dt) throw InputError(remedy::one_step_size);
  if (!end && !steps) throw InputError(remedy::give_an_end);
  if (end && *end < 0) throw InputError(remedy::negative_end);
  if (end && steps) {
    if (schedule.courant || (dt ? *dt * *steps != *end : *steps == 0 && *end != 0))
      throw InputError(remedy::two_of_three);
    if (*end > 0) dt = *end / *steps;
  }
  if (schedule.on_waves && dt) throw InputError(remedy::waves_need_courant);
  if (dt && steps) end = *dt * *steps;
  std::vector<Exact>& stops = schedule.snapshots;
  std::sort(stops.begin(), stops.end());
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
  return schedule;
}

EqualSteps steps_of_size(const Exact& dt, const Exact& span) {
  const Exact whole = floor_of(span / dt);
  if (whole > most_steps) refuse_step_count();
  return {static_cast<std::size_t>(to_double(whole)), dt, span - whole * dt};
}

template <class T>
StepPlan<T>::StepPlan(const Schedule& schedule, const std::array<Exact, 3>& narrowest, std::size_t axes)
    : on_waves_(schedule.on_waves), courant_(to_double(schedule.courant_for(axes))) {
  for (std::size_t axis = 0; axis < axes; ++axis)
    exact_reach_.push_back(schedule.courant_for(axes) * narrowest[axis]);
  reach_ = from_exact<T>(exact_reach_);
}

template <class T>
Exact StepPlan<T>::squared_rate(const SpeedChoice<T>& speeds) const {
  Exact rate = 0;
  for (std::size_t axis = 0; axis < reach_.size(); ++axis)
    rate = maximum(rate, Exact(speeds.largest_square(axis) / square(exact_reach_[axis])));
  return rate;
}

template <class T>
EqualSteps StepPlan<T>::covering(const Exact& span, const SpeedChoice<T>& speeds) const {
  const std::size_t count = ceiling_root(square(span) * squared_rate(speeds));
  return {count, span / count};
}

template <class T>
Exact StepPlan<T>::longest_exact_step(const SpeedChoice<T>& speeds) const {
  const Exact square_of_step = 1 / squared_rate(speeds);
  // Rounded down, or N such steps would be covered by N + 1.
  const Exact rounded = to_exact(sqrt(from_exact<Wide>(square_of_step))) * (1 - power_of(10, -65));
  return exact_root(square_of_step).value_or(rounded);
}

template <class T>
T StepPlan<T>::longest_step(const SpeedChoice<T>& speeds) const {
  T dt(0);
  for (std::size_t axis = 0; axis < reach_.size(); ++axis) {
    const double wave = speeds.fastest_wave(axis);
    const T allowed =
        reach_[axis] / T(on_waves_ && wave > 0 && std::isfinite(wave) ? wave : speeds.largest(axis));
    if (axis == 0 || allowed < dt) dt = allowed;
  }
  return dt;
}

template <class T>
double StepPlan<T>::courant_number(const SpeedChoice<T>& speeds, const T& dt) const {
  double sum = 0;
  for (std::size_t axis = 0; axis < reach_.size(); ++axis)
    sum += speeds.largest(axis) * to_double(dt) * courant_ / to_double(reach_[axis]);
  return sum;
}

template class StepPlan<double>;
template class StepPlan<High>;
template class StepPlan<Exact>;

}  // namespace relaxcheck::detail
