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

/// Equal steps from the time `start`.
template <class T>
struct Stretch {
  T start{0};
  T dt{0};
  std::size_t count = 0;
  /// Whether it ends at the next stop: a snapshot, or the end.
  bool arrives = false;
  std::size_t taken = 0;
};

/// Where a run is in its schedule. With its state and its speeds, this settles every later step.
template <class T>
struct Bookmark {
  /// The time of the last stop.
  Exact reached;
  std::size_t snapshots_taken = 0;
  /// None at the end of the run.
  std::optional<Stretch<T>> stretch;
  /// Of the first step, for the speeds and for the waves; 0 before it.
  double courant = 0;
  double wave_courant = 0;
};

template <class T>
struct RunWatcher {
  std::function<void(const T& dt)> before_first_step = [](const T&) {};
  /// After each step, with the fraction done.
  std::function<void(double)> progress = [](double) {};
  std::function<void(const Run<T>&)> snapshot = [](const Run<T>&) {};
  /// After each step, and at the end: wherever the run could be taken up again.
  std::function<void(const Bookmark<T>&)> passed = [](const Bookmark<T>&) {};
};

/// Takes a run from a bookmark to the end of a settled schedule. Throws Breakdown, naming the cell, if the
/// state stops being finite and physical.
template <class T>
void run_schedule(Run<T>& run, const Bookmark<T>& from, const Schedule& schedule, const StepPlan<T>& plan,
                  SpeedChoice<T>& speeds, const RunWatcher<T>& watcher);

}  // namespace relaxcheck::detail
