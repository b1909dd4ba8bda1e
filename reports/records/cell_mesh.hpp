// Cells of any shape: those of an unstructured, curved or adaptive mesh.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace relaxcheck::detail {

/// A cell is a sum of parts, and a part is the multilinear image of a unit line, square or cube. A triangle
/// is a square with two corners in one point.
struct CellMesh {
  using Place = std::array<double, 3>;

  /// The axes that a part has. In a mesh that is one cell thick they are more than its file's dimensions.
  std::size_t part_axes = 1;
  std::vector<Place> points;
  /// The points of each part in turn, with the first axis running fastest.
  std::vector<std::uint32_t> corners;
  /// The first part of each cell, and the end of the last cell.
  std::vector<std::uint32_t> first_part{0};
  /// Where the values belong to points: the volume that each stands for. There are then no parts.
  std::vector<double> weights;
  /// The cells of which such points are the nodes; 0 if they are the centres, whose values may be averages.
  std::size_t cells_between = 0;

  bool of_points() const { return !weights.empty(); }
  std::size_t size() const { return of_points() ? weights.size() : first_part.size() - 1; }
  std::size_t corners_in_part() const { return std::size_t{1} << part_axes; }
  const Place& corner(std::size_t part, std::size_t n) const {
    return points[corners[(part << part_axes) + n]];
  }
  void end_cell() { first_part.push_back(static_cast<std::uint32_t>(corners.size() >> part_axes)); }

  /// The image of a place in the unit cube, and the Jacobian determinant there.
  std::pair<Place, double> map(std::size_t part, const Place& unit) const {
    Place image = corner(part, 0);
    std::array<Place, 3> slope{Place{}, {0, part_axes < 2 ? 1.0 : 0, 0}, {0, 0, part_axes < 3 ? 1.0 : 0}};
    for (std::size_t n = 1; n < corners_in_part(); ++n) {
      Place factor{1, 1, 1};
      for (std::size_t axis = 0; axis < part_axes; ++axis)
        factor[axis] = (n >> axis & 1U) != 0 ? unit[axis] : 1 - unit[axis];
      for (std::size_t c = 0; c < part_axes; ++c) {
        const double offset = corner(part, n)[c] - corner(part, 0)[c];
        image[c] += factor[0] * factor[1] * factor[2] * offset;
        for (std::size_t axis = 0; axis < part_axes; ++axis)
          slope[axis][c] +=
              ((n >> axis & 1U) != 0 ? offset : -offset) * factor[(axis + 1) % 3] * factor[(axis + 2) % 3];
      }
    }
    const auto& [a, b, c] = slope;
    return {image, a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) +
                       a[2] * (b[0] * c[1] - b[1] * c[0])};
  }

  /// With the sign of the part's orientation. Gauss's rule with two nodes is exact for the determinant.
  double volume_of_part(std::size_t part) const {
    if (part_axes < 3) return map(part, {0.5, 0.5, 0.5}).second;
    const auto node = [](std::size_t bit) { return 0.5 + ((bit & 1U) != 0 ? 0.5 : -0.5) / std::sqrt(3.0); };
    double sum = 0;
    for (std::size_t n = 0; n < 8; ++n) sum += map(part, {node(n), node(n >> 1U), node(n >> 2U)}).second / 8;
    return sum;
  }

  /// That a value stands for.
  double volume(std::size_t cell) const {
    if (of_points()) return weights[cell];
    double sum = 0;
    for (std::size_t part = first_part[cell]; part < first_part[cell + 1]; ++part)
      sum += volume_of_part(part);
    return std::abs(sum);
  }

  /// The least and the largest coordinates.
  std::array<Place, 2> bounds() const {
    std::array<Place, 2> box{points.front(), points.front()};
    for (const Place& point : points) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        box[0][axis] = std::fmin(box[0][axis], point[axis]);
        box[1][axis] = std::fmax(box[1][axis], point[axis]);
      }
    }
    return box;
  }

  /// Adds the cell of a structured block whose lowest point is `first`.
  void add_cell(std::size_t first, const std::array<std::size_t, 3>& strides) {
    for (std::size_t n = 0; n < corners_in_part(); ++n)
      corners.push_back(static_cast<std::uint32_t>(first + (n & 1U) * strides[0] +
                                                   (n >> 1U & 1U) * strides[1] + (n >> 2U) * strides[2]));
    end_cell();
  }
};

}  // namespace relaxcheck::detail
