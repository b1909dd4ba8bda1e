#include "reports/readers/solutions/meshes.hpp"

#include <fmt/format.h>
#include <set>

#include "reports/files.hpp"
#include "reports/readers/solutions/cell_parts.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

namespace {

using Span = std::array<double, 2>;

Span span_of(const CellMesh& mesh, std::size_t cell, std::size_t axis) {
  Span span{HUGE_VAL, -HUGE_VAL};
  for (std::size_t n = std::size_t{mesh.first_part[cell]} << mesh.part_axes;
       n < std::size_t{mesh.first_part[cell + 1]} << mesh.part_axes; ++n) {
    const double x = mesh.points[mesh.corners[n]][axis];
    span = {std::min(span[0], x), std::max(span[1], x)};
  }
  return span;
}

class MeshBuilder {
 public:
  MeshBuilder(SolutionFile& file, bool at_points) : file_(file), at_points_(at_points) {}

  void build(std::vector<Dataset> pieces) {
    mesh_.part_axes = 0;
    for (const Dataset& piece : pieces) {
      if (piece.structured()) mesh_.part_axes = std::max(mesh_.part_axes, axes_of(piece));
      for (const std::uint32_t type : piece.types)
        mesh_.part_axes = std::max(mesh_.part_axes, axes_of_cell(type, file_.name));
    }
    if (mesh_.part_axes == 0) fail("it has points and no cells, so its values have no volumes");
    for (const Column& array : at_points_ ? pieces[0].of_points : pieces[0].of_cells)
      file_.fields.push_back({array.name});
    for (Dataset& piece : pieces) add(std::exchange(piece, {}));
    if (mesh_.size() == 0) fail("all its cells are ghost cells");
    if (hidden_ > 0) file_.notes.emplace_back("ghost cells, and cells under finer ones, are left out");
    if (lower_ > 0)
      file_.notes.emplace_back("cells of fewer dimensions, such as those of a boundary, are left out");
    if (higher_order_ && !at_points_)
      file_.warnings.push_back(file_.name +
                               ": its cells of a higher order count as straight between their corners");
    const std::vector<std::size_t> refined = sort_axes();
    if (at_points_) share_volumes();
    if (!at_points_ && take_as_grid(refined)) return;
    keep_axes(file_, refined);
    file_.counts.assign(refined.size(), 1);
    if (!refined.empty()) file_.counts[0] = mesh_.size();
    file_.mesh = std::move(mesh_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw FileError(file_.name + ": " + cause); }

  static std::size_t axes_of(const Dataset& block) {
    return 3 - static_cast<std::size_t>(std::ranges::count(block.shape, 1U));
  }

  void add_points(const Dataset& piece) {
    checked_product({mesh_.points.size() + piece.point_count()}, file_.name);
    const auto& [x, y, z] = piece.coordinates;
    if (!piece.points.empty())
      file_.position_error = std::max(file_.position_error, rounding_of(piece.points));
    for (const std::vector<double>& along : piece.coordinates) {
      if (along.size() > 1) file_.position_error = std::max(file_.position_error, rounding_of(along));
    }
    for (std::size_t n = 0; n < piece.point_count(); ++n) {
      const CellMesh::Place point =
          piece.points.empty()
              ? CellMesh::Place{x[n % x.size()], y[n / x.size() % y.size()], z[n / x.size() / y.size()]}
              : CellMesh::Place{piece.points[3 * n], piece.points[3 * n + 1], piece.points[3 * n + 2]};
      if (!std::isfinite(point[0] + point[1] + point[2])) fail(fmt::format("its point {} is not finite", n));
      mesh_.points.push_back(point);
    }
  }

  PointList numbered_in_mesh(PointList nodes, const Dataset& piece, std::size_t base) const {
    for (std::uint32_t& node : nodes) {
      if (node >= piece.point_count())
        fail(fmt::format("a cell has the point {}, and there are {}", node, piece.point_count()));
      node += static_cast<std::uint32_t>(base);
    }
    return nodes;
  }

  // Returns the cell's points.
  PointList add_listed_cell(const Dataset& piece, std::size_t cell, std::size_t base) {
    const std::uint32_t from = cell == 0 ? 0 : piece.ends[cell - 1];
    if (from > piece.ends[cell] || piece.ends[cell] > piece.connectivity.size())
      fail("the offsets of its cells are out of order");
    PointList nodes = numbered_in_mesh(
        {piece.connectivity.begin() + from, piece.connectivity.begin() + piece.ends[cell]}, piece, base);
    higher_order_ = higher_order_ || is_of_higher_order(piece.types[cell]);
    if (piece.types[cell] != polyhedron_cell) {
      if (!add_cell(mesh_, piece.types[cell], nodes))
        fail(fmt::format("its cell {} has too few points for its type", cell));
      return nodes;
    }
    if (!piece.faces.contains(cell) || nodes.empty())
      fail(fmt::format("its polyhedron {} has no faces", cell));
    std::vector<PointList> faces;
    for (const PointList& face : piece.faces.at(cell)) faces.push_back(numbered_in_mesh(face, piece, base));
    add_polyhedron(mesh_, nodes, faces);
    return nodes;
  }

  void add_block_cell(const Dataset& block, std::size_t cell, std::size_t base) {
    const std::array<std::size_t, 3> cells = block.cells_along();
    std::array<std::size_t, 3> strides{};
    for (std::size_t axis = 0, used = 0, stride = 1; axis < 3; stride *= block.shape[axis++]) {
      base += cell % cells[axis] * stride;
      cell /= cells[axis];
      if (block.shape[axis] > 1) strides[used++] = stride;
    }
    mesh_.add_cell(base, strides);
  }

  void add(const Dataset& piece) {
    const std::size_t base = mesh_.points.size();
    if (!piece.structured() && piece.ends.size() != piece.types.size())
      fail("it has not one type for each cell");
    add_points(piece);
    for (std::size_t cell = 0; cell < piece.cell_count(); ++cell) {
      const bool hidden = !piece.hidden.empty() && piece.hidden[cell];
      if (hidden || (piece.structured() ? axes_of(piece) : axes_of_cell(piece.types[cell], file_.name)) <
                        mesh_.part_axes) {
        ++(hidden ? hidden_ : lower_);
        continue;
      }
      PointList nodes;
      if (piece.structured()) add_block_cell(piece, cell, base);
      if (!piece.structured()) nodes = add_listed_cell(piece, cell, base);
      if (at_points_ && piece.structured())
        nodes.assign(mesh_.corners.end() - static_cast<std::ptrdiff_t>(mesh_.corners_in_part()),
                     mesh_.corners.end());
      if (at_points_) nodes_.push_back(std::move(nodes));
      for (std::size_t c = 0; !at_points_ && c < file_.fields.size(); ++c)
        file_.fields[c].values.push_back(piece.of_cells[c].values[cell]);
    }
    for (std::size_t c = 0; at_points_ && c < file_.fields.size(); ++c) {
      std::vector<double>& values = file_.fields[c].values;
      values.insert(values.end(), piece.of_points[c].values.begin(), piece.of_points[c].values.end());
      values.resize(mesh_.points.size());
    }
  }

  // Puts first the axes that are refined, and returns them. Then come those along which the mesh is one
  // cell thick, scaled to a unit length.
  std::vector<std::size_t> sort_axes() {
    const auto [low, high] = mesh_.bounds();
    double size = 0;
    for (std::size_t axis = 0; axis < 3; ++axis)
      size = std::max({size, std::abs(low[axis]), std::abs(high[axis])});
    slack_ = 2 * file_.position_error + same_position * size;
    std::vector<std::size_t> refined;
    std::vector<std::size_t> order;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (high[axis] - low[axis] <= slack_) continue;
      bool thin = true;
      for (std::size_t cell = 0; thin && cell < mesh_.size(); ++cell) {
        const Span span = span_of(mesh_, cell, axis);
        thin = span[0] - low[axis] <= slack_ && high[axis] - span[1] <= slack_;
      }
      (thin ? order : refined).push_back(axis);
    }
    order.insert(order.begin(), refined.begin(), refined.end());
    if (order.size() != mesh_.part_axes)
      fail(
          fmt::format("its cells have {} dimension(s), and extend along {} axes; a curve or a surface in "
                      "space is not read",
                      mesh_.part_axes, order.size()));
    for (CellMesh::Place& point : mesh_.points) {
      CellMesh::Place sorted{};
      for (std::size_t n = 0; n < order.size(); ++n) {
        const std::size_t axis = order[n];
        sorted[n] = n < refined.size() ? point[axis] : (point[axis] - low[axis]) / (high[axis] - low[axis]);
      }
      point = sorted;
    }
    return refined;
  }

