// Transport on a Cartesian grid a whole line of cells at a time, for methods that look at all the components
// of a face together: local speeds, and positivity. Where neither changes a face, the result has the bits of
// CartesianTransport's.
#pragma once

#include <atomic>

#include "solver/detail/transport/face_coefficients.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "solver/detail/transport/positive_flux.hpp"
#include "solver/detail/transport/strips.hpp"

namespace relaxcheck::detail {

template <class T>
class LineTransport final : public Transport<T> {
 public:
  explicit LineTransport(const StepContext<T>& context)
      : context_(context),
        components_(context.domain.components()),
        partial_(context.domain.dimensions() > 1 ? components_ : 0, context.layout.size) {
    const Shape& shape = context.layout.shape;
    const std::size_t longest = std::ranges::max(shape.cells) + 2 * ghost_layers;
    for (std::size_t axis = 0; axis < shape.dimensions; ++axis) widths_.emplace_back(context.domain, axis);
    for (std::size_t thread = 0; thread < context.threads; ++thread) {
      const Field<T> each(components_, longest);
      scratch_.push_back({each, each, each, each, Field<T>(coefficient_rows, longest)});
    }
  }

  void prepare(const Speeds<T>& speeds, const T& dt) override {
    speeds_ = speeds;
    dt_ = dt;
  }

  bool apply(const Stage<T>& stage) override {
    std::atomic<bool> physical = true;
    for (std::size_t axis = 0; axis < widths_.size(); ++axis) {
      Shape ends = context_.layout.shape;
      ends.cells[axis] = 1;
      in_parallel(context_.threads, context_.threads, [&](std::size_t thread) {
        const Range lines = share_of(ends.count(), thread, context_.threads);
        for (std::size_t n = lines.begin; n < lines.end; ++n) {
          if (!advance_line(stage, axis, context_.layout.offset(ends.index_of(n)), scratch_[thread]))
            physical = false;
        }
      });
    }
    if (stage.epilogue != nullptr) finish_rows(*stage.epilogue);
    return physical;
  }

 private:
  enum Coefficients : std::size_t {
    speed,
    damping,
    slowness,
    slope_weight,
    ratio,
    base,
    partner,
    behind,
    ahead,
    coefficient_rows
  };

  struct Scratch {
    Field<T> u;  // of a line, with its ghosts
    Field<T> v;
    Field<T> face_v;
    Field<T> face_u;
    Field<T> rows;
  };

  static const T& at(const std::vector<T>& widths, std::size_t i) {
    return widths[widths.size() == 1 ? 0 : i];
  }

  static void gather(const T* from, std::size_t stride, std::size_t count, T* to) {
    for (std::size_t i = 0; i < count; ++i) to[i] = from[i * stride];
  }

  bool advance_line(const Stage<T>& stage, std::size_t axis, std::size_t offset, Scratch& own) {
    const std::size_t cells = context_.layout.shape.cells[axis];
    const std::size_t stride = context_.layout.stride[axis];
    const std::size_t first = offset - ghost_layers * stride;
    const std::size_t length = cells + 2 * ghost_layers;
    for (std::size_t c = 0; c < components_; ++c) {
      gather(stage.u.block(c) + first, stride, length, own.u.block(c));
      if (stage.v != nullptr)
        gather(stage.v->block(axis * components_ + c) + first, stride, length, own.v.block(c));
    }
    const bool physical = stage.v != nullptr || context_.kernels.flux(*context_.domain.law, axis,
                                                                      own.u.const_rows(0, components_, 0),
                                                                      own.v.rows(0, components_, 0), length);
    set_coefficients(axis, cells + 1, own);
    for (std::size_t c = 0; c < components_; ++c) find_faces(c, cells + 1, stage.v != nullptr, own);
    if (context_.method.positivity && !context_.method.first_order()) {
      keep_admissible(*context_.domain.law, own.u.const_rows(0, components_, 1),
                      own.v.const_rows(0, components_, 1), own.rows.block(damping),
                      own.face_v.rows(0, components_, 0), cells + 1);
    }
    T* const ratios = own.rows.block(ratio);
    const std::vector<T>& widths = widths_[axis].cells;
    for (std::size_t i = 0; i < cells; ++i)
      ratios[i] = i > 0 && widths.size() == 1 ? ratios[0] : T(dt_ / widths[i]);
    const bool last = axis + 1 == widths_.size();
    for (std::size_t c = 0; c < components_; ++c) {
      update((axis == 0 ? stage.u.block(c) : partial_.block(c)) + offset,
             {own.face_v.block(c), own.face_v.block(c) + 1},
             (last ? stage.u_out : partial_).block(c) + offset, last && stage.average, axis, own);
    }
    if (stage.v == nullptr) return physical;
    for (std::size_t block = axis * components_; block < (axis + 1) * components_; ++block) {
      find_changes_of_v(block % components_, cells, own);
      update(stage.v->block(block) + offset, {own.rows.block(behind), own.rows.block(ahead)},
             stage.v_out->block(block) + offset, stage.average, axis, own);
    }
    return physical;
  }

