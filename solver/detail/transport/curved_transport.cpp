// Transport on a curved 2-D grid by Tang II's Methods I (2.8) and II (2.10); docs/solver.md has the formulas.
// Cells hold Cartesian U, V and W under every method, so the source stages are those of a Cartesian grid.
#include <atomic>

#include "solver/detail/grid/curved_metrics.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "solver/detail/transport/transport.hpp"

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
        equilibrium_(context.method.relaxing() ? 0 : 2 * components_, layout_.size),
        face_v_(2 * components_, layout_.size),
        face_u_(context.method.relaxing() ? 2 * components_ : 0, layout_.size),
        speed_(2 * components_, layout_.size),
        damping_(2 * components_, layout_.size),
        slowness_(2 * components_, layout_.size),
        ratio_(layout_.size),
        scratch_(context.threads, Field<T>(scratch_rows, layout_.shape.cells[0] + 1)) {
    half_.set(T(1) / 2);
  }

  void prepare(const Speeds<T>& speeds, const T& dt) override {
    speeds_ = speeds;
    for (std::size_t at = 0; at < layout_.size; ++at) {
      if (metrics_.area[at] > 0) ratio_[at] = dt / metrics_.area[at];
      for (std::size_t axis = 0; axis < 2; ++axis) {
        if (metrics_.axes[axis].length[at] == 0) continue;
        for (std::size_t c = 0; c < components_; ++c) prepare_face(axis, c, at, dt);
      }
    }
  }

  bool apply(const Stage<T>& stage) override {
    const std::size_t rows = layout_.shape.cells[1];
    std::atomic<bool> physical = true;
    if (stage.v == nullptr) {
      for_rows(rows + 2 * ghost_layers, [&](std::size_t j, std::size_t /*thread*/) {
        if (!find_equilibrium(stage.u, j)) physical = false;
      });
    }
    const Field<T>& v = stage.v != nullptr ? *stage.v : equilibrium_;
    for_rows(rows + 1, [&](std::size_t j, std::size_t thread) {
      Field<T>& scratch = scratch_[thread];
      for (std::size_t axis = j < rows ? 0 : 1; axis < 2; ++axis) {
        for (std::size_t c = 0; c < components_; ++c) find_faces(stage.u, v, axis, c, j, scratch);
        seal_walls(axis, j);
      }
    });
    for_rows(rows, [&](std::size_t j, std::size_t thread) {
      Field<T>& scratch = scratch_[thread];
      for (std::size_t c = 0; c < components_; ++c) {
        update_u(stage, c, layout_.offset({0, j, 0}), scratch);
        if (stage.v != nullptr) update_v(stage, c, layout_.offset({0, j, 0}), scratch);
      }
      if (stage.epilogue != nullptr)
        stage.epilogue->finish_row(thread, layout_.offset({0, j, 0}), layout_.shape.cells[0]);
    });
    return physical;
  }

 private:
  static constexpr std::size_t scratch_rows = 9;  // a stencil of u, one of v, and a row of zeros

  bool printed() const { return method_ == CurvedMethod::one_as_printed; }
  const T& step_of(std::size_t axis) const { return context_.domain.grid.width[axis]; }

  template <class Visit>
  void for_rows(std::size_t count, const Visit& visit) {
    in_parallel(context_.threads, context_.threads, [&](std::size_t thread) {
      const Range rows = share_of(count, thread, context_.threads);
      for (std::size_t j = rows.begin; j < rows.end; ++j) visit(j, thread);
    });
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

  // Row j counts from the lowest ghost row. Only the inner rows have ghosts at their ends.
  bool find_equilibrium(const Field<T>& u, std::size_t j) {
    const bool inner = j >= ghost_layers && j < layout_.shape.cells[1] + ghost_layers;
    const std::size_t margin = inner ? ghost_layers : 0;
    const std::size_t offset = layout_.offset({0, j, 0}) - ghost_layers * layout_.stride[1] - margin;
    bool physical = true;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      physical &= context_.kernels.flux(*context_.domain.law, axis, u.const_rows(0, components_, offset),
                                        equilibrium_.rows(axis * components_, components_, offset),
                                        layout_.shape.cells[0] + 2 * margin);
    }
    return physical;
  }

  // Leaves the flux of U through each whole face in face_v_.
  void find_faces(const Field<T>& u, const Field<T>& v, std::size_t axis, std::size_t c, std::size_t j,
                  Field<T>& scratch) {
    const auto& m = metrics_.axes[axis];
    const std::size_t offset = layout_.offset({0, j, 0});
    const std::size_t block = axis * components_ + c;
    FaceRow<T> row = context_.blank_faces();
    row.count = layout_.shape.cells[0] + 1 - axis;
    for (std::size_t n = 0; n < 4; ++n) {
      const std::size_t cell = offset + n * layout_.stride[axis] - 2 * layout_.stride[axis];
      // As printed, each cell is projected with its own metrics, which is what disturbs a uniform flow.
      const T* along_x = printed() ? &m.mean_x[cell] : &m.normal_x[offset];
      const T* along_y = printed() ? &m.mean_y[cell] : &m.normal_y[offset];
      const T* v_x = v.block(c) + cell;
      const T* v_y = v.block(components_ + c) + cell;
      T* const normal = scratch.block(n);
      for (std::size_t i = 0; i < row.count; ++i) normal[i] = along_x[i] * v_x[i] + along_y[i] * v_y[i];
      row.v[n] = normal;
      row.u[n] = u.block(c) + cell;
      if (!printed()) continue;
      T* const weighted = scratch.block(4 + n);
      for (std::size_t i = 0; i < row.count; ++i) {
        weighted[i] = row.u[n][i] * metrics_.area[cell + i] / step_of(axis);
      }
      row.u[n] = weighted;
    }
    row.speed = Coefficient<T>::varying(speed_.block(block) + offset);
    row.damping = Coefficient<T>::varying(damping_.block(block) + offset);
    row.slowness = Coefficient<T>::varying(slowness_.block(block) + offset);
    row.slope_weight = half_.coefficient();
    row.face_v = face_v_.block(block) + offset;
    row.face_u = context_.method.relaxing() ? face_u_.block(block) + offset : nullptr;
    context_.kernels.faces(row);
    for (std::size_t i = 0; !printed() && i < row.count; ++i) row.face_v[i] *= m.length[offset + i];
  }

  // Limiting each Cartesian component lets a little leak through a slanted wall. Only pressure may act there.
  void seal_walls(std::size_t axis, std::size_t j) {
    const auto& m = metrics_.axes[axis];
    for (std::size_t side = 0; side < 2; ++side) {
      if (context_.domain.boundaries[axis][side].kind != BoundaryKind::reflecting) continue;
      const std::size_t wall = side * layout_.shape.cells[axis];
      if (axis == 1 && j != wall) continue;
      const Range columns = axis == 0 ? Range{wall, wall + 1} : Range{0, layout_.shape.cells[0]};
      for (std::size_t i = columns.begin; i < columns.end; ++i) {
        const std::size_t at = layout_.offset({i, j, 0});
        const Rows<T> flux = face_v_.rows(axis * components_, components_, at);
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
                             .behind = scratch.block(scratch_rows - 1),
                             .ahead = outflow,
                             .ratio = Coefficient<T>::varying(&ratio_[offset]),
                             .partner = average ? out : nullptr,
                             .out = out,
                             .count = layout_.shape.cells[0]});
  }

  void update_u(const Stage<T>& stage, std::size_t c, std::size_t offset, Field<T>& scratch) const {
    const T* along = face_v_.block(c) + offset;
    const T* across = face_v_.block(components_ + c) + offset;
    const std::size_t up = layout_.stride[1];
    T* const outflow = scratch.block(0);
    for (std::size_t i = 0, end = layout_.shape.cells[0]; i < end; ++i) {
      outflow[i] = (along[i + 1] - along[i]) + (across[i + up] - across[i]);
    }
    take_off(stage.u.block(c) + offset, outflow, stage.u_out.block(c) + offset, offset, stage.average,
             scratch);
  }

  // Method II: A times the sum of S U* over the outward faces.
  FaceVector<T> cartesian_outflow(std::size_t c, std::size_t at) const {
    FaceVector<T> sum{0, 0};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const auto& m = metrics_.axes[axis];
      const std::size_t far = at + layout_.stride[axis];
      const T* face_u = face_u_.block(axis * components_ + c);
      const T leaving = m.length[far] * face_u[far];
      const T entering = m.length[at] * face_u[at];
      sum.x += m.normal_x[far] * leaving - m.normal_x[at] * entering;
      sum.y += m.normal_y[far] * leaving - m.normal_y[at] * entering;
    }
    return {square(speeds_[0][c]) * sum.x, square(speeds_[1][c]) * sum.y};
  }

  // Method I moves the contravariant pair S . (V, W); the 2 x 2 inverse gives the change in V and W.
  FaceVector<T> contravariant_outflow(std::size_t c, std::size_t at) const {
    std::array<T, 2> change;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const T* face_u = face_u_.block(axis * components_ + c);
      const T weight = printed() ? T(1) : T(metrics_.area[at] / step_of(axis));
      change[axis] = square(speeds_[axis][c]) * weight * (face_u[at + layout_.stride[axis]] - face_u[at]) /
                     step_of(axis);
    }
    // The determinant of the two mean face vectors is the area, by which take_off divides.
    const auto& [xi, eta] = metrics_.axes;
    return {eta.mean_y[at] * change[0] - xi.mean_y[at] * change[1],
            xi.mean_x[at] * change[1] - eta.mean_x[at] * change[0]};
  }

  void update_v(const Stage<T>& stage, std::size_t c, std::size_t offset, Field<T>& scratch) const {
    for (std::size_t i = 0; i < layout_.shape.cells[0]; ++i) {
      const FaceVector<T> outflow = method_ == CurvedMethod::two ? cartesian_outflow(c, offset + i)
                                                                 : contravariant_outflow(c, offset + i);
      scratch.block(0)[i] = outflow.x;
      scratch.block(1)[i] = outflow.y;
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::size_t block = axis * components_ + c;
      take_off(stage.v->block(block) + offset, scratch.block(axis), stage.v_out->block(block) + offset,
               offset, stage.average, scratch);
    }
  }

  const StepContext<T>& context_;
  const Layout& layout_;
  CurvedMethod method_;
  std::size_t components_;
  CurvedMetrics<T> metrics_;
  Speeds<T> speeds_{};
  Field<T> equilibrium_;
  Field<T> face_v_;
  Field<T> face_u_;
  Field<T> speed_;
  Field<T> damping_;
  Field<T> slowness_;
  std::vector<T> ratio_;
  std::vector<Field<T>> scratch_;
  Uniform<T> half_;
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
