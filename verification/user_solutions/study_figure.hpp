// The picture of a user's field over the exact one.
#pragma once

#include "reports/records/figure.hpp"
#include "verification/user_solutions/placement.hpp"

namespace relaxcheck::detail {

/// `when` is such as " at t = 0.2".
Figure figure_over_exact(const PlacedFile& placed, const std::string& label, const std::string& when,
                         const std::vector<double>& own, const std::vector<double>& truth);

}  // namespace relaxcheck::detail
