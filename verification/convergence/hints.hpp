// The slips that leave a smooth solution with a certain order.
#pragma once

#include "verification/convergence/table.hpp"

namespace relaxcheck::detail {

/// What is known of a study in h that fell short of its order.
struct OrderShortfall {
  bool manufactured = false;
  bool built_in = false;
  bool dirichlet = false;
  bool point_values = false;
  Exact dt_power = 1;
  /// Runs one grid with steps of half the length, and says whether its error fell. None if there is no
  /// telling.
  std::function<std::optional<bool>()> falls_with_dt = [] { return std::optional<bool>(); };
};

/// Adds a hint to the reason of each check that fell short.
void add_hints(ConvergenceSeries& series, const OrderShortfall& study);
/// As notes of the first series.
void add_remarks(Convergence& convergence, const std::vector<std::string>& remarks);

}  // namespace relaxcheck::detail
