// VTK's types of cells, as the parts of a CellMesh.
#pragma once

#include "reports/readers/solutions/dataset.hpp"

namespace relaxcheck::detail {

/// Throws FileError for a type that is not read.
std::size_t axes_of_cell(std::uint32_t type, const std::string& name);
/// Whether it has points beside its corners, so that its sides may be curved.
bool is_of_higher_order(std::uint32_t type);

/// These take the numbers of points in the mesh. Returns false if the cell has too few for its type.
bool add_cell(CellMesh& mesh, std::uint32_t type, const PointList& nodes);
void add_polyhedron(CellMesh& mesh, const PointList& nodes, const std::vector<PointList>& faces);

}  // namespace relaxcheck::detail
