// From the cells of datasets to a mesh, or to the Cartesian grid that they turn out to be.
#pragma once

#include "reports/readers/solutions/dataset.hpp"

namespace relaxcheck::detail {

/// Positions in double that differ by less than this share of their size are one.
inline constexpr double same_position = 1e-12;

/// Gives the file its cells and its fields.
void set_mesh(SolutionFile& file, std::vector<Dataset> pieces, bool at_points);

/// For cells of which only the centres and the volumes are known.
SolutionFile with_centres(SolutionFile file, const std::vector<Column>& positions,
                          const std::vector<double>& volumes);

}  // namespace relaxcheck::detail
