// The geometry of row_sweep.hpp for a curved 2-D grid, by Tang II's Methods I (2.8) and II (2.10);
// docs/solver.md has the formulas. Cells hold Cartesian U, V and W under every method, so the source stages
// are those of a Cartesian grid.
#include "solver/detail/grid/curved_metrics.hpp"
#include "solver/detail/transport/row_sweep.hpp"
#include "solver/detail/vector/vector_kernels.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
class CurvedGeometry {
 public:
  static constexpr bool mixes_axes = true;

  explicit CurvedGeometry(const StepContext<T>& context)
      : context_(context),
        layout_(context.layout),
        components_(context.domain.components()),
        stencil_(2 * layout_.ghost_width),
        metrics_(context.domain, layout_),
        speed_(2 * components_, layout_.size),
        damping_(2 * components_, layout_.size),
        slowness_(2 * components_, layout_.size),
        ratio_(layout_.size),
        packs_(context.packs_for_strips()),
        method_(context.domain.grid.curved_method),
        fused_(!printed() && context.has_fused_faces()) {
    half_.set(T(1) / 2);
    one_.set(T(1));
  }

  // A row of zeros, and then stencils: that of v for each component, or those of v and u.
  std::size_t working_rows() const { return 1 + stencil_ * std::max<std::size_t>(components_, 2); }

