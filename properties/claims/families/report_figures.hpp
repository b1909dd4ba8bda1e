// Figures that show where the claims stop holding. They are measured afresh, from a fixed seed.
#pragma once

#include <vector>

#include "reports/records/figure.hpp"

namespace relaxcheck::detail {

std::vector<Figure> limiter_figures();
std::vector<Figure> threshold_figures();
std::vector<Figure> stability_figures();

}  // namespace relaxcheck::detail