  // Each cell shares its volume equally among its points. A point of no cell is left out.
  void share_volumes() {
    std::vector<double> weights(mesh_.points.size());
    for (std::size_t cell = 0; cell < nodes_.size(); ++cell) {
      const double share = mesh_.volume(cell) / static_cast<double>(nodes_[cell].size());
      for (const std::uint32_t node : nodes_[cell]) weights[node] += share;
    }
    const auto keep_weighted = [&](auto& values) {
      std::size_t kept = 0;
      for (std::size_t n = 0; n < values.size(); ++n) {
        if (weights[n] > 0) values[kept++] = values[n];
      }
      values.resize(kept);
    };
    keep_weighted(mesh_.points);
    for (Column& field : file_.fields) keep_weighted(field.values);
    keep_weighted(weights);
    if (weights.empty()) fail("its cells have no volume");
    mesh_ = {.part_axes = mesh_.part_axes,
             .points = std::move(mesh_.points),
             .weights = std::move(weights),
             .cells_between = nodes_.size()};
  }

  // The edges of the cells along an axis, if each cell lies between two planes across it.
  std::vector<double> edges_along(std::size_t axis) const {
    std::set<double> edges;
    for (std::size_t cell = 0; cell < mesh_.size(); ++cell) {
      const Span span = span_of(mesh_, cell, axis);
      std::size_t at_low = 0;
      for (std::size_t n = 0; n < mesh_.corners_in_part(); ++n) {
        const double x = mesh_.corner(cell, n)[axis];
        if (x - span[0] > slack_ && span[1] - x > slack_) return {};
        at_low += x - span[0] <= slack_ ? 1U : 0U;
      }
      if (2 * at_low != mesh_.corners_in_part()) return {};
      for (const double x : span) {
        if (const auto near = edges.lower_bound(x - slack_); near == edges.end() || *near > x + slack_)
          edges.insert(x);
      }
    }
    return {edges.begin(), edges.end()};
  }

