// Areas and face vectors of a curved 2-D grid, stored like a field. They come from straight edges between
// the vertices, so that the face vectors of each cell sum to zero and a uniform flow is kept.
#pragma once

#include "solver/detail/domain.hpp"

namespace relaxcheck::detail {

template <class T>
struct CurvedMetrics {
  /// Entry n belongs to cell n, or to the face on its low side.
  struct Axis {
    std::vector<T> normal_x, normal_y, length;
    std::vector<T> reach;           // the mean area of the face's two cells, over its length
    std::vector<T> mean_x, mean_y;  // the mean of the cell's two face vectors
  };

  std::vector<T> area;
  std::array<Axis, 2> axes;

  CurvedMetrics(const Domain<T>& domain, const Layout& layout) : area(layout.size) {
    for (std::size_t number = 0; number < layout.shape.count(); ++number) {
      const Index cell = layout.shape.index_of(number);
      area[layout.offset(cell)] = domain.grid.volume(cell);
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
      Axis& m = axes[axis];
      for (auto* values : {&m.normal_x, &m.normal_y, &m.length, &m.reach, &m.mean_x, &m.mean_y}) {
        values->resize(layout.size);
      }
      for (std::size_t line = 0; line < layout.shape.cells[1 - axis]; ++line) {
        measure_line(domain, layout, axis, line);
      }
    }
  }

 private:
  void measure_line(const Domain<T>& domain, const Layout& layout, std::size_t axis, std::size_t line) {
    using std::sqrt;
    Axis& m = axes[axis];
    const std::size_t cells = layout.shape.cells[axis];
    const std::size_t stride = layout.stride[axis];
    const std::size_t first = layout.first + line * layout.stride[1 - axis];
    for (std::size_t n = 0; n <= cells; ++n) {
      const FaceVector<T> face = domain.grid.face_vector(axis, axis == 0 ? n : line, axis == 0 ? line : n);
      const std::size_t at = first + n * stride;
      m.length[at] = sqrt(face.x * face.x + face.y * face.y);
      m.normal_x[at] = face.x / m.length[at];
      m.normal_y[at] = face.y / m.length[at];
      for (const std::size_t cell : {at - stride, at}) {
        m.mean_x[cell] += face.x / 2;
        m.mean_y[cell] += face.y / 2;
      }
    }
    const std::size_t end = first + cells * stride;
    for (std::size_t layer = 0; layer < ghost_layers; ++layer) {
      const std::size_t low = first + layer * stride;
      const std::size_t high = end - (layer + 1) * stride;
      measure_ghost(m, domain.boundaries[axis][0].kind, first - (layer + 1) * stride, first, {high, first, low});
      measure_ghost(m, domain.boundaries[axis][1].kind, end + layer * stride, end, {low, end - stride, high});
    }
    for (std::size_t at = first; at <= end; at += stride) {
      m.reach[at] = (area[at - stride] + area[at]) / (2 * m.length[at]);
    }
  }

  struct Sources {
    std::size_t wrapped, nearest, mirrored;
  };

  void measure_ghost(Axis& m, BoundaryKind kind, std::size_t ghost, std::size_t wall, const Sources& sources) {
    const std::size_t source = kind == BoundaryKind::periodic     ? sources.wrapped
                               : kind == BoundaryKind::reflecting ? sources.mirrored
                                                                  : sources.nearest;
    area[ghost] = area[source];
    m.mean_x[ghost] = m.mean_x[source];
    m.mean_y[ghost] = m.mean_y[source];
    if (kind != BoundaryKind::reflecting) return;
    const T along = m.mean_x[source] * m.normal_x[wall] + m.mean_y[source] * m.normal_y[wall];
    m.mean_x[ghost] = 2 * along * m.normal_x[wall] - m.mean_x[source];
    m.mean_y[ghost] = 2 * along * m.normal_y[wall] - m.mean_y[source];
  }
};

}  // namespace relaxcheck::detail
