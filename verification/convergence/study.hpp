// Convergence studies in h, in dt and in epsilon.
#pragma once

#include "verification/convergence/table.hpp"
#include "verification/outside_solver.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {

/// The study is in whichever of cells, dt, steps and epsilon is a list. A list of schemes, limiters, time
/// schemes or betas gives a series for each combination. `outside` may be null.
Convergence run_study(const Options& options, Precision precision, const Listener& listener,
                      OutsideSolver* outside = nullptr);

/// From expect-order, norm, tolerance and at-least. `automatic` gives the order for expect-order = auto.
std::vector<Expectation> expectations_from(const Options& options, const std::vector<std::string>& norms,
                                           const std::function<double(const std::string& norm)>& automatic);

/// The order that a method is built to have on smooth data with extrema, in h, dt or epsilon.
double design_order(const Method& method, const std::string& parameter, const std::string& norm);

}  // namespace relaxcheck::detail
