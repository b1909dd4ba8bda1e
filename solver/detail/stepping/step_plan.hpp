// Plans the sizes and the number of time steps. Counts are worked out in fractions, so that rounding cannot
// add a step.
#pragma once

#include "solver/detail/stepping/speeds.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t most_steps = 1'000'000'000;

/// What was asked for. It takes an end or a number of steps, and at most one other.
struct Schedule {
  std::optional<Exact> courant;
  /// Whether that is the Courant number of the fastest wave at each step, and not of the relaxation speed.
  bool on_waves = false;
  std::optional<Exact> dt;
  std::optional<Exact> end;
  std::optional<std::size_t> steps;
  /// Times at which the run must stop on its way.
  std::vector<Exact> snapshots;

  Exact courant_for(std::size_t axes) const {
    return courant.value_or(ratio(2, 5 * static_cast<long>(axes)));
  }
  /// The end, as far as it is known before the speeds are; otherwise 0.
  Exact known_end() const { return end.value_or(dt.value_or(0) * steps.value_or(0)); }
};

/// With the step or the end that the rest implies. Throws InputError if its parts do not agree.
Schedule settled(Schedule schedule);

/// `count` steps of `dt`, and then one of `rest` unless that is zero.
struct EqualSteps {
  std::size_t count = 0;
  Exact dt;
  Exact rest = 0;
};

EqualSteps steps_of_size(const Exact& dt, const Exact& span);
[[noreturn]] void refuse_step_count();

/// The steps that a Courant number allows.
template <class T>
class StepPlan {
 public:
  /// `narrowest` is the width of the narrowest cell along each axis.
  StepPlan(const Schedule& schedule, const std::array<Exact, 3>& narrowest, std::size_t axes);

  /// The fewest equal steps that cover the span.
  EqualSteps covering(const Exact& span, const SpeedChoice<T>& speeds) const;
  Exact longest_exact_step(const SpeedChoice<T>& speeds) const;
  /// For the speeds, or the waves, as they are now.
  T longest_step(const SpeedChoice<T>& speeds) const;
  /// Of the relaxation speeds, summed over the axes.
  double courant_number(const SpeedChoice<T>& speeds, const T& dt) const;

 private:
  /// The largest (c / (cfl h))^2 over the axes.
  Exact squared_rate(const SpeedChoice<T>& speeds) const;

  bool on_waves_;
  double courant_;
  std::vector<Exact> exact_reach_;  // cfl h, along each axis
  std::vector<T> reach_;
};

extern template class StepPlan<double>;
extern template class StepPlan<High>;
extern template class StepPlan<Exact>;

}  // namespace relaxcheck::detail
