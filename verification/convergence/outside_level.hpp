// One level of a study, solved by a user's program.
#pragma once

#include "verification/outside/outside_solver.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {

/// The boundaries that the solver is asked for. Throws InputError if the problem needs a boundary or a grid
/// that the solver cannot be given.
BoundarySides sides_for(const Problem<double>& problem, const SolverTraits& traits);

/// Puts a request with any cells on the problem's domain, with its given arrays.
void pose_as(Request<double>& request, const ProblemSpec& spec);

/// The fields at the end, and the first of them on the way.
struct OutsideLevel {
  Columns<double> fields;
  std::size_t steps = 0;
  std::vector<double> earlier;
  Exact earlier_time;
};

/// `speed` bounds the waves of a scalar law, and is the relaxation speed of a solver that holds v. Throws
/// Breakdown if a system's state stops being physical.
OutsideLevel solve_outside(const Problem<double>& problem, OutsideSolver& solver, const Exact& speed,
                           const Listener& listener);

}  // namespace relaxcheck::detail