  void prepare(const Speeds<T>& speeds, const T& dt) {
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

  void attach(FaceRow<T>& row, std::size_t c, const RowSpan& faces) const {
    const std::size_t block = faces.axis * components_ + (one_speed_ ? 0 : c);
    row.speed = Coefficient<T>::varying(speed_.block(block) + faces.offset);
    row.damping = Coefficient<T>::varying(damping_.block(block) + faces.offset);
    row.slowness = Coefficient<T>::varying(slowness_.block(block) + faces.offset);
    row.slope_weight = half_.coefficient();
  }

  template <class Bound>
  void bound_waves(const Bound& bound_along, const RowSpan& faces, T* bounds, T* along_y) const {
    const auto& m = metrics_.axes[faces.axis];
    bound_along(0, bounds);
    bound_along(1, along_y);
    for (std::size_t i = 0, at = faces.offset; i < faces.count; ++i, ++at)
      bounds[i] = magnitude(m.normal_x[at]) * bounds[i] + magnitude(m.normal_y[at]) * along_y[i];
  }

  template <class Gather>
  void find_faces(FaceRow<T>& row, const Gather& gather_v, const Stage<T>& stage, std::size_t c,
                  const RowSpan& faces, Field<T>& work) const {
    std::array<CellRows<T>, 2> v{};
    for (std::size_t axis = 0; axis < 2; ++axis) gather_v(axis, v[axis]);
    const bool limits = context_.method.positivity;
    if (fused_) find_fused_faces(row, v, stage.u.out->block(c), c, faces);
    if (fused_ && !limits) return;
    const auto& m = metrics_.axes[faces.axis];
    const std::size_t stride = layout_.stride[faces.axis];
    const std::size_t first_row = 1 + (limits ? c * stencil_ : 0);
    // Positivity reads the two nearest cells only.
    for (std::size_t n = fused_ ? 1 : 0, count = faces.count; n < (fused_ ? 3 : stencil_); ++n) {
      const std::size_t cell = faces.offset + n * stride - layout_.ghost_width * stride;
      // As printed, each cell is projected with its own metrics, which is what disturbs a uniform flow.
      const T* along_x = printed() ? &m.mean_x[cell] : &m.normal_x[faces.offset];
      const T* along_y = printed() ? &m.mean_y[cell] : &m.normal_y[faces.offset];
      T* const normal = work.block(first_row + n);
      project({v[0][n], v[1][n]}, {along_x, along_y}, normal, count);
      row.v[n] = normal;
      if (!printed()) continue;
      T* const weighted = work.block(first_row + stencil_ + n);
      for (std::size_t i = 0; i < count; ++i)
        weighted[i] = row.u[n][i] * metrics_.area[cell + i] / step_of(faces.axis);
      row.u[n] = weighted;
    }
    if (!fused_) context_.kernels.faces(row);
  }

  // Limiting each Cartesian component lets a little leak through a slanted wall. Only pressure may act there.
  void seal(const RowSpan& faces, const Rows<T>& flux) const {
    const std::size_t axis = faces.axis;
    const auto& m = metrics_.axes[axis];
    for (std::size_t side = 0; side < 2; ++side) {
      if (context_.domain.boundaries[axis][side].kind != BoundaryKind::reflecting) continue;
      const std::size_t wall = side * layout_.shape.cells[axis];
      if (wall < faces.cell[axis] || wall >= faces.cell[axis] + (axis == 0 ? faces.count : 1)) continue;
      const std::size_t begin = wall - faces.cell[axis];
      for (std::size_t i = begin; i < (axis == 0 ? begin + 1 : faces.count); ++i) {
        const std::size_t at = faces.offset + i;
        std::array<T, most_components> kept{};
        for (const std::size_t first : context_.domain.law->vectors()) {
          const T force = flux[first][i] * m.normal_x[at] + flux[first + 1][i] * m.normal_y[at];
          kept[first] = force * m.normal_x[at];
          kept[first + 1] = force * m.normal_y[at];
        }
        for (std::size_t c = 0; c < components_; ++c) flux[c][i] = kept[c];
      }
    }
  }

  // Leaves the flux through each whole face.
  void finish(const RowSpan& faces, const Rows<T>& flux) const {
    const T* const lengths = &metrics_.axes[faces.axis].length[faces.offset];
    const bool whole = printed() || (fused_ && !context_.method.positivity);
    for (std::size_t c = 0; !whole && c < components_; ++c)
      std::transform(lengths, lengths + faces.count, flux[c], flux[c], std::multiplies<T>());
    seal(faces, flux);
  }

  void update_u(const Stage<T>& stage, std::size_t c, const RowSpan& cells, const AboutCells<T>& flux,
                Field<T>& work) const {
    UpdateRow<T> row = update_of(stage, stage.u, c, cells, work);
    if constexpr (std::same_as<T, double>) {
      if (packs_ != nullptr) return packs_->curved_advance(row, {flux[0], flux[1]});
    }
    T* const outflow = work.block(1);
    for (std::size_t i = 0; i < cells.count; ++i)
      outflow[i] = (flux[0].right[i] - flux[0].left[i]) + (flux[1].right[i] - flux[1].left[i]);
    row.ahead = outflow;
    context_.kernels.update(row);
  }

  void update_v(const Stage<T>& stage, std::size_t c, const RowSpan& cells, const AboutCells<T>& face_u,
                Field<T>& work) const {
    for (std::size_t i = 0; i < cells.count; ++i) {
      const FaceVector<T> outflow = method_ == CurvedMethod::two
                                        ? cartesian_outflow(c, cells.offset + i, i, face_u)
                                        : contravariant_outflow(c, cells.offset + i, i, face_u);
      work.block(1)[i] = outflow.x;
      work.block(2)[i] = outflow.y;
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
      UpdateRow<T> row = update_of(stage, stage.v, axis * components_ + c, cells, work);
      row.ahead = work.block(1 + axis);
      context_.kernels.update(row);
    }
  }

 private:
  bool printed() const { return method_ == CurvedMethod::one_as_printed; }
  const T& step_of(std::size_t axis) const { return context_.domain.grid.width[axis]; }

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

  void project(const std::array<const T*, 2>& v, const std::array<const T*, 2>& normal, T* out,
               std::size_t count) const {
    if constexpr (std::same_as<T, double>) {
      if (packs_ != nullptr) return packs_->project(v, normal, out, count);
    }
    project_row<OneLane<T>>(v, normal, out, count);
  }

  void find_fused_faces(const FaceRow<T>& row, const std::array<CellRows<T>, 2>& v, const T* out,
                        std::size_t c, const RowSpan& faces) const {
    if constexpr (std::same_as<T, double>) {
      const auto& m = metrics_.axes[faces.axis];
      const std::size_t at = faces.offset;
      const std::array metrics{&m.normal_x[at], &m.normal_y[at], row.speed.values, &m.length[at]};
      const std::size_t next_row = faces.cell[1] + 2 < layout_.shape.cells[1] ? layout_.stride[1] : 0;
      const bool stored = c % metrics.size() != 2 || !context_.method.local_speed;
      packs_->curved_faces(
          {.limiter = row.limiter,
           .u = row.u,
           .v = v,
           .normal = {metrics[0], metrics[1]},
           .speed = metrics[2],
           .lengths = context_.method.positivity ? one_.coefficient() : Coefficient<T>::varying(metrics[3]),
           .face_v = row.face_v,
           .upcoming = {faces.axis == 0 ? out + at : row.u[3] + next_row,
                        metrics[c % metrics.size()] + (stored ? next_row : 0)},
           .count = faces.count});
    }
  }

  // out = base - (dt / area) ahead
  UpdateRow<T> update_of(const Stage<T>& stage, const typename Stage<T>::Unknown& unknown, std::size_t block,
                         const RowSpan& cells, const Field<T>& work) const {
    UpdateRow<T> row = stage.update_of(unknown, block, cells.offset, cells.count);
    row.behind = work.block(0);
    row.ratio = Coefficient<T>::varying(&ratio_[cells.offset]);
    return row;
  }

  // Method II: A times the sum of S U* over the outward faces.
  FaceVector<T> cartesian_outflow(std::size_t c, std::size_t at, std::size_t i,
                                  const AboutCells<T>& face_u) const {
    FaceVector<T> sum{0, 0};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const auto& m = metrics_.axes[axis];
      const std::size_t far = at + layout_.stride[axis];
      const T leaving = m.length[far] * face_u[axis].right[i];
      const T entering = m.length[at] * face_u[axis].left[i];
      sum.x += m.normal_x[far] * leaving - m.normal_x[at] * entering;
      sum.y += m.normal_y[far] * leaving - m.normal_y[at] * entering;
    }
    return {square(speeds_[0][c]) * sum.x, square(speeds_[1][c]) * sum.y};
  }

