// The largest Courant number at which a property of one step holds.
#pragma once

#include "properties/engine/campaign.hpp"
#include "solver/detail/options.hpp"

namespace relaxcheck::detail {

struct ThresholdSearch {
  std::uint64_t seed = default_seed;
  std::size_t restarts = 288;
  std::size_t threads = 1;
};

/// Brackets it between multiples of 1/128, up to 4. Without a flux in the options, the built-in solver is
/// tried with advection, burgers and cubic.
Threshold find_threshold(const std::string& property, const Options& options, const Subject& subject,
                         const ThresholdSearch& search);

}  // namespace relaxcheck::detail
