#include "reports/readers/solutions/cell_parts.hpp"

#include <fmt/format.h>

#include "reports/files.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::uint32_t pixel_cell = 8;
constexpr std::uint32_t voxel_cell = 11;
constexpr std::uint32_t wedge_cell = 13;
constexpr std::uint32_t pyramid_cell = 14;
constexpr std::uint32_t last_prism_cell = 16;

// A cell of a higher order lists its corners first, as the linear one does.
std::uint32_t linear_type(std::uint32_t type) {
  constexpr std::array<std::uint32_t, 7> in_turn{line_cell,        triangle_cell,   quadrilateral_cell,
                                                 tetrahedron_cell, hexahedron_cell, wedge_cell,
                                                 pyramid_cell};
  static const std::map<std::uint32_t, std::uint32_t> others{
      {28, quadrilateral_cell}, {29, hexahedron_cell}, {30, quadrilateral_cell},
      {31, wedge_cell},         {32, wedge_cell},      {33, hexahedron_cell},
      {34, triangle_cell},      {35, line_cell},       {37, pyramid_cell}};
  // Quadratic, Lagrange and Bezier cells.
  for (const std::uint32_t first : {21U, 68U, 75U}) {
    if (type >= first && type - first < in_turn.size()) return in_turn[type - first];
  }
  return others.contains(type) ? others.at(type) : type;
}

std::uint32_t add_mean(CellMesh& mesh, const PointList& nodes) {
  CellMesh::Place mean{};
  for (const std::uint32_t node : nodes) {
    for (std::size_t c = 0; c < 3; ++c) mean[c] += mesh.points[node][c] / static_cast<double>(nodes.size());
  }
  mesh.points.push_back(mean);
  return static_cast<std::uint32_t>(mesh.points.size() - 1);
}

// If so, the faces on either side of each edge run along it in opposite directions, and the terms cancel.
bool are_oriented_alike(const std::vector<PointList>& faces) {
  std::uint64_t sum = 0;
  for (const PointList& face : faces) {
    for (std::size_t n = 0; n < face.size(); ++n) {
      const std::uint64_t a = 2 * std::uint64_t{face[n]} + 1;
      const std::uint64_t b = 2 * std::uint64_t{face[(n + 1) % face.size()]} + 1;
      sum += a * a * a * a * a * b * b - b * b * b * b * b * a * a;
    }
  }
  return sum == 0;
}

}  // namespace

std::size_t axes_of_cell(std::uint32_t type, const std::string& name) {
  const std::uint32_t linear = linear_type(type);
  if (linear > last_prism_cell && linear != polyhedron_cell)
    throw FileError(fmt::format("{} has cells of VTK's type {}, which are not read", name, type));
  return linear < line_cell ? 0 : linear < triangle_cell ? 1 : linear < tetrahedron_cell ? 2 : 3;
}

bool is_of_higher_order(std::uint32_t type) { return linear_type(type) != type; }

bool add_cell(CellMesh& mesh, std::uint32_t type, const PointList& nodes) {
  const std::size_t count = nodes.size();
  const std::size_t start = mesh.corners.size();
  const auto add_part = [&](std::initializer_list<std::size_t> corners) {
    if (std::max(corners) >= count) return;
    for (const std::size_t n : corners) mesh.corners.push_back(nodes[n]);
  };
  switch (linear_type(type)) {
    case line_cell: add_part({0, 1}); break;
    case triangle_cell: add_part({0, 1, 2, 2}); break;
    case pixel_cell: add_part({0, 1, 2, 3}); break;
    case quadrilateral_cell: add_part({0, 1, 3, 2}); break;
    case tetrahedron_cell: add_part({0, 1, 2, 2, 3, 3, 3, 3}); break;
    case voxel_cell: add_part({0, 1, 2, 3, 4, 5, 6, 7}); break;
    case hexahedron_cell: add_part({0, 1, 3, 2, 4, 5, 7, 6}); break;
    case wedge_cell: add_part({0, 1, 2, 2, 3, 4, 5, 5}); break;
    case pyramid_cell: add_part({0, 1, 3, 2, 4, 4, 4, 4}); break;
    case polyline_cell:
      for (std::size_t n = 1; n < count; ++n) add_part({n - 1, n});
      break;
    case strip_cell:
      for (std::size_t n = 2; n < count; ++n) add_part({n - 2 + n % 2, n - 1 - n % 2, n, n});
      break;
    case polygon_cell:
      for (std::size_t n = 2; n < count; ++n) add_part({0, n - 1, n, n});
      break;
    default:  // a prism over a pentagon or a hexagon
      for (std::size_t n = 2, top = count / 2; n < top; ++n)
        add_part({0, n - 1, n, n, top, top + n - 1, top + n, top + n});
  }
  mesh.end_cell();
  return mesh.corners.size() > start;
}

// A tetrahedron on each edge of each face, with the means of the face's points and of the cell's.
void add_polyhedron(CellMesh& mesh, const PointList& nodes, const std::vector<PointList>& faces) {
  const std::uint32_t apex = add_mean(mesh, nodes);
  const bool oriented = are_oriented_alike(faces);
  for (const PointList& face : faces) {
    const std::uint32_t middle = add_mean(mesh, face);
    const std::size_t start = mesh.corners.size();
    double volume = 0;
    for (std::size_t n = 0; n < face.size(); ++n) {
      mesh.corners.insert(mesh.corners.end(),
                          {face[n], face[(n + 1) % face.size()], middle, middle, apex, apex, apex, apex});
      if (!oriented) volume += mesh.volume_of_part(mesh.corners.size() / 8 - 1);
    }
    for (std::size_t at = start; volume < 0 && at < mesh.corners.size(); at += 8)
      std::swap(mesh.corners[at], mesh.corners[at + 1]);
  }
  mesh.end_cell();
}

}  // namespace relaxcheck::detail
