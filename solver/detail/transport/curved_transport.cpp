// Transport on a curved 2-D grid by Tang II's Methods I (2.8) and II (2.10); docs/solver.md has the formulas.
// Cells hold Cartesian U, V and W under every method, so the source stages are those of a Cartesian grid.
#include <atomic>

#include "solver/detail/grid/curved_metrics.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "solver/detail/transport/transport.hpp"
#include "solver/detail/vector/vector_kernels.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
class CurvedTransport final : public Transport<T> {
 public:
  explicit CurvedTransport(const StepContext<T>& context)
      : context_(context),
        layout_(context.layout),
        method_(context.domain.grid.curved_method),
        components_(context.domain.components()),
        metrics_(context.domain, layout_),
        speed_(2 * components_, layout_.size),
        damping_(2 * components_, layout_.size),
        slowness_(2 * components_, layout_.size),
        ratio_(layout_.size) {
    half_.set(T(1) / 2);
    if (!printed() && context.has_wave_kernels(layout_.shape.cells[0])) packs_ = context.kernels.packs();
    const std::size_t size = layout_.stride[1];
    const bool relaxing = context.method.relaxing();
    scratch_.assign(context.threads, {{relaxing ? 0 : ring * 2 * components_, size},
                                      {3 * components_, size},
                                      {relaxing ? 3 * components_ : 0, size},
                                      {working_rows, size}});
  }

  void prepare(const Speeds<T>& speeds, const T& dt) override {
    speeds_ = speeds;
    one_speed_ = true;
    for (std::size_t c = 1; c < components_; ++c)
      one_speed_ = one_speed_ && speeds[0][c] == speeds[0][0] && speeds[1][c] == speeds[1][0];
    for (std::size_t at = 0; at < layout_.size; ++at) {
      if (metrics_.area[at] > 0) ratio_[at] = dt / metrics_.area[at];
      for (std::size_t axis = 0; axis < 2; ++axis) {
        if (metrics_.axes[axis].length[at] == 0) continue;
        for (std::size_t c = 0; c < (one_speed_ ? 1 : components_); ++c) prepare_face(axis, c, at, dt);
      }
    }
  }

  bool apply(const Stage<T>& stage) override {
    std::atomic<bool> physical = true;
    in_parallel(context_.threads, context_.threads, [&](std::size_t thread) {
      const Range rows = share_of(layout_.shape.cells[1], thread, context_.threads);
      if (rows.begin < rows.end && !advance_rows(stage, rows, thread)) physical = false;
    });
    return physical;
  }

 private:
  static constexpr std::size_t ring = 4;
  static constexpr std::size_t first_column = aligned_size<T>(ghost_layers);
  static constexpr std::size_t working_rows = 9;  // a stencil of u, one of v, and a row of zeros

  // A thread's own, so that fluxes and face values live in the cache only.
  struct Scratch {
    Field<T> equilibrium;  // of the last four rows
    Field<T> face_v;       // along the row; and across it, behind and ahead in turn
    Field<T> face_u;
    Field<T> rows;
  };

  bool printed() const { return method_ == CurvedMethod::one_as_printed; }
  const T& step_of(std::size_t axis) const { return context_.domain.grid.width[axis]; }
  std::size_t speed_block(std::size_t axis, std::size_t c) const {
    return axis * components_ + (one_speed_ ? 0 : c);
  }
  /// Of the faces on the low side of the cells of row j.
  std::size_t face_block(std::size_t axis, std::size_t j, std::size_t c) const {
    return (axis == 0 ? 2 : j % 2) * components_ + c;
  }

  bool advance_rows(const Stage<T>& stage, const Range& rows, std::size_t thread) {
    Scratch& own = scratch_[thread];
    bool physical = true;
    for (std::size_t n = 0; n < ring; ++n) physical &= find_equilibrium(stage, rows.begin + n, own);
    find_faces(stage, 1, rows.begin, own);
    for (std::size_t j = rows.begin; j < rows.end; ++j) {
      physical &= find_equilibrium(stage, j + ring, own);
      find_faces(stage, 0, j, own);
      find_faces(stage, 1, j + 1, own);
      for (std::size_t c = 0; c < components_; ++c) {
        update_u(stage, c, j, own);
        if (stage.v != nullptr) update_v(stage, c, j, own);
      }
      if (stage.epilogue != nullptr)
        stage.epilogue->finish_row(thread, layout_.offset({0, j, 0}), layout_.shape.cells[0]);
    }
    return physical;
  }

