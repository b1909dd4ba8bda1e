// The numbers that the kernels need along one axis of a Cartesian grid, for one component.
#pragma once

#include "solver/detail/transport/transport.hpp"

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

template <class T>
class FaceCoefficients {
 public:
  void set(const StepContext<T>& context, const AxisWidths<T>& widths, const T& speed, const T& dt) {
    const T a = speed * speed;
    speed_.set(speed);
    damping_.set(widths.faces, [&](const T& h) { return context.damping(speed, h, dt); });
    slope_weight_.set(widths.faces, [&](const T& h) { return context.slope_weight(speed, h, dt); });
    u_ratio.set(widths.cells, [&](const T& h) -> T { return dt / h; });
    if (!context.method.relaxing()) return;
    slowness_.set(widths.faces, [&](const T& h) -> T { return context.damping(speed, h, dt) / a; });
    v_ratio.set(widths.cells, [&](const T& h) -> T { return a * dt / h; });
  }

  /// For the faces from `index` on.
  void attach(FaceRow<T>& row, std::size_t index) const {
    row.speed = speed_.coefficient();
    row.damping = damping_.from(index);
    row.slowness = slowness_.from(index);
    row.slope_weight = slope_weight_.from(index);
  }

  WidthCoefficient<T> u_ratio;
  WidthCoefficient<T> v_ratio;

 private:
  Uniform<T> speed_;
  WidthCoefficient<T> damping_;
  WidthCoefficient<T> slowness_;
  WidthCoefficient<T> slope_weight_;
};

}  // namespace relaxcheck::detail
