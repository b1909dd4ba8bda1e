// Fills the ghost cells from the boundary conditions, with v consistent with equilibrium
// (Jin and Xin 1995, section 5). Corners are left alone: no stencil reads them.
#pragma once

#include "solver/detail/grid/domain.hpp"
#include "solver/detail/transport/parallel.hpp"

namespace relaxcheck::detail {

/// `v` holds one block for each axis and component, or is null for a relaxed scheme.
template <class T>
struct GhostTask {
  const Domain<T>& domain;
  const Layout& layout;
  Field<T>& u;
  Field<T>* v;
  const T& time;
  std::size_t threads = 1;
};

template <class T>
class GhostFiller {
 public:
  explicit GhostFiller(const GhostTask<T>& task) : task_(task), components_(task.domain.components()) {}

  // Each thread takes the ghosts beside the rows that it advances, which are in its cache already.
  void fill() {
    const std::size_t threads = task_.layout.shape.dimensions == 1 ? 1 : task_.threads;
    in_parallel(threads, threads, [&](std::size_t thread) {
      const Shape& shape = task_.layout.shape;
      for (std::size_t plane = 0; plane < shape.cells[2]; ++plane) {
        for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
          for (std::size_t side = 0; side < 2; ++side) fill_side(axis, side, plane, thread, threads);
        }
      }
    });
  }

 private:
  void fill_side(std::size_t axis, std::size_t side, std::size_t plane, std::size_t thread,
                 std::size_t threads) {
    if (task_.domain.meets_another_slab(axis, side)) return;
    const Shape& shape = task_.layout.shape;
    const Range rows = share_of(shape.cells[1], thread, threads);
    if (axis == 0) fill_line(axis, side, {0, rows.begin, plane}, rows.end - rows.begin);
    if (axis == 1 && thread == side * (threads - 1)) fill_line(axis, side, {0, 0, plane}, shape.cells[0]);
    if (axis < 2 || plane != side * (shape.cells[2] - 1)) return;
    for (std::size_t j = rows.begin; j < rows.end; ++j) fill_line(axis, side, {0, j, 0}, shape.cells[0]);
  }

  // `count` neighbouring cells of the boundary, from `cell` on, along the first other axis.
  void fill_line(std::size_t axis, std::size_t side, Index cell, std::size_t count) {
    const std::size_t along = axis == 0 ? 1 : 0;
    const std::size_t step = task_.layout.stride[along];
    const Boundary<T>& boundary = task_.domain.boundaries[axis][side];
    const std::size_t cells = task_.layout.shape.cells[axis];
    const std::size_t stride = task_.layout.stride[axis];
    cell[axis] = side == 0 ? 0 : cells - 1;
    const std::size_t edge = task_.layout.offset(cell);
    for (std::size_t layer = 0; layer < task_.layout.ghost_width; ++layer) {
      const std::size_t ghost = side == 0 ? edge - (layer + 1) * stride : edge + (layer + 1) * stride;
      if (boundary.kind == BoundaryKind::periodic) {
        copy(side == 0 ? ghost + cells * stride : ghost - cells * stride, ghost, count, step);
      } else if (boundary.kind == BoundaryKind::outflow) {
        copy(edge, ghost, count, step);
      } else {
        const std::size_t mirror = side == 0 ? edge + layer * stride : edge - layer * stride;
        for (std::size_t i = 0; i < count; ++i) {
          Index at = cell;
          at[along] += i;
          if (boundary.kind == BoundaryKind::reflecting ||
              !prescribe(axis, side, at, layer, ghost + i * step)) {
            reflect(axis, wall_normal(axis, side, at), mirror + i * step, ghost + i * step);
          }
        }
      }
    }
  }

  void copy(std::size_t from, std::size_t to, std::size_t count, std::size_t step) {
    for (Field<T>* field : {&task_.u, task_.v}) {
      for (std::size_t b = 0; field != nullptr && b < field->blocks(); ++b) {
        T* const values = field->block(b);
        for (std::size_t i = 0; i < count; ++i) values[to + i * step] = values[from + i * step];
      }
    }
  }