  void prepare_face(std::size_t axis, std::size_t c, std::size_t at, const T& dt) {
    using std::sqrt;
    const auto& m = metrics_.axes[axis];
    const T& width = printed() ? step_of(axis) : m.reach[at];
    const T speed =
        method_ == CurvedMethod::two
            ? T(sqrt(square(T(speeds_[0][c] * m.normal_x[at])) + square(T(speeds_[1][c] * m.normal_y[at]))))
            : T(speeds_[axis][c] * width / step_of(axis));
    const std::size_t block = axis * components_ + c;
    speed_.block(block)[at] = speed;
    damping_.block(block)[at] = context_.damping(speed, width, dt);
    slowness_.block(block)[at] = damping_.block(block)[at] / square(speed);
  }

  // Here and in v_of, rows count from the lowest ghost row. Only the inner rows have ghosts at their ends.
  bool find_equilibrium(const Stage<T>& stage, std::size_t row, Scratch& own) const {
    const bool inner = row >= ghost_layers && row < layout_.shape.cells[1] + ghost_layers;
    const std::size_t margin = inner ? ghost_layers : 0;
    const std::size_t column = first_column - margin;
    bool physical = true;
    for (std::size_t axis = 0; stage.v == nullptr && axis < 2; ++axis) {
      physical &= context_.kernels.flux(
          *context_.domain.law, axis, stage.u.const_rows(0, components_, row * layout_.stride[1] + column),
          own.equilibrium.rows((row % ring * 2 + axis) * components_, components_, column),
          layout_.shape.cells[0] + 2 * margin);
    }
    return physical;
  }

  const T* v_of(const Stage<T>& stage, std::size_t block, std::size_t row, const Scratch& own) const {
    return first_column + (stage.v != nullptr ? stage.v->block(block) + row * layout_.stride[1]
                                              : own.equilibrium.block(row % ring * 2 * components_ + block));
  }

  // The four cells about each face of a row.
  struct Cells {
    std::array<const T*, 4> u, v_x, v_y;
  };

  // Leaves the flux of U through each whole face in face_v.
  void find_faces(const Stage<T>& stage, std::size_t axis, std::size_t j, Scratch& own) const {
    for (std::size_t c = 0; c < components_; ++c) {
      Cells cells{};
      for (std::size_t n = 0; n < 4; ++n) {
        const std::size_t row = j + (axis == 0 ? ghost_layers : n);
        const auto shift = axis == 0 ? static_cast<std::ptrdiff_t>(n) - 2 : 0;
        cells.u[n] = stage.u.block(c) + row * layout_.stride[1] + first_column + shift;
        cells.v_x[n] = v_of(stage, c, row, own) + shift;
        cells.v_y[n] = v_of(stage, components_ + c, row, own) + shift;
      }
      if (!find_faces_by_waves(cells, axis, c, j, stage.u_out.block(c), own))
        find_faces_by_kernels(cells, axis, c, j, own);
    }
    seal_walls(axis, j, own);
  }

  // Returns false if there is no such vector code for the method.
  bool find_faces_by_waves(const Cells& cells, std::size_t axis, std::size_t c, std::size_t j, const T* out,
                           Scratch& own) const {
    if constexpr (std::same_as<T, double>) {
      if (packs_ == nullptr) return false;
      const auto& m = metrics_.axes[axis];
      const std::size_t offset = layout_.offset({0, j, 0});
      const T* const speed = speed_.block(speed_block(axis, c)) + offset;
      const std::array metrics{&m.normal_x[offset], &m.normal_y[offset], speed, &m.length[offset]};
      const std::size_t next_row = j + 2 < layout_.shape.cells[1] ? layout_.stride[1] : 0;
      packs_->curved_faces({.limiter = context_.method.limiter.kind,
                            .u = cells.u,
                            .v_x = cells.v_x,
                            .v_y = cells.v_y,
                            .normal_x = metrics[0],
                            .normal_y = metrics[1],
                            .speed = speed,
                            .lengths = metrics[3],
                            .face_v = own.face_v.block(face_block(axis, j, c)),
                            .upcoming = {axis == 0 ? out + offset : cells.u[3] + next_row,
                                         metrics[c % metrics.size()] + next_row},
                            .count = layout_.shape.cells[0] + 1 - axis});
    }
    return std::same_as<T, double>;
  }

