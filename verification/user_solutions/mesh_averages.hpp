// A solution on cells of any shape, from its values at points.
#pragma once

#include <functional>

#include "reports/records/cell_mesh.hpp"
#include "solver/detail/grid/domain.hpp"

namespace relaxcheck::detail {

using PointSolution = std::function<Columns<double>(const std::vector<Point<double>>&)>;

/// Right to round-off for a smooth solution. A cell that a jump cuts is divided into some hundred parts.
Columns<double> averages_on(const CellMesh& mesh, const PointSolution& solution, bool smooth);

/// Of each cell, or the mesh's own points.
std::vector<Point<double>> centroids_of(const CellMesh& mesh);

}  // namespace relaxcheck::detail
