// The states on the sides of each cell of a Cartesian grid: its centre, plus or minus half a limited slope.
// Suliciu's scheme limits its own variables, and the others the conserved ones. Hancock's step first moves
// each centre on by half a step, which makes one stage second order in time. Van Leer 1984.
//
// The centres get their ghosts from the boundary conditions, so no stencil reads a corner.
#pragma once

#include "solver/detail/transport/cell_widths.hpp"
#include "solver/detail/transport/transport.hpp"
#include "solver/detail/vector/vector_kernels.hpp"

namespace relaxcheck::detail {

template <class T>
class CellSides {
 public:
  explicit CellSides(const StepContext<T>& context)
      : context_(context),
        layout_(context.layout),
        strips_(layout_.shape, context.threads),
        components_(context.domain.components()),
        axes_(layout_.shape.dimensions),
        sides_(context.method.limiter.symmetric() ? 1 : 2),
        fluid_(context.method.scheme == FaceScheme::suliciu ? context.domain.law->fluid_form()
                                                            : std::nullopt),
        variables_(fluid_ ? components_ : 0, layout_.size),
        offsets_(axes_ * sides_ * components_, layout_.size),
        work_(fluid_ ? 0 : context.threads, Field<T>(work_rows(), strips_.width())),
        predicted(context.method.time == TimeScheme::hancock ? components_ : 0, layout_.size) {
    for (std::size_t b = 0; b < offsets_.blocks(); ++b) std::fill_n(offsets_.block(b), layout_.size, T(0));
    if constexpr (std::same_as<T, double> || std::same_as<T, High>) {
      if (fluid_) one_lane_ = suliciu_kernels<T>(fluid_->index);
    }
  }

  void prepare(const T& dt) {
    for (std::size_t axis = 0; axis < axes_; ++axis)
      half_ratios_[axis].set(AxisWidths<T>(context_.domain, axis).cells,
                             [&](const T& h) -> T { return dt / (h + h); });
  }

  /// Finds the slopes of a state that has its ghosts, and for Hancock's step the cells of `predicted`.
  /// Returns false if it saw that the state is not physical.
  bool reconstruct(const Field<T>& u) {
    const bool physical = centre_on(u, layout_.ghost_width);
    strips_.all_rows([&](std::size_t thread, const Index& cell, std::size_t count) {
      for (std::size_t axis = 0; axis < axes_ && !context_.method.first_order(); ++axis)
        with_ghosts(cell, count, axis, 1, [&](auto... row) { limit(axis, row...); });
      if (predicted.blocks() > 0) fluid_ ? predict_fluid(cell, count) : predict(cell, count, work_[thread]);
      return true;
    });
    return physical;
  }

  /// Takes the centres from a state that has its ghosts, of which `depth` layers are read.
  bool centre_on(const Field<T>& u, std::size_t depth) {
    centres_ = fluid_ ? &variables_ : &u;
    return !fluid_ || strips_.all_rows([&](std::size_t /*thread*/, const Index& cell, std::size_t count) {
      bool physical = true;
      for (std::size_t axis = 0; axis < axes_; ++axis) {
        with_ghosts(cell, count, axis, depth, [&](std::size_t offset, std::size_t size) {
          if (axis > 0 && offset == layout_.offset(cell)) return;
          physical &= kernels_for(size).variables(
              {*fluid_, fluid_rows(u, 0, offset), fluid_rows(variables_, 0, offset), size});
        });
      }
      return physical;
    });
  }

  /// Through the faces on the low sides of the cells from `offset` on.
  void suliciu_fluxes(std::size_t axis, std::size_t offset, std::size_t count, const Rows<T>& flux) const {
    const std::size_t behind = offset - layout_.stride[axis];
    SuliciuRow<T> row{
        .fluid = *fluid_,
        .variables = {fluid_rows(variables_, 0, behind, axis), fluid_rows(variables_, 0, offset, axis)},
        .offsets = {fluid_rows(offsets_, first_offset(axis, 1), behind, axis),
                    fluid_rows(offsets_, first_offset(axis, 0), offset, axis)},
        .count = count};
    std::copy_n(flux.begin(), components_, row.flux.begin());
    std::swap(row.flux[1], row.flux[1 + axis]);
    kernels_for(count).faces(row);
  }

  std::size_t work_rows() const { return 4 * components_; }
  /// Where `find_side` leaves a state, and its flux.
  std::size_t state_row(std::size_t side) const { return side * components_; }
  std::size_t flux_row(std::size_t side) const { return (2 + side) * components_; }

