// Runs a problem to its end, with the warnings that theory gives.
#pragma once

#include "solver/detail/stepping/time_loop.hpp"
#include "verification/checkpoint.hpp"
#include "verification/problems/problem.hpp"

namespace relaxcheck::detail {

struct Listener {
  std::function<void(const std::string&)> warn = [](const std::string&) {};
  /// With the fraction done.
  std::function<void(double)> progress = [](double) {};
  /// May be null.
  CheckpointStore* checkpoints = nullptr;
};

/// Throws InputError before the first step, and Breakdown after it.
template <class T>
Run<T> run_problem(const Problem<T>& problem, const Listener& listener = {},
                   const Kernels<T>& kernels = standard_kernels<T>(),
                   const std::function<void(const Run<T>&)>& snapshot = {});

/// A bound of |f'| over the range of a scalar problem's initial and boundary data.
template <class T>
Exact scalar_wave_bound(const Problem<T>& problem, const std::vector<T>& initial);

/// With primitive fields.
template <class T>
Solution solution_of(const Run<T>& run, bool with_centres = true);

/// Adds the exact primitive fields to a solution on a line, for its picture, if the problem has them at that
/// time.
void add_exact_fields(Solution& solution, ProblemSpec spec);

/// With conserved fields, at the end of its schedule. Throws InputError if there is none.
template <class T>
Solution exact_solution_of(const Problem<T>& problem);

}  // namespace relaxcheck::detail
