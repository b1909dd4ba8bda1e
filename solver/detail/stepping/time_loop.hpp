// Takes the planned steps, and stops at a breakdown.
#pragma once

#include <functional>

#include "solver/detail/stepping/step_plan.hpp"

namespace relaxcheck::detail {

template <class T>
struct Run {
  Stepper<T> stepper;
  T time{0};
  std::size_t steps = 0;
};

template <class T>
struct RunWatcher {
  std::function<void(const T& dt)> before_first_step = [](const T&) {};
  /// After each step, with the fraction done.
  std::function<void(double)> progress = [](double) {};
  std::function<void(const Run<T>&)> snapshot = [](const Run<T>&) {};
};

/// Takes a run from the time `start` to the end of a settled schedule. Throws Breakdown, naming the cell, if
/// the state stops being finite and physical.
template <class T>
void run_schedule(Run<T>& run, const Exact& start, const Schedule& schedule, const StepPlan<T>& plan,
                  SpeedChoice<T>& speeds, const RunWatcher<T>& watcher);

}  // namespace relaxcheck::detail