  void find_faces_by_kernels(const Cells& cells, std::size_t axis, std::size_t c, std::size_t j,
                             Scratch& own) const {
    const auto& m = metrics_.axes[axis];
    const std::size_t offset = layout_.offset({0, j, 0});
    FaceRow<T> row = context_.blank_faces();
    row.count = layout_.shape.cells[0] + 1 - axis;
    row.u = cells.u;
    for (std::size_t n = 0; n < 4; ++n) {
      const std::size_t cell = offset + n * layout_.stride[axis] - 2 * layout_.stride[axis];
      // As printed, each cell is projected with its own metrics, which is what disturbs a uniform flow.
      const T* along_x = printed() ? &m.mean_x[cell] : &m.normal_x[offset];
      const T* along_y = printed() ? &m.mean_y[cell] : &m.normal_y[offset];
      T* const normal = own.rows.block(n);
      for (std::size_t i = 0; i < row.count; ++i)
        normal[i] = along_x[i] * cells.v_x[n][i] + along_y[i] * cells.v_y[n][i];
      row.v[n] = normal;
      if (!printed()) continue;
      T* const weighted = own.rows.block(4 + n);
      for (std::size_t i = 0; i < row.count; ++i) {
        weighted[i] = row.u[n][i] * metrics_.area[cell + i] / step_of(axis);
      }
      row.u[n] = weighted;
    }
    row.speed = Coefficient<T>::varying(speed_.block(speed_block(axis, c)) + offset);
    row.damping = Coefficient<T>::varying(damping_.block(speed_block(axis, c)) + offset);
    row.slowness = Coefficient<T>::varying(slowness_.block(speed_block(axis, c)) + offset);
    row.slope_weight = half_.coefficient();
    row.face_v = own.face_v.block(face_block(axis, j, c));
    row.face_u = context_.method.relaxing() ? own.face_u.block(face_block(axis, j, c)) : nullptr;
    context_.kernels.faces(row);
    for (std::size_t i = 0; !printed() && i < row.count; ++i) row.face_v[i] *= m.length[offset + i];
  }

  // Limiting each Cartesian component lets a little leak through a slanted wall. Only pressure may act there.
  void seal_walls(std::size_t axis, std::size_t j, Scratch& own) const {
    const auto& m = metrics_.axes[axis];
    for (std::size_t side = 0; side < 2; ++side) {
      if (context_.domain.boundaries[axis][side].kind != BoundaryKind::reflecting) continue;
      const std::size_t wall = side * layout_.shape.cells[axis];
      if (axis == 1 && j != wall) continue;
      const Range columns = axis == 0 ? Range{wall, wall + 1} : Range{0, layout_.shape.cells[0]};
      for (std::size_t i = columns.begin; i < columns.end; ++i) {
        const std::size_t at = layout_.offset({i, j, 0});
        const Rows<T> flux = own.face_v.rows(face_block(axis, j, 0), components_, i);
        std::array<T, most_components> kept{};
        for (const std::size_t first : context_.domain.law->vectors()) {
          const T force = *flux[first] * m.normal_x[at] + *flux[first + 1] * m.normal_y[at];
          kept[first] = force * m.normal_x[at];
          kept[first + 1] = force * m.normal_y[at];
        }
        for (std::size_t c = 0; c < components_; ++c) *flux[c] = kept[c];
      }
    }
  }

  // out = base - (dt / area) outflow
  void take_off(const T* base, const T* outflow, T* out, std::size_t offset, bool average,
                const Field<T>& scratch) const {
    context_.kernels.update({.base = base,
                             .behind = scratch.block(working_rows - 1),
                             .ahead = outflow,
                             .ratio = Coefficient<T>::varying(&ratio_[offset]),
                             .partner = average ? out : nullptr,
                             .out = out,
                             .count = layout_.shape.cells[0]});
  }

  // The values on the low and the high side of each cell of row j.
  std::array<const T*, 2> sides_of(const Field<T>& faces, std::size_t axis, std::size_t c,
                                   std::size_t j) const {
    return {faces.block(face_block(axis, j, c)), faces.block(face_block(axis, j + 1, c)) + 1 - axis};
  }