  // Method I moves the contravariant pair S . (V, W); the 2 x 2 inverse gives the change in V and W.
  FaceVector<T> contravariant_outflow(std::size_t c, std::size_t at, std::size_t i,
                                      const AboutCells<T>& face_u) const {
    std::array<T, 2> change;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const T weight = printed() ? T(1) : T(metrics_.area[at] / step_of(axis));
      change[axis] =
          square(speeds_[axis][c]) * weight * (face_u[axis].right[i] - face_u[axis].left[i]) / step_of(axis);
    }
    // The determinant of the two mean face vectors is the area, by which the update divides.
    const auto& [xi, eta] = metrics_.axes;
    return {eta.mean_y[at] * change[0] - xi.mean_y[at] * change[1],
            xi.mean_x[at] * change[1] - eta.mean_x[at] * change[0]};
  }

  Uniform<T> half_, one_;
  const StepContext<T>& context_;
  const Layout& layout_;
  std::size_t components_;
  std::size_t stencil_;
  CurvedMetrics<T> metrics_;
  Speeds<T> speeds_{};
  Field<T> speed_;
  Field<T> damping_;
  Field<T> slowness_;
  std::vector<T> ratio_;
  const VectorKernels* packs_;
  CurvedMethod method_;
  bool fused_;
  bool one_speed_ = false;  // for all components, which then share their coefficients
};

}  // namespace

template <class T>
std::unique_ptr<Transport<T>> make_curved_transport(const StepContext<T>& context) {
  const Method& method = context.method;
  if (method.time == TimeScheme::euler_lw) throw InputError("euler-lw has no form on a curved grid");
  if (method.has_side_states()) throw InputError(remedy::side_states_are_cartesian);
  if (method.numerical_flux) throw InputError(remedy::numerical_flux_is_cartesian);
  if ((method.positivity || method.local_speed) &&
      context.domain.grid.curved_method == CurvedMethod::one_as_printed)
    throw InputError(remedy::printed_method_is_plain);
  return std::make_unique<SweepTransport<T, CurvedGeometry<T>>>(context);
}

template std::unique_ptr<Transport<double>> make_curved_transport(const StepContext<double>&);
template std::unique_ptr<Transport<High>> make_curved_transport(const StepContext<High>&);

}  // namespace relaxcheck::detail
