// Cartesian, non-uniform 1-D and curvilinear 2-D grids.
#pragma once

#include <string>

#include "solver/detail/grid/field.hpp"
#include "solver/detail/ranks/slab.hpp"

namespace relaxcheck::detail {

template <class T>
using Point = std::array<T, 3>;

/// Tang II's relaxation systems on a curved grid: (2.8), the same as it is printed, and (2.10).
enum class CurvedMethod { one, one_as_printed, two };

CurvedMethod parse_curved_method(const std::string& name);
std::string name_of(CurvedMethod method);

/// The vector S = (dy, -dx) of a straight face: its normal, times its length.
template <class T>
struct FaceVector {
  T x;
  T y;
};

template <class T>
struct Grid {
  Shape shape;
  Point<T> origin{T(0), T(0), T(0)};
  Point<T> width{T(1), T(1), T(1)};  // of a cell; on a curved grid, in the computational coordinates
  std::vector<T> edges;              // of a non-uniform 1-D grid
  std::vector<Point<T>> vertices;    // of a curved grid, with the first axis running fastest
  CurvedMethod curved_method = CurvedMethod::two;
  /// Of a uniform grid that is split among ranks. The shape and the indices are then the slab's.
  Slab slab;

  static Grid line(std::size_t cells, const T& dx) {
    Grid grid;
    grid.shape.cells[0] = cells;
    grid.width[0] = dx;
    return grid;
  }

  bool curved() const { return !vertices.empty(); }
  /// Whether the relaxation speeds are in xi and eta, as they are for Method I.
  bool computational_speeds() const { return curved() && curved_method != CurvedMethod::two; }
  bool stretched() const { return !edges.empty(); }

  bool split_along(std::size_t axis) const {
    return slab.communicator != nullptr && axis + 1 == shape.dimensions;
  }
  /// Of the slab's first cell in the whole grid: its index along an axis, and its number.
  std::size_t first_index(std::size_t axis) const { return split_along(axis) ? slab.first_plane() : 0; }
  std::size_t first_cell() const { return slab.first_plane() * shape.stride(shape.dimensions - 1); }
  Shape whole_shape() const {
    Shape whole = shape;
    if (slab.communicator != nullptr) whole.cells[shape.dimensions - 1] = slab.planes;
    return whole;
  }
  Grid whole() const { return {whole_shape(), origin, width, edges, vertices, curved_method}; }

  T edge(std::size_t axis, std::size_t index) const {
    index += first_index(axis);
    return stretched() ? edges[index] : T(origin[axis] + T(static_cast<int>(index)) * width[axis]);
  }
  T cell_width(std::size_t axis, std::size_t index) const {
    return stretched() ? T(edges[index + 1] - edges[index]) : width[axis];
  }

  const Point<T>& vertex(std::size_t i, std::size_t j) const {
    return vertices[i + (shape.cells[0] + 1) * j];
  }

  /// Of the face on the low side of cell (i, j) of a curved grid, pointing along the axis.
  FaceVector<T> face_vector(std::size_t axis, std::size_t i, std::size_t j) const {
    const Point<T>& from = axis == 0 ? vertex(i, j) : vertex(i + 1, j);
    const Point<T>& to = axis == 0 ? vertex(i, j + 1) : vertex(i, j);
    return {to[1] - from[1], from[0] - to[0]};
  }

  T volume(const Index& cell) const {
    if (curved()) {
      // Half the cross product of the diagonals.
      const auto [i, j, k] = cell;
      const auto diagonal = [&, i = i, j = j](std::size_t c, bool rising) -> T {
        return rising ? vertex(i + 1, j + 1)[c] - vertex(i, j)[c] : vertex(i, j + 1)[c] - vertex(i + 1, j)[c];
      };
      return (diagonal(0, true) * diagonal(1, false) - diagonal(1, true) * diagonal(0, false)) / T(2);
    }
    T product(1);
    for (std::size_t axis = 0; axis < shape.dimensions; ++axis)
      product = product * cell_width(axis, cell[axis]);
    return product;
  }

  Point<T> centre(const Index& cell) const {
    Point<T> point{T(0), T(0), T(0)};
    const std::size_t i = cell[0];
    const std::size_t j = cell[1];
    for (std::size_t c = 0; c < shape.dimensions; ++c) {
      point[c] =
          curved()
              ? (vertex(i, j)[c] + vertex(i + 1, j)[c] + vertex(i, j + 1)[c] + vertex(i + 1, j + 1)[c]) / T(4)
              : (edge(c, cell[c]) + edge(c, cell[c] + 1)) / T(2);
    }
    return point;
  }

  /// By axis.
  std::vector<std::vector<T>> centres() const {
    std::vector<std::vector<T>> all;
    while (all.size() < shape.dimensions) all.push_back(centres(all.size()));
    return all;
  }

  /// One coordinate of every cell's centre.
  std::vector<T> centres(std::size_t axis) const {
    std::vector<T> all(shape.count());
    if (curved()) {
      for (std::size_t n = 0; n < all.size(); ++n) all[n] = centre(shape.index_of(n))[axis];
      return all;
    }
    const std::size_t run = shape.stride(axis);
    const std::size_t period = run * shape.cells[axis];
    for (std::size_t i = 0; i < shape.cells[axis]; ++i)
      std::fill_n(&all[i * run], run, T((edge(axis, i) + edge(axis, i + 1)) / T(2)));
    for (std::size_t n = period; n < all.size(); n += period) std::copy_n(all.data(), period, &all[n]);
    return all;
  }
};

/// Throws InputError for too few cells, edges out of order, or a folded cell.
template <class T>
void validate(const Grid<T>& grid);

/// The distance across the narrowest cell of a stretched or curved grid, along an axis.
template <class T>
T narrowest_width(const Grid<T>& grid, std::size_t axis);

/// Of a curved grid: the largest |d xi / dx| and |d xi / dy|, and the same for eta. Each cell counts with its
/// low faces, or with all.
using InverseSlopes = std::array<std::array<double, 2>, 2>;
template <class T>
InverseSlopes steepest_inverse_slopes(const Grid<T>& grid, bool all_faces);

/// "cell 7" or "cell (7, 12)", counted from 0.
std::string cell_label(const Shape& shape, std::size_t number);

}  // namespace relaxcheck::detail