  bool take_as_grid(const std::vector<std::size_t>& refined) {
    if (mesh_.first_part.back() != mesh_.size()) return false;
    std::array<std::vector<double>, 3> coordinates;
    std::vector<std::uint32_t> place(mesh_.size());
    std::size_t stride = 1;
    for (std::size_t axis = 0; axis < refined.size(); ++axis) {
      const std::vector<double>& edges = coordinates[refined[axis]] = edges_along(axis);
      if (edges.size() < 2 || edges.size() - 1 > place.size() / stride) return false;
      for (std::size_t cell = 0; cell < place.size(); ++cell) {
        const Span span = span_of(mesh_, cell, axis);
        const auto i =
            static_cast<std::size_t>(std::ranges::lower_bound(edges, span[0] - slack_) - edges.begin());
        if (i + 1 >= edges.size() || std::abs(edges[i + 1] - span[1]) > slack_) return false;
        place[cell] += static_cast<std::uint32_t>(i * stride);
      }
      stride *= edges.size() - 1;
    }
    std::vector<bool> taken(stride);
    for (const std::uint32_t n : place) taken[n] = true;
    if (stride != place.size() || std::ranges::count(taken, false) > 0) return false;
    for (Column& field : file_.fields) {
      const std::vector<double> listed = field.values;
      for (std::size_t cell = 0; cell < place.size(); ++cell) field.values[place[cell]] = listed[cell];
    }
    set_axes(file_, coordinates, true);
    return true;
  }

  SolutionFile& file_;
  bool at_points_;
  CellMesh mesh_;
  std::vector<PointList> nodes_;  // of each cell, where the values are at the points
  std::size_t hidden_ = 0;
  std::size_t lower_ = 0;
  bool higher_order_ = false;
  double slack_ = 0;
};

}  // namespace

void set_mesh(SolutionFile& file, std::vector<Dataset> pieces, bool at_points) {
  MeshBuilder(file, at_points).build(std::move(pieces));
}

SolutionFile with_centres(SolutionFile file, const std::vector<Column>& positions,
                          const std::vector<double>& volumes) {
  CellMesh mesh{.part_axes = positions.size(),
                .points = std::vector<CellMesh::Place>(volumes.size()),
                .weights = volumes};
  for (std::size_t n = 0; n < volumes.size(); ++n) {
    for (std::size_t axis = 0; axis < positions.size(); ++axis)
      mesh.points[n][axis] = positions[axis].values[n];
    const auto [x, y, z] = mesh.points[n];
    if (!(volumes[n] > 0) || !std::isfinite(x + y + z + volumes[n]))
      throw FileError(
          fmt::format("{}: cell {} needs a finite centre and a volume above 0", file.name, n + 1));
  }
  for (const Column& axis : positions)
    file.position_error = std::max(file.position_error, rounding_of(axis.values));
  file.counts.assign(positions.size(), 1);
  file.counts[0] = volumes.size();
  file.mesh = std::move(mesh);
  return file;
}

}  // namespace relaxcheck::detail
