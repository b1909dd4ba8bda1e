// The geometry of row_sweep.hpp for a Cartesian grid in one to three dimensions, or a non-uniform line.
#pragma once

#include "solver/detail/transport/cell_widths.hpp"
#include "solver/detail/transport/row_sweep.hpp"

namespace relaxcheck::detail {

template <class T>
class CartesianGeometry {
 public:
  static constexpr bool mixes_axes = false;

  explicit CartesianGeometry(const StepContext<T>& context)
      : context_(context),
        components_(context.domain.components()),
        all_(context.domain.dimensions() * components_) {
    for (std::size_t axis = 0; axis < context.domain.dimensions(); ++axis)
      widths_.emplace_back(context.domain, axis);
  }

  std::size_t working_rows() const { return widths_.size() > 1 ? 1 : 0; }

  void prepare(const Speeds<T>& speeds, const T& dt) {
    for (std::size_t block = 0; block < all_.size(); ++block) {
      const AxisWidths<T>& widths = widths_[block / components_];
      const T& speed = speeds[block / components_][block % components_];
      Coefficients& own = all_[block];
      own.speed.set(speed);
      own.damping.set(widths.faces, [&](const T& h) { return context_.damping(speed, h, dt); });
      own.slope_weight.set(widths.faces, [&](const T& h) { return context_.slope_weight(speed, h, dt); });
      own.u_ratio.set(widths.cells, [&](const T& h) -> T { return dt / h; });
      if (!context_.method.relaxing()) continue;
      const T a = speed * speed;
      own.slowness.set(widths.faces, [&](const T& h) -> T { return context_.damping(speed, h, dt) / a; });
      own.v_ratio.set(widths.cells, [&](const T& h) -> T { return a * dt / h; });
    }
  }

  void attach(FaceRow<T>& row, std::size_t c, const RowSpan& faces) const {
    const Coefficients& own = all_[faces.axis * components_ + c];
    row.speed = own.speed.coefficient();
    row.damping = own.damping.from(faces.cell[0]);
    row.slowness = own.slowness.from(faces.cell[0]);
    row.slope_weight = own.slope_weight.from(faces.cell[0]);
  }

  template <class Bound>
  void bound_waves(const Bound& bound_along, const RowSpan& faces, T* bounds, T* /*spare*/) const {
    bound_along(faces.axis, bounds);
  }

  template <class Gather>
  void find_faces(FaceRow<T>& row, const Gather& gather_v, const Stage<T>& /*stage*/, std::size_t /*c*/,
                  const RowSpan& faces, Field<T>& /*work*/) const {
    gather_v(faces.axis, row.v);
    context_.kernels.faces(row);
  }

  void seal(const RowSpan& /*faces*/, const Rows<T>& /*flux*/) const {}
  void finish(const RowSpan& /*faces*/, const Rows<T>& /*flux*/) const {}

  // Each axis takes its share off in turn; the last one writes the result.
  void update_u(const Stage<T>& stage, std::size_t c, const RowSpan& cells, const AboutCells<T>& flux,
                Field<T>& work) const {
    const UpdateRow<T> whole = stage.update_of(stage.u, c, cells.offset, cells.count);
    for (std::size_t axis = 0; axis < widths_.size(); ++axis) {
      UpdateRow<T> row =
          axis + 1 == widths_.size() ? whole : UpdateRow<T>{.out = work.block(0), .count = cells.count};
      row.base = axis == 0 ? whole.base : work.block(0);
      take_off(row, flux[axis], all_[axis * components_ + c].u_ratio.from(cells.cell[0]));
    }
  }

  void update_v(const Stage<T>& stage, std::size_t c, const RowSpan& cells, const AboutCells<T>& face_u,
                Field<T>& /*work*/) const {
    for (std::size_t axis = 0; axis < widths_.size(); ++axis) {
      const std::size_t block = axis * components_ + c;
      take_off(stage.update_of(stage.v, block, cells.offset, cells.count), face_u[axis],
               all_[block].v_ratio.from(cells.cell[0]));
    }
  }

 private:
  /// Of one component along one axis.
  struct Coefficients {
    Uniform<T> speed;
    WidthCoefficient<T> damping, slowness, slope_weight, u_ratio, v_ratio;
  };

  void take_off(UpdateRow<T> row, const Sides<const T*>& faces, const Coefficient<T>& ratio) const {
    row.behind = faces.left;
    row.ahead = faces.right;
    row.ratio = ratio;
    context_.kernels.update(row);
  }

  const StepContext<T>& context_;
  std::size_t components_;
  std::vector<Coefficients> all_;
  std::vector<AxisWidths<T>> widths_;
};

}  // namespace relaxcheck::detail
