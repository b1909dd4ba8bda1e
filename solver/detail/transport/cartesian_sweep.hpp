// One thread's pass over a strip of a Cartesian grid, a row at a time, so that fluxes and face values live
// in the cache only. Jin and Xin 1995 (3.4) and (3.28).
#pragma once

#include "solver/detail/transport/face_coefficients.hpp"
#include "solver/detail/transport/strips.hpp"

namespace relaxcheck::detail {

template <class T>
class CartesianSweep {
 public:
  /// `coefficients` has one entry for each axis and component.
  CartesianSweep(const StepContext<T>& context, const std::vector<FaceCoefficients<T>>& coefficients,
                 const Strips& strips)
      : context_(context),
        coefficients_(coefficients),
        components_(context.domain.components()),
        faces_(context.blank_faces()),
        partial_(context.domain.dimensions() > 1 ? components_ : 0, strips.width()) {
    const std::size_t size = strips.width() + 2 * aligned_size<T>(ghost_layers);
    const bool relaxing = context.method.relaxing();
    sets_.reserve(strips.carried_sets());
    for (std::size_t set = 0; set < strips.carried_sets(); ++set) {
      const std::size_t face_rows = set == 0 ? 1 : 2 * components_;
      sets_.push_back({Field<T>(relaxing ? 0 : (set == 0 ? 1 : ring) * components_, size),
                       Field<T>(face_rows, size), Field<T>(relaxing ? face_rows : 0, size)});
    }
  }

  bool advance(const Stage<T>& stage, const Strip& strip, std::size_t thread) {
    stage_ = &stage;
    count_ = strip.count;
    physical_ = true;
    for (std::size_t j = strip.rows.begin; j < strip.rows.end; ++j) {
      const std::size_t offset = context_.layout.offset({strip.column, j, strip.plane});
      scratch_ = sets_.data();
      advance_along_row(offset, strip.column);
      for (std::size_t axis = 1; axis < context_.domain.dimensions(); ++axis) {
        scratch_ = &sets_[strip.set_of(axis, j)];
        if (strip.starts(axis, j)) start_across_rows(axis, offset);
        advance_across_rows(axis, offset);
      }
      if (stage.epilogue != nullptr) stage.epilogue->finish_row(thread, offset, count_);
    }
    return physical_;
  }

 private:
  static constexpr std::size_t ring = 4;
  static constexpr std::size_t margin = aligned_size<T>(ghost_layers);

  struct Scratch {
    Field<T> fluxes;  // across rows, a ring of the last four rows
    Field<T> face_v;  // across rows, the faces behind and ahead in turn
    Field<T> face_u;
    std::size_t turn = 0;
  };

  void load_flux(std::size_t axis, std::size_t slot, std::size_t offset, std::size_t start,
                 std::size_t count) {
    if (stage_->v != nullptr) return;
    physical_ &=
        context_.kernels.flux(*context_.domain.law, axis, stage_->u.const_rows(0, components_, offset),
                              scratch_->fluxes.rows(slot * components_, components_, start), count);
  }

  void advance_along_row(std::size_t offset, std::size_t column) {
    Scratch& scratch = *scratch_;
    const std::size_t first = offset - ghost_layers;
    load_flux(0, 0, first, margin - ghost_layers, count_ + 2 * ghost_layers);
    faces_.face_v = scratch.face_v.block(0);
    faces_.face_u = stage_->v != nullptr ? scratch.face_u.block(0) : nullptr;
    faces_.count = count_ + 1;
    faces_.axis = 0;
    for (std::size_t c = 0; c < components_; ++c) {
      const T* u = stage_->u.block(c) + first;
      const T* v = stage_->v != nullptr ? stage_->v->block(c) + first
                                        : scratch.fluxes.block(c) + margin - ghost_layers;
      faces_.u = {u, u + 1, u + 2, u + 3};
      faces_.v = {v, v + 1, v + 2, v + 3};
      coefficients_[c].attach(faces_, column);
      context_.kernels.faces(faces_);
      update_u(0, c, offset, column, faces_.face_v, faces_.face_v + 1);
      if (stage_->v != nullptr) update_v(c, offset, column, faces_.face_u, faces_.face_u + 1);
    }
  }

