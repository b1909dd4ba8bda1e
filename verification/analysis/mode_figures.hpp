// Plots of the dissipation and the dispersion of a linear scheme.
#pragma once

#include "reports/records/figure.hpp"
#include "verification/analysis/amplification_factor.hpp"

namespace relaxcheck::detail {

/// With a curve for each side of a kink. The Courant number is the only variable left, and `slope` is f' / c.
std::vector<Figure> mode_figures(const Linearisation& linear, const Exact& courant, const Exact& slope);

}  // namespace relaxcheck::detail
