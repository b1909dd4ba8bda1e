// A grid in no particular precision, and laying it out in one.
#pragma once

#include <optional>

#include "solver/detail/formula/formula.hpp"
#include "solver/detail/grid/grid.hpp"

namespace relaxcheck::detail {

struct GridSpec {
  Shape shape;
  /// The low and the high end, for all axes or for each.
  std::vector<Exact> ends{0, 1};
  /// Moves the high ends.
  std::optional<Exact> dx;
  /// Of a non-uniform line.
  std::vector<Exact> edges;
  /// A formula for each coordinate, in computational ones from 0 to 1; none for a grid that is not mapped.
  std::vector<Formula> map;
  CurvedMethod curved_method = CurvedMethod::two;
  /// The ranks to split it among, if it is uniform.
  const Communicator* communicator = nullptr;
  /// Of the method. No rank has fewer planes.
  std::size_t ghost_width = least_ghost_width;

  bool uniform() const { return edges.empty() && map.empty(); }
};

/// From the text for each coordinate. One without a text runs evenly between its `ends`, which are those of a
/// GridSpec. Throws InputError.
std::vector<Formula> parse_map(const std::array<std::string, 3>& texts, const std::vector<Exact>& ends,
                               std::size_t dimensions);

/// In fractions, so that rounding cannot add a step.
struct GridMeasures {
  /// The ends of the domain along each axis.
  std::array<std::array<Exact, 2>, 3> extent;
  /// In the coordinates that the speeds are in.
  std::array<Exact, 3> narrowest;
};

/// Throws InputError for too few cells, or a grid that is folded.
template <class T>
GridMeasures lay_out(const GridSpec& spec, Grid<T>& grid);

}  // namespace relaxcheck::detail