  // The faces between the row at `offset` and the next, whose stencil is the last four rows loaded.
  void faces_across_rows(std::size_t axis, std::size_t c, std::size_t offset) {
    Scratch& scratch = *scratch_;
    const std::size_t stride = context_.layout.stride[axis];
    for (std::size_t n = 0; n < ring; ++n) {
      const std::size_t at = offset + n * stride - stride;
      faces_.u[n] = stage_->u.block(c) + at;
      faces_.v[n] = stage_->v != nullptr ? stage_->v->block(axis * components_ + c) + at
                                         : scratch.fluxes.block((scratch.turn + n) % ring * components_ + c);
    }
    const std::size_t block = scratch.turn % 2 * components_ + c;
    faces_.face_v = scratch.face_v.block(block);
    faces_.face_u = stage_->v != nullptr ? scratch.face_u.block(block) : nullptr;
    faces_.count = count_;
    faces_.axis = axis;
    coefficients_[axis * components_ + c].attach(faces_, 0);
    context_.kernels.faces(faces_);
  }

  void start_across_rows(std::size_t axis, std::size_t offset) {
    const std::size_t stride = context_.layout.stride[axis];
    scratch_->turn = 0;
    for (std::size_t n = 0; n < ring; ++n) load_flux(axis, n, offset + n * stride - 2 * stride, 0, count_);
    for (std::size_t c = 0; c < components_; ++c) faces_across_rows(axis, c, offset - stride);
  }

  void advance_across_rows(std::size_t axis, std::size_t offset) {
    Scratch& scratch = *scratch_;
    load_flux(axis, scratch.turn % ring, offset + 2 * context_.layout.stride[axis], 0, count_);
    const std::size_t behind = scratch.turn++ % 2 * components_;
    for (std::size_t c = 0; c < components_; ++c) {
      faces_across_rows(axis, c, offset);
      update_u(axis, c, offset, 0, scratch.face_v.block(behind + c), faces_.face_v);
      if (stage_->v == nullptr) continue;
      update_v(axis * components_ + c, offset, 0, scratch.face_u.block(behind + c), faces_.face_u);
    }
  }

  // Each axis takes its share off in turn; the last one writes the result.
  void update_u(std::size_t axis, std::size_t c, std::size_t offset, std::size_t column, const T* behind,
                const T* ahead) {
    const bool last = axis + 1 == context_.domain.dimensions();
    T* const out = last ? stage_->u_out.block(c) + offset : partial_.block(c);
    context_.kernels.update({.base = axis == 0 ? stage_->u.block(c) + offset : partial_.block(c),
                             .behind = behind,
                             .ahead = ahead,
                             .ratio = coefficients_[axis * components_ + c].u_ratio.from(column),
                             .partner = last && stage_->average ? out : nullptr,
                             .out = out,
                             .count = count_});
  }

  void update_v(std::size_t block, std::size_t offset, std::size_t column, const T* behind, const T* ahead) {
    T* const out = stage_->v_out->block(block) + offset;
    context_.kernels.update({.base = stage_->v->block(block) + offset,
                             .behind = behind,
                             .ahead = ahead,
                             .ratio = coefficients_[block].v_ratio.from(column),
                             .partner = stage_->average ? out : nullptr,
                             .out = out,
                             .count = count_});
  }

  const StepContext<T>& context_;
  const std::vector<FaceCoefficients<T>>& coefficients_;
  std::size_t components_;
  FaceRow<T> faces_;
  Field<T> partial_;
  std::vector<Scratch> sets_;
  Scratch* scratch_ = nullptr;  // of the row and the axis in hand
  const Stage<T>* stage_ = nullptr;
  std::size_t count_ = 0;
  bool physical_ = true;
};

}  // namespace relaxcheck::detail