  /// For the other schemes: the low (0) or the high (1) side of the cells from `offset` on.
  void find_side(std::size_t axis, std::size_t side, std::size_t offset, std::size_t count,
                 Field<T>& work) const {
    for (std::size_t c = 0; c < components_; ++c) {
      const T* const centres = centres_->block(c) + offset;
      const T* const offsets = offsets_.block(first_offset(axis, side) + c) + offset;
      T* const states = work.block(state_row(side) + c);
      for (std::size_t i = 0; i < count; ++i)
        states[i] = side == 0 ? T(centres[i] - offsets[i]) : T(centres[i] + offsets[i]);
    }
    context_.kernels.flux(*context_.domain.law, axis, work.const_rows(state_row(side), components_, 0),
                          work.rows(flux_row(side), components_, 0), count);
  }

 private:
  std::size_t first_offset(std::size_t axis, std::size_t side) const {
    return (axis * sides_ + side % sides_) * components_;
  }

  // With `axis` as the first one.
  template <class Values>
  auto fluid_rows(Values& field, std::size_t first, std::size_t offset, std::size_t axis = 0) const {
    FluidRows<std::remove_pointer_t<decltype(field.block(0))>> rows{};
    for (std::size_t c = 0; c < components_; ++c) rows[c] = field.block(first + c) + offset;
    std::swap(rows[1], rows[1 + axis]);
    return rows;
  }

  const SuliciuKernels<T>& kernels_for([[maybe_unused]] std::size_t count) const {
    if constexpr (std::same_as<T, double>) {
      if (packs_ != nullptr && count >= packs_->width) return packs_->fluids[fluid_->index].suliciu;
    }
    return one_lane_;
  }

  // Calls `visit(offset, count)` with some cells of a row, and with the ghosts that they border along an
  // axis.
  template <class Visit>
  void with_ghosts(const Index& cell, std::size_t count, std::size_t axis, std::size_t depth,
                   const Visit& visit) const {
    const std::size_t offset = layout_.offset(cell);
    const std::size_t below = cell[axis] == 0 ? depth : 0;
    const std::size_t above = cell[axis] + (axis == 0 ? count : 1) == layout_.shape.cells[axis] ? depth : 0;
    if (axis == 0) return visit(offset - below, below + count + above);
    for (std::size_t n = 0; n <= below + above; ++n)
      visit(offset + n * layout_.stride[axis] - below * layout_.stride[axis], count);
  }

  void limit(std::size_t axis, std::size_t offset, std::size_t count) {
    for (std::size_t c = 0; c < components_; ++c) {
      const T* const cells = centres_->block(c) + offset;
      context_.kernels.slopes({.limiter = context_.method.limiter.kind,
                               .formula = context_.formula ? &*context_.formula : nullptr,
                               .cells = {cells - layout_.stride[axis], cells, cells + layout_.stride[axis]},
                               .offsets = {offsets_.block(first_offset(axis, 0) + c) + offset,
                                           offsets_.block(first_offset(axis, 1) + c) + offset},
                               .count = count});
    }
  }

  void predict_fluid(const Index& cell, std::size_t count) {
    const std::size_t offset = layout_.offset(cell);
    HalfStepRow<T> row{.fluid = *fluid_,
                       .variables = fluid_rows(*centres_, 0, offset),
                       .out = fluid_rows(predicted, 0, offset),
                       .count = count};
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      row.offsets[axis] = {fluid_rows(std::as_const(offsets_), first_offset(axis, 0), offset),
                           fluid_rows(std::as_const(offsets_), first_offset(axis, 1), offset)};
      row.half_ratios[axis] = half_ratios_[axis].from(cell[0]);
    }
    kernels_for(count).half_step(row);
  }

  // By the fluxes of a cell's own sides. Toro 2009, section 14.4.1.
  void predict(const Index& cell, std::size_t count, Field<T>& work) {
    const std::size_t offset = layout_.offset(cell);
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      for (std::size_t side = 0; side < 2; ++side) find_side(axis, side, offset, count, work);
      for (std::size_t c = 0; c < components_; ++c) {
        context_.kernels.update({.base = (axis == 0 ? *centres_ : predicted).block(c) + offset,
                                 .behind = work.block(flux_row(0) + c),
                                 .ahead = work.block(flux_row(1) + c),
                                 .ratio = half_ratios_[axis].from(cell[0]),
                                 .out = predicted.block(c) + offset,
                                 .count = count});
      }
    }
  }

  std::array<WidthCoefficient<T>, 3> half_ratios_;
  const StepContext<T>& context_;

  const Layout& layout_;
  Strips strips_;
  std::size_t components_;
  std::size_t axes_;
  std::size_t sides_;                  // that have offsets of their own
  std::optional<FluidForm<T>> fluid_;  // for Suliciu's scheme only
  Field<T> variables_;
  Field<T> offsets_;
  std::vector<Field<T>> work_;  // for each thread
  const Field<T>* centres_ = nullptr;
  const VectorKernels* packs_ = context_.kernels.packs();
  SuliciuKernels<T> one_lane_;

 public:
  /// The conserved variables after half a step.
  Field<T> predicted;
};

}  // namespace relaxcheck::detail
