// Two states in the halves of a tube: the Riemann problem between them, and one at each end.
#pragma once

#include "solver/detail/grid/domain.hpp"

namespace relaxcheck::detail {

/// The tube has unit length. Its ends are joined, open or walls.
struct ClosedTube {
  LawSpec law;              // on a line
  std::vector<Exact> left;  // primitive
  std::vector<Exact> right;
  BoundaryKind ends = BoundaryKind::periodic;

  /// Averages of the conserved quantities, until a wave has come a quarter of the length. The number of cells
  /// is a multiple of 4.
  Columns<double> averages(std::size_t cells, const Exact& time) const;
  /// A bound of the speed of every wave and characteristic.
  Exact fastest_wave() const;
};

}  // namespace relaxcheck::detail
