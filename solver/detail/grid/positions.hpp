// The position that a flux or a source sees in each cell, stored like a field.
#pragma once

#include "solver/detail/grid/domain.hpp"
#include "solver/detail/grid/field.hpp"

namespace relaxcheck::detail {

/// A ghost has the position of the cell that it copies, so that a coefficient is periodic or mirrored with
/// the state, and the totals are kept. One with a prescribed state has its own.
template <class T>
Point<T> ghost_position(const Domain<T>& domain, const Grid<T>& whole, Index cell, std::size_t axis,
                        long index) {
  const auto cells = static_cast<long>(whole.shape.cells[axis]);
  const auto at = [&](long place) {
    cell[axis] = static_cast<std::size_t>(place);
    return whole.centre(cell);
  };
  const long edge = std::clamp(index, 0L, cells - 1);
  const long outward = index < 0 ? -1 : 1;
  const BoundaryKind kind = domain.boundaries[axis][index < 0 ? 0 : 1].kind;
  if (index == edge || kind == BoundaryKind::outflow) return at(edge);
  if (kind == BoundaryKind::periodic) return at((index + cells) % cells);
  if (kind == BoundaryKind::reflecting) return at(2 * edge + outward - index);
  Point<T> point = at(edge);
  const Point<T> inner = at(edge - outward);
  for (std::size_t c = 0; c < 3; ++c)
    point[c] += T(static_cast<int>(outward * (index - edge))) * (point[c] - inner[c]);
  return point;
}

/// A block for each axis; none if the law has no use for them.
template <class T>
Field<T> positions_of(const Domain<T>& domain, const Layout& layout) {
  const Shape& shape = layout.shape;
  Field<T> positions(domain.law->coordinates() > 0 || domain.law->source ? shape.dimensions : 0, layout.size);
  if constexpr (Ordered<T>) {
    if (positions.blocks() == 0) return positions;
    const Grid<T> whole = domain.grid.whole();
    const auto set = [&](std::size_t offset, const Point<T>& point) {
      for (std::size_t axis = 0; axis < shape.dimensions; ++axis) positions.block(axis)[offset] = point[axis];
    };
    for (std::size_t n = 0; n < shape.count(); ++n) {
      const Index cell = shape.index_of(n);
      const Index global = whole.shape.index_of(domain.grid.first_cell() + n);
      const std::size_t offset = layout.offset(cell);
      set(offset, whole.centre(global));
      for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
        const auto index = static_cast<long>(global[axis]);
        for (std::size_t layer = 1; layer <= layout.ghost_width; ++layer) {
          const std::size_t away = layer * layout.stride[axis];
          if (cell[axis] == 0)
            set(offset - away, ghost_position(domain, whole, global, axis, index - static_cast<long>(layer)));
          if (cell[axis] + 1 == shape.cells[axis])
            set(offset + away, ghost_position(domain, whole, global, axis, index + static_cast<long>(layer)));
        }
      }
    }
  }
  return positions;
}

}  // namespace relaxcheck::detail
