// The widths of a Cartesian grid's cells, and coefficients that depend on them.
#pragma once

#include "solver/detail/grid/domain.hpp"

namespace relaxcheck::detail {

/// A coefficient that depends on the cell width: one number on a uniform grid, a row on a non-uniform one.
template <class T>
class WidthCoefficient {
 public:
  template <class Formula>
  void set(const std::vector<T>& widths, Formula value_for) {
    if (widths.size() == 1) return uniform_.set(value_for(widths.front()));
    row_.resize(widths.size());
    for (std::size_t i = 0; i < widths.size(); ++i) row_[i] = value_for(widths[i]);
  }

  Coefficient<T> from(std::size_t index) const {
    return row_.empty() ? uniform_.coefficient() : Coefficient<T>::varying(row_.data() + index);
  }

 private:
  Uniform<T> uniform_;
  std::vector<T> row_;
};

/// The widths of the cells along an axis and the distances between their centres; one of each if uniform.
template <class T>
struct AxisWidths {
  std::vector<T> cells;
  std::vector<T> faces;

  AxisWidths(const Domain<T>& domain, std::size_t axis) {
    const Grid<T>& grid = domain.grid;
    const std::size_t count = grid.stretched() ? grid.shape.cells[axis] : 1;
    for (std::size_t i = 0; i < count; ++i) cells.push_back(grid.cell_width(axis, i));
    faces.push_back(cells.front());
    if (!grid.stretched()) return;
    for (std::size_t i = 1; i < count; ++i) faces.push_back((cells[i - 1] + cells[i]) / T(2));
    faces.push_back(cells.back());
    if (domain.boundaries[axis][0].kind == BoundaryKind::periodic) {
      faces.front() = faces.back() = (cells.front() + cells.back()) / T(2);
    }
  }
};

}  // namespace relaxcheck::detail
