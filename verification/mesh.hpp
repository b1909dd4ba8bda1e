// A uniform, stretched or mapped mesh in one to three dimensions, as a user's solver is sent it.
#pragma once

#include <map>

#include "solver/detail/grid/domain.hpp"
#include "solver/detail/grid/grid_spec.hpp"

namespace relaxcheck::detail {

/// Whether each coordinate of a map depends on its own computational one alone.
bool is_rectilinear(const std::vector<Formula>& map);

/// A cell has straight edges between its nodes; in three dimensions it is the trilinear image of a cube.
class Mesh {
 public:
  /// Throws InputError if the map is not finite, or folds a cell.
  explicit Mesh(const GridSpec& spec);

  const Shape& shape() const { return shape_; }
  bool uniform() const { return uniform_; }
  /// Of the nodes, with x running fastest.
  const std::vector<Point<double>>& nodes() const { return nodes_; }
  const std::vector<double>& volumes() const { return volumes_; }
  /// The means of the nodes, by axis.
  Columns<double> centres() const;
  /// The mean width of a cell along each axis; for a uniform mesh, that of each.
  const Point<double>& widths() const { return widths_; }
  /// With the fastest waves w along x, y and z, the Courant number is at most dt times the sum of w over
  /// these.
  const Point<double>& narrowest() const { return narrowest_; }
  /// How much the rounding of a node is magnified in the width of a cell.
  double conditioning() const;

  /// Of formulas in x, y, z and t, as `formula_field` gives them. Only a rectilinear mesh has averages.
  Columns<double> sample(const std::vector<Formula>& formulas, const Law<double>* law, double time,
                         bool at_centres) const;

  /// The cells beyond a side: the reflections of those inside, through the side.
  Mesh beyond(std::size_t axis, std::size_t side, std::size_t layers) const;
  /// With each node at another place. The map must be a turn, or a change of scale.
  Mesh moved(const std::function<Point<double>(const Point<double>&)>& to) const;

  /// The arrays of the keyed protocol: edges or nodes, and volumes. None for a uniform mesh.
  std::map<std::string, std::vector<double>> arrays() const;

 private:
  const Point<double>& node(const Index& at) const;
  void measure();

  Shape shape_;
  bool uniform_;
  bool rectilinear_;
  std::vector<Point<double>> nodes_;
  std::vector<double> volumes_;
  Point<double> widths_{1, 1, 1};
  Point<double> narrowest_{1, 1, 1};
};

}  // namespace relaxcheck::detail