  // a u_x is not in conservation form, so each face acts on v with its own a.
  static void find_changes_of_v(std::size_t c, std::size_t cells, Scratch& own) {
    const T* speeds = own.rows.block(speed);
    const T* u = own.u.block(c) + ghost_layers;
    const T* faces = own.face_u.block(c);
    for (std::size_t i = 0; i < cells; ++i) {
      own.rows.block(behind)[i] = square(speeds[i]) * (faces[i] - u[i]);
      own.rows.block(ahead)[i] = square(speeds[i + 1]) * (faces[i + 1] - u[i]);
    }
  }

  void set_coefficients(std::size_t axis, std::size_t faces, Scratch& own) const {
    const Method& method = context_.method;
    const T& most = speeds_[axis][0];
    T* const speeds = own.rows.block(speed);
    if (method.local_speed) {
      context_.kernels.speeds(*context_.domain.law, {axis, own.u.const_rows(0, components_, 0),
                                                     method.first_order() ? 1U : 2U, &most, speeds, faces});
    } else {
      std::fill_n(speeds, faces, most);
    }
    for (std::size_t i = 0; i < faces; ++i) {
      const T& width = at(widths_[axis].faces, i);
      const T& own_damping = own.rows.block(damping)[i] = context_.damping(speeds[i], width, dt_);
      own.rows.block(slope_weight)[i] = context_.slope_weight(speeds[i], width, dt_);
      if (method.relaxing()) own.rows.block(slowness)[i] = own_damping / square(speeds[i]);
    }
  }

  void find_faces(std::size_t c, std::size_t faces, bool relaxing, Scratch& own) const {
    FaceRow<T> row = context_.blank_faces();
    const T* u = own.u.block(c);
    const T* v = own.v.block(c);
    row.u = {u, u + 1, u + 2, u + 3};
    row.v = {v, v + 1, v + 2, v + 3};
    row.speed = Coefficient<T>::varying(own.rows.block(speed));
    row.damping = Coefficient<T>::varying(own.rows.block(damping));
    row.slowness = Coefficient<T>::varying(own.rows.block(slowness));
    row.slope_weight = Coefficient<T>::varying(own.rows.block(slope_weight));
    row.face_v = own.face_v.block(c);
    row.face_u = relaxing ? own.face_u.block(c) : nullptr;
    row.count = faces;
    context_.kernels.faces(row);
  }

  void update(const T* from, const std::array<const T*, 2>& faces, T* to, bool average, std::size_t axis,
              Scratch& own) const {
    const std::size_t cells = context_.layout.shape.cells[axis];
    const std::size_t stride = context_.layout.stride[axis];
    T* const values = own.rows.block(base);
    gather(from, stride, cells, values);
    if (average) gather(to, stride, cells, own.rows.block(partner));
    context_.kernels.update({.base = values,
                             .behind = faces[0],
                             .ahead = faces[1],
                             .ratio = Coefficient<T>::varying(own.rows.block(ratio)),
                             .partner = average ? own.rows.block(partner) : nullptr,
                             .out = values,
                             .count = cells});
    for (std::size_t i = 0; i < cells; ++i) to[i * stride] = values[i];
  }

  void finish_rows(RowEpilogue& epilogue) const {
    Strips(context_.layout.shape, context_.threads).all_of([&](std::size_t thread, const Strip& strip) {
      for (std::size_t j = strip.rows.begin; j < strip.rows.end; ++j)
        epilogue.finish_row(thread, context_.layout.offset({strip.column, j, strip.plane}), strip.count);
      return true;
    });
  }

  const StepContext<T>& context_;
  std::size_t components_;
  std::vector<AxisWidths<T>> widths_;
  Field<T> partial_;  // after the axes so far
  std::vector<Scratch> scratch_;
  Speeds<T> speeds_{};
  T dt_{0};
};

}  // namespace relaxcheck::detail
