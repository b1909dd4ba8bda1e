// Pictures of a 2-D solution.
#pragma once

#include "reports/records/figure.hpp"
#include "reports/records/solution.hpp"

namespace relaxcheck::detail {

/// The lines on which `values`, interpolated between cell centres, equal `level`.
std::vector<Path> contour_lines(const Solution& solution, const std::vector<double>& values, double level);

/// With `levels` equally spaced levels strictly between the least and the largest value.
Figure contour_figure(const std::string& title, const Solution& solution, const std::vector<double>& values,
                      int levels);

/// Of a curved grid.
Figure mesh_figure(const std::string& title, const Solution& solution);

}  // namespace relaxcheck::detail
