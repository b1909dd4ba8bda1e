#include "verification/mesh.hpp"

#include <numeric>

#include "solver/detail/formula/evaluate.hpp"
#include "verification/truth/formula_field.hpp"

namespace relaxcheck::detail {
namespace {

Shape nodes_of(Shape shape) {
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) ++shape.cells[axis];
  return shape;
}

Point<double> cross(const Point<double>& a, const Point<double>& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// The corners of a cell, from its first. Bit n of a corner's number says on which side it is along axis n.
struct Hexahedron {
  std::array<Point<double>, 8> corners{};

  // The slope of the trilinear map along an axis, at a point of the unit cube.
  Point<double> tangent(std::size_t axis, const Point<double>& at) const {
    Point<double> sum{};
    for (std::size_t corner = 0; corner < 8; ++corner) {
      if ((corner >> axis & 1U) != 0) continue;
      double weight = 1;
      for (const std::size_t other : {(axis + 1) % 3, (axis + 2) % 3})
        weight *= (corner >> other & 1U) != 0 ? at[other] : 1 - at[other];
      for (std::size_t c = 0; c < 3; ++c)
        sum[c] += weight * (corners[corner | 1U << axis][c] - corners[corner][c]);
    }
    return sum;
  }
  Point<double> normal(std::size_t axis, const Point<double>& at) const {
    return cross(tangent((axis + 1) % 3, at), tangent((axis + 2) % 3, at));
  }
  // At the eight points that are `inset` from the corners.
  std::array<double, 8> jacobians(double inset) const {
    std::array<double, 8> all{};
    for (std::size_t corner = 0; corner < 8; ++corner) {
      Point<double> at;
      for (std::size_t axis = 0; axis < 3; ++axis) at[axis] = (corner >> axis & 1U) != 0 ? 1 - inset : inset;
      const Point<double> along = tangent(0, at);
      const Point<double> across = normal(0, at);
      all[corner] = along[0] * across[0] + along[1] * across[1] + along[2] * across[2];
    }
    return all;
  }
};

}  // namespace

bool is_rectilinear(const std::vector<Formula>& map) {
  for (std::size_t n = 0; n < square(map.size()); ++n) {
    if (n / map.size() != n % map.size() && map[n / map.size()]->uses_variable(n % map.size())) return false;
  }
  return true;
}

Mesh::Mesh(const GridSpec& spec)
    : shape_(spec.shape), uniform_(spec.map.empty()), rectilinear_(is_rectilinear(spec.map)) {
  Grid<double> even;
  lay_out({.shape = spec.shape, .ends = spec.ends, .dx = spec.dx}, even);
  const std::vector<Evaluator<double>> map(spec.map.begin(), spec.map.end());
  const Shape lattice = nodes_of(shape_);
  nodes_.resize(lattice.count());
  for (std::size_t n = 0; n < nodes_.size(); ++n) {
    const Index at = lattice.index_of(n);
    Point<double> unit{};
    for (std::size_t axis = 0; axis < 3; ++axis)
      unit[axis] = static_cast<double>(at[axis]) / static_cast<double>(shape_.cells[axis]);
    for (std::size_t axis = 0; axis < shape_.dimensions; ++axis) {
      nodes_[n][axis] =
          uniform_ ? even.edge(axis, at[axis]) : map[axis].trace({&unit[0], &unit[1], &unit[2]}).back();
      if (!std::isfinite(nodes_[n][axis])) throw InputError("the grid's map is not finite at a vertex");
    }
  }
  widths_ = narrowest_ = even.width;
  volumes_.assign(shape_.count(), even.volume({}));
  if (!uniform_) measure();
}

const Point<double>& Mesh::node(const Index& at) const { return nodes_[nodes_of(shape_).number_of(at)]; }

void Mesh::measure() {
  const std::size_t axes = shape_.dimensions;
  std::array<Point<double>, 3> rates{};  // the largest components of a face's vector, over its cell's volume
  Point<double> lengths{};
  for (std::size_t n = 0; n < shape_.count(); ++n) {
    const Index cell = shape_.index_of(n);
    Hexahedron own;
    for (std::size_t corner = 0; corner < 8; ++corner) {
      Index at = cell;
      for (std::size_t axis = 0; axis < axes; ++axis) at[axis] += corner >> axis & 1U;
      for (std::size_t c = 0; c < 3; ++c)
        own.corners[corner][c] =
            c < axes ? node(at)[c] - node(cell)[c] : static_cast<double>(corner >> c & 1U);
    }
    // The Jacobian is quadratic along each axis, so Gauss's rule of two points is exact.
    const std::array<double, 8> inside = own.jacobians((1 - 1 / std::sqrt(3.0)) / 2);
    volumes_[n] = std::accumulate(inside.begin(), inside.end(), 0.0) / 8;
    if (!(volumes_[n] > 0) ||
        std::ranges::min(own.jacobians(0)) < -std::sqrt(std::numeric_limits<double>::epsilon()) * volumes_[n])
      throw InputError("the grid is folded at " + cell_label(shape_, n) + " of " +
                       std::to_string(shape_.count()) + ": the Jacobian of the map must be positive");
    for (std::size_t face = 0; face < 2 * axes; ++face) {
      Point<double> middle{0.5, 0.5, 0.5};
      middle[face / 2] = static_cast<double>(face % 2);
      const Point<double> normal = own.normal(face / 2, middle);
      for (std::size_t c = 0; c < axes; ++c)
        rates[face / 2][c] = std::max(rates[face / 2][c], std::abs(normal[c]) / volumes_[n]);
      const Point<double> along = own.tangent(face / 2, middle);
      lengths[face / 2] += std::hypot(along[0], along[1], along[2]) / 2;
    }
  }
  for (std::size_t axis = 0; axis < axes; ++axis) {
    narrowest_[axis] = 1 / (rates[0][axis] + rates[1][axis] + rates[2][axis]);
    widths_[axis] = lengths[axis] / static_cast<double>(shape_.count());
  }
}

Columns<double> Mesh::centres() const {
  const std::size_t corners = std::size_t{1} << shape_.dimensions;
  Columns<double> all(shape_.dimensions, std::vector<double>(shape_.count()));
  for (std::size_t n = 0; n < shape_.count() * corners; ++n) {
    Index at = shape_.index_of(n / corners);
    for (std::size_t axis = 0; axis < all.size(); ++axis) at[axis] += n % corners >> axis & 1U;
    for (std::size_t axis = 0; axis < all.size(); ++axis)
      all[axis][n / corners] += node(at)[axis] / static_cast<double>(corners);
  }
  return all;
}

double Mesh::conditioning() const {
  double farthest = 0;
  for (const Point<double>& at : nodes_)
    farthest = std::max({farthest, std::abs(at[0]), std::abs(at[1]), std::abs(at[2])});
  return uniform_ ? 0 : farthest / std::ranges::min(std::span(narrowest_).first(shape_.dimensions));
}

Columns<double> Mesh::sample(const std::vector<Formula>& formulas, const Law<double>* law, double time,
                             bool at_centres) const {
  const Columns<double> middles = at_centres || !rectilinear_ ? centres() : Columns<double>{};
  std::vector<CellBox<double>> boxes(shape_.count());
  for (std::size_t n = 0; n < boxes.size(); ++n) {
    for (std::size_t axis = 0; axis < shape_.dimensions; ++axis) {
      Index at = shape_.index_of(n);
      boxes[n].low[axis] = middles.empty() ? node(at)[axis] : middles[axis][n];
      ++at[axis];
      if (middles.empty()) boxes[n].width[axis] = node(at)[axis] - boxes[n].low[axis];
    }
  }
  return formula_field(formulas, law, shape_.dimensions, boxes, time);
}

Mesh Mesh::beyond(std::size_t axis, std::size_t side, std::size_t layers) const {
  Mesh outer = *this;
  outer.shape_.cells[axis] = layers;
  const Shape lattice = nodes_of(outer.shape_);
  outer.nodes_.resize(lattice.count());
  outer.volumes_.clear();
  for (std::size_t n = 0; n < lattice.count(); ++n) {
    Index edge = lattice.index_of(n);
    Index inner = edge;
    inner[axis] = (side == 0 ? layers : shape_.cells[axis]) - edge[axis];
    edge[axis] = side * shape_.cells[axis];
    for (std::size_t c = 0; c < 3; ++c) outer.nodes_[n][c] = 2 * node(edge)[c] - node(inner)[c];
  }
  return outer;
}

Mesh Mesh::moved(const std::function<Point<double>(const Point<double>&)>& to) const {
  Mesh image = *this;
  std::ranges::transform(nodes_, image.nodes_.begin(), to);
  image.measure();
  return image;
}

std::map<std::string, std::vector<double>> Mesh::arrays() const {
  if (uniform_) return {};
  std::map<std::string, std::vector<double>> all{{"volumes", volumes_}};
  const Shape lattice = nodes_of(shape_);
  for (std::size_t axis = 0; axis < shape_.dimensions; ++axis) {
    std::vector<double>& values = all[std::string(rectilinear_ ? "edges-" : "nodes-") + "xyz"[axis]];
    for (std::size_t n = 0; n < (rectilinear_ ? lattice.cells[axis] : lattice.count()); ++n)
      values.push_back(nodes_[rectilinear_ ? n * lattice.stride(axis) : n][axis]);
  }
  return all;
}

}  // namespace relaxcheck::detail
