// The orders that a study is expected to show.
#pragma once

#include "solver/detail/settings/options.hpp"
#include "verification/convergence/table.hpp"

namespace relaxcheck::detail {

/// What a method's order depends on, beside the method.
struct Regime {
  /// The flux is linear and its speed is the relaxation speed, so that the upwind flux has no spare
  /// dissipation.
  bool undamped = false;
  /// In a study in dt: every step is many times epsilon.
  bool stiff = false;
};

/// The least order of a method on smooth data with extrema, in h, dt or epsilon.
double design_order(const Method& method, const std::string& parameter, const std::string& norm,
                    const Regime& regime = {});

/// From expect-order, norm, tolerance and at-least. `automatic` gives the least order for expect-order =
/// auto.
std::vector<Expectation> expectations_from(const Options& options, const std::vector<std::string>& norms,
                                           const std::function<double(const std::string& norm)>& automatic);

}  // namespace relaxcheck::detail
