// Convergence studies in h, in dt and in epsilon.
#pragma once

#include "verification/convergence/expectations.hpp"
#include "verification/outside/outside_solver.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {

/// The study is in whichever of cells, dt, steps and epsilon is a list. A list of schemes, limiters, time
/// schemes or betas gives a series for each combination. `outside` may be null.
Convergence run_study(const Options& options, Precision precision, const Listener& listener,
                      OutsideSolver* outside = nullptr);

}  // namespace relaxcheck::detail
