// Points, cells and their arrays, as VTK models them. Other formats of meshes are read into the same.
#pragma once

#include <map>
#include <utility>

#include "reports/readers/solutions/lattice.hpp"

namespace relaxcheck::detail {

using PointList = std::vector<std::uint32_t>;

/// VTK's numbers for them.
enum CellType : std::uint32_t {
  vertex_cell = 1,
  line_cell = 3,
  polyline_cell = 4,
  triangle_cell = 5,
  strip_cell = 6,
  polygon_cell = 7,
  quadrilateral_cell = 9,
  tetrahedron_cell = 10,
  hexahedron_cell = 12,
  polyhedron_cell = 42
};

struct Dataset {
  /// Of a structured one: the points along each axis. Otherwise zeros.
  std::array<std::size_t, 3> shape{};
  /// Of a rectilinear one.
  std::array<std::vector<double>, 3> coordinates;
  /// Of any other: x, y and z of each point in turn.
  std::vector<double> points;
  /// Of an unstructured one: each cell's type, and the end of its points in `connectivity`.
  PointList types, ends, connectivity;
  std::map<std::size_t, std::vector<PointList>> faces;  // of the cells that are polyhedra

  std::vector<Column> of_cells, of_points;
  /// Whether an array of the cells has a floating-point type. Others are mostly labels.
  bool measures_cells = false;
  /// Ghost cells, and those under finer ones. It is empty if there are none.
  std::vector<bool> hidden;
  std::size_t level = 0;

  bool structured() const { return shape[0] > 0; }
  std::array<std::size_t, 3> cells_along() const;
  std::size_t point_count() const;
  std::size_t cell_count() const;

  /// Splits the tuples of an array into a field for each component, or takes VTK's marks of ghost cells.
  void add_array(const std::string& name, std::vector<double> values, std::size_t components, bool at_points,
                 bool floating);
  /// For a structured one: adds an array of its cells from a stored block, which has ghost cells about them.
  void add_inner_cells(const std::string& name, const double* stored,
                       const std::array<std::size_t, 3>& counts, const std::array<std::size_t, 3>& ghosts);
  /// For a structured one with equal cells, whose first point has the index `first`. Returns the most that
  /// the rounding of the origin and the spacing can have moved a point.
  double set_uniform(const std::array<double, 3>& origin, const std::array<double, 3>& spacing,
                     const std::array<double, 3>& first = {});
  /// Throws FileError if an array has no value for each cell or point.
  void require_full_arrays(const std::string& name) const;
};

/// Throws FileError for a number that is no index.
PointList as_indices(const std::vector<double>& numbers, const std::string& name);

/// From the number of faces, and then the points of each after their count.
std::vector<PointList> faces_in(std::span<const std::uint32_t> stream, const std::string& name);

/// `file` has all but the grid and the fields. A Cartesian grid stays one, in however many pieces it comes.
SolutionFile from_datasets(SolutionFile file, std::vector<Dataset> pieces, const SolutionHints& hints,
                           bool prefer_picking = true);
/// The same for rectilinear patches, where a finer level hides the cells under it.
SolutionFile from_patches(SolutionFile file, std::vector<Dataset> patches, const SolutionHints& hints);
/// For columns that run over the points of a structured grid, which may be curved.
SolutionFile from_nodes(NumberColumns columns, const std::vector<std::size_t>& shape,
                        const SolutionHints& hints);

}  // namespace relaxcheck::detail