  void update_u(const Stage<T>& stage, std::size_t c, std::size_t j, Scratch& own) const {
    const std::size_t offset = layout_.offset({0, j, 0});
    const auto [left, right] = sides_of(own.face_v, 0, c, j);
    const auto [below, above] = sides_of(own.face_v, 1, c, j);
    if constexpr (std::same_as<T, double>) {
      if (packs_ != nullptr)
        return packs_->curved_advance({stage.u.block(c) + offset,
                                       {left, right},
                                       {below, above},
                                       &ratio_[offset],
                                       stage.average,
                                       stage.u_out.block(c) + offset,
                                       layout_.shape.cells[0]});
    }
    T* const outflow = own.rows.block(0);
    for (std::size_t i = 0, end = layout_.shape.cells[0]; i < end; ++i)
      outflow[i] = (right[i] - left[i]) + (above[i] - below[i]);
    take_off(stage.u.block(c) + offset, outflow, stage.u_out.block(c) + offset, offset, stage.average,
             own.rows);
  }

  /// U* on the low and the high side of a cell, along each axis.
  using AboutCell = std::array<std::array<const T*, 2>, 2>;

  // Method II: A times the sum of S U* over the outward faces.
  FaceVector<T> cartesian_outflow(std::size_t c, std::size_t at, const AboutCell& face_u) const {
    FaceVector<T> sum{0, 0};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const auto& m = metrics_.axes[axis];
      const std::size_t far = at + layout_.stride[axis];
      const T leaving = m.length[far] * *face_u[axis][1];
      const T entering = m.length[at] * *face_u[axis][0];
      sum.x += m.normal_x[far] * leaving - m.normal_x[at] * entering;
      sum.y += m.normal_y[far] * leaving - m.normal_y[at] * entering;
    }
    return {square(speeds_[0][c]) * sum.x, square(speeds_[1][c]) * sum.y};
  }

  // Method I moves the contravariant pair S . (V, W); the 2 x 2 inverse gives the change in V and W.
  FaceVector<T> contravariant_outflow(std::size_t c, std::size_t at, const AboutCell& face_u) const {
    std::array<T, 2> change;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const T weight = printed() ? T(1) : T(metrics_.area[at] / step_of(axis));
      change[axis] =
          square(speeds_[axis][c]) * weight * (*face_u[axis][1] - *face_u[axis][0]) / step_of(axis);
    }
    // The determinant of the two mean face vectors is the area, by which take_off divides.
    const auto& [xi, eta] = metrics_.axes;
    return {eta.mean_y[at] * change[0] - xi.mean_y[at] * change[1],
            xi.mean_x[at] * change[1] - eta.mean_x[at] * change[0]};
  }

  void update_v(const Stage<T>& stage, std::size_t c, std::size_t j, Scratch& own) const {
    const std::size_t offset = layout_.offset({0, j, 0});
    const auto [left, right] = sides_of(own.face_u, 0, c, j);
    const auto [below, above] = sides_of(own.face_u, 1, c, j);
    for (std::size_t i = 0; i < layout_.shape.cells[0]; ++i) {
      const AboutCell face_u{{{left + i, right + i}, {below + i, above + i}}};
      const FaceVector<T> outflow = method_ == CurvedMethod::two
                                        ? cartesian_outflow(c, offset + i, face_u)
                                        : contravariant_outflow(c, offset + i, face_u);
      own.rows.block(0)[i] = outflow.x;
      own.rows.block(1)[i] = outflow.y;
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::size_t block = axis * components_ + c;
      take_off(stage.v->block(block) + offset, own.rows.block(axis), stage.v_out->block(block) + offset,
               offset, stage.average, own.rows);
    }
  }

  const StepContext<T>& context_;
  const Layout& layout_;
  CurvedMethod method_;
  std::size_t components_;
  CurvedMetrics<T> metrics_;
  Speeds<T> speeds_{};
  bool one_speed_ = false;  // for all components, which then share their coefficients
  Field<T> speed_;
  Field<T> damping_;
  Field<T> slowness_;
  std::vector<T> ratio_;
  std::vector<Scratch> scratch_;
  Uniform<T> half_;
  const VectorKernels* packs_ = nullptr;  // if they have the method
};

}  // namespace

template <class T>
std::unique_ptr<Transport<T>> make_curved_transport(const StepContext<T>& context) {
  if (context.method.time == TimeScheme::euler_lw) throw InputError("euler-lw has no form on a curved grid");
  return std::make_unique<CurvedTransport<T>>(context);
}

template std::unique_ptr<Transport<double>> make_curved_transport(const StepContext<double>&);
template std::unique_ptr<Transport<High>> make_curved_transport(const StepContext<High>&);

}  // namespace relaxcheck::detail