  Point<T> ghost_centre(std::size_t axis, std::size_t side, Index cell, std::size_t layer) const {
    Point<T> centre = task_.domain.grid.centre(cell);
    cell[axis] = side == 0 ? cell[axis] + 1 : cell[axis] - 1;
    const Point<T> inner = task_.domain.grid.centre(cell);
    for (std::size_t c = 0; c < 3; ++c) {
      centre[c] = centre[c] + T(static_cast<int>(layer + 1)) * (centre[c] - inner[c]);
    }
    return centre;
  }

  bool prescribe(std::size_t across, std::size_t side, Index beside, std::size_t layer, std::size_t ghost) {
    const Boundary<T>& boundary = task_.domain.boundaries[across][side];
    const Point<T> centre = ghost_centre(across, side, beside, layer);
    std::array<T, most_components> state{};
    if (boundary.cells.empty() && !boundary.state(centre, task_.time, std::span(state.data(), components_)))
      return false;
    Shape listed = task_.layout.shape;
    listed.cells[across] = most_ghost_width;
    beside[across] = side == 0 ? most_ghost_width - 1 - layer : layer;
    for (std::size_t c = 0; c < boundary.cells.size(); ++c)
      state[c] = boundary.cells[c][listed.number_of(beside)];
    for (std::size_t c = 0; c < components_; ++c) task_.u.block(c)[ghost] = state[c];
    if (task_.v == nullptr) return true;
    const Law<T>& law = *task_.domain.law;
    Rows<const T> cell = task_.u.const_rows(0, components_, ghost);
    for (std::size_t n = 0; n < law.coordinates(); ++n) cell[components_ + n] = &centre[n];
    for (std::size_t axis = 0; axis < task_.domain.dimensions(); ++axis)
      law.flux(axis, cell, task_.v->rows(axis * components_, components_, ghost), 1, nullptr);
    return true;
  }

  // Not of unit length on a curved grid.
  Point<T> wall_normal(std::size_t axis, std::size_t side, Index cell) const {
    Point<T> normal{T(0), T(0), T(0)};
    normal[axis] = T(1);
    if (!task_.domain.grid.curved()) return normal;
    cell[axis] += side;
    const FaceVector<T> face = task_.domain.grid.face_vector(axis, cell[0], cell[1]);
    return {face.x, face.y, T(0)};
  }

  // The mirror image: the law's vectors are reflected, and v is reflected both as a vector and in those.
  void reflect(std::size_t across, const Point<T>& normal, std::size_t mirror, std::size_t ghost) {
    copy(mirror, ghost, 1, 1);
    const std::size_t dimensions = task_.domain.dimensions();
    const T scale = T(2) / (normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    const auto flip = [&](Field<T>& field, std::size_t first_block, std::size_t block_step) {
      const auto at = [&](std::size_t axis) -> T& {
        return field.block(first_block + axis * block_step)[ghost];
      };
      T along(0);
      for (std::size_t axis = 0; axis < dimensions; ++axis) along = along + normal[axis] * at(axis);
      for (std::size_t axis = 0; axis < dimensions; ++axis)
        at(axis) = at(axis) - scale * along * normal[axis];
    };
    const std::vector<std::size_t>& vectors = task_.domain.law->vectors();
    for (const std::size_t first : vectors) flip(task_.u, first, 1);
    for (const std::size_t c : task_.domain.law->reversed_by(across)) {
      task_.u.block(c)[ghost] = -task_.u.block(c)[ghost];
      for (std::size_t b = c; task_.v != nullptr && b < task_.v->blocks(); b += components_)
        task_.v->block(b)[ghost] = -task_.v->block(b)[ghost];
    }
    if (task_.v == nullptr) return;
    for (std::size_t c = 0; c < components_; ++c) flip(*task_.v, c, components_);
    for (const std::size_t first : vectors) {
      for (std::size_t axis = 0; axis < dimensions; ++axis) flip(*task_.v, axis * components_ + first, 1);
    }
  }

  const GhostTask<T>& task_;
  std::size_t components_;
};

}  // namespace relaxcheck::detail
