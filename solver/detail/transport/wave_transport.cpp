#include "solver/detail/transport/wave_transport.hpp"

#include <cstring>
#include <numeric>

#include "solver/detail/transport/strips.hpp"
#include "solver/detail/vector/vector_kernels.hpp"

namespace relaxcheck::detail {

namespace {

struct WaveAxis {
  std::array<double, SplitRow::most> speeds{};
  std::array<double, SplitRow::most> slope_weights{};
  /// The components in the order that makes this axis the first.
  std::array<std::size_t, SplitRow::most> turned{};
  double ratio = 0;
};

// One thread's pass over its strips. Each cell's waves are worked out once for each axis.
class alignas(128) WaveSweep {
 public:
  WaveSweep(const StepContext<double>& context, const std::array<WaveAxis, 3>& axes, const Strips& strips,
            const FluidForm<double>& system)
      : layout_(context.layout),
        packs_(*context.kernels.packs()),
        split_(packs_.fluids[system.index].split),
        axes_(axes),
        components_(context.domain.components()),
        cells_{.constants = system.constants},
        faces_{.limiter = context.method.limiter.kind} {
    for (std::size_t set = 0; set < strips.carried_sets(); ++set) {
      const std::size_t rows = (set == 0 ? 1 : ring) * components_;
      const std::size_t size = strips.width() + 2 * least_ghost_width;
      sets_.push_back({{rows, size}, {rows, size}, {(set == 0 ? 1 : 2) * components_, size}});
    }
  }

  bool advance(const Stage<double>& stage, const Strip& strip, std::size_t thread) {
    u_ = stage.u.from;
    u_out_ = stage.u.out;
    physical_ = true;
    AxisFluxes row{.axes = layout_.shape.dimensions};
    for (std::size_t j = strip.rows.begin; j < strip.rows.end; ++j) {
      const std::size_t offset = layout_.offset({strip.column, j, strip.plane});
      const bool uniform = looks_for_repeats_ && has_one_flux(offset, strip.count);
      if (!uniform) find_faces_along_row(offset, strip.count);
      for (std::size_t axis = 1; axis < row.axes; ++axis)
        find_faces_across_rows(axis, sets_[strip.set_of(axis, j)], offset, strip.count,
                               strip.starts(axis, j));
      for (std::size_t c = 0; c < components_; ++c) {
        for (std::size_t axis = 0; axis < row.axes; ++axis) {
          const Carried& set = sets_[strip.set_of(axis, j)];
          const std::size_t earlier = set.turn + (set.repeats < ring ? 1 : 0);
          row.behind[axis] = set.faces.block(axis == 0 ? c : earlier % 2 * components_ + c);
          row.ahead[axis] = axis == 0 ? row.behind[0] + 1 : set.faces.block(set.turn % 2 * components_ + c);
          row.ratios[axis] = axes_[axis].ratio;
        }
        const UpdateRow<double> update = stage.update_of(stage.u, c, offset, strip.count);
        if (uniform)
          row.behind[0] = row.ahead[0] = update.base;  // any finite row, less itself, is the same zero
        packs_.advance(update, row);
      }
      if (stage.epilogue != nullptr) stage.epilogue->finish_row(thread, offset, strip.count);
    }
    return physical_;
  }

 private:
  static constexpr std::size_t ring = 4;

  // Across rows: the waves of the last four rows, and the faces behind and ahead in turn.
  struct Carried {
    Field<double> plus;
    Field<double> minus;
    Field<double> faces;
    std::size_t turn = 0;
    /// How many of the last rows had the bits of the row before them.
    std::size_t repeats = 0;
  };

  void split(std::size_t axis, Carried& set, std::size_t slot, std::size_t offset, std::size_t count) {
    for (std::size_t n = 0; n < components_; ++n) {
      const std::size_t c = axes_[axis].turned[n];
      cells_.state[n] = u_->block(c) + offset;
      cells_.plus[n] = set.plus.block(slot * components_ + c);
      cells_.minus[n] = set.minus.block(slot * components_ + c);
      cells_.speeds[n] = axes_[axis].speeds[c];
    }
    cells_.count = count;
    physical_ &= split_(cells_);
  }

  void find_faces_along_row(std::size_t offset, std::size_t count) {
    Carried& set = sets_.front();
    split(0, set, 0, offset - least_ghost_width, count + 2 * least_ghost_width);
    faces_.count = count + 1;
    for (std::size_t c = 0; c < components_; ++c) {
      for (std::size_t n = 0; n < 3; ++n) {
        faces_.plus[n] = set.plus.block(c) + n;
        faces_.minus[n] = set.minus.block(c) + n + 1;
      }
      faces_.slope_weight = axes_[0].slope_weights[c];
      faces_.face_v = set.faces.block(c);
      faces_.upcoming = u_out_->block(c) + offset;
      packs_.wave_faces(faces_);
    }
  }

  // Much of a tube is still as it began. Where all cells have the same bits, a few faces stand for all.
  bool has_one_flux(std::size_t offset, std::size_t count) {
    for (std::size_t c = 0; c < components_; ++c) {
      const double* const first = u_->block(c) + offset - least_ghost_width;
      if (!std::isfinite(*first) ||
          std::memcmp(first, first + 1, (count + 2 * least_ghost_width - 1) * sizeof(double)) != 0)
        return false;
    }
    find_faces_along_row(offset, widest_pack);
    for (std::size_t c = 0; c < components_; ++c) {
      if (!std::isfinite(*sets_.front().faces.block(c))) return false;
    }
    return true;
  }

  void count_repeats(Carried& set, std::size_t offset, std::size_t stride, std::size_t count) const {
    bool same = looks_for_repeats_;
    for (std::size_t c = 0; same && c < components_; ++c)
      same = std::memcmp(u_->block(c) + offset, u_->block(c) + offset - stride, count * sizeof(double)) == 0;
    set.repeats = same ? set.repeats + 1 : 0;
  }

  void find_faces_across_rows(std::size_t axis, Carried& set, std::size_t offset, std::size_t count,
                              bool starts) {
    const std::size_t stride = layout_.stride[axis];
    if (starts) {
      set.turn = set.repeats = 0;
      for (std::size_t n = 0; n < ring; ++n) {
        split(axis, set, n, offset + n * stride - 2 * stride, count);
        if (n > 0) count_repeats(set, offset + n * stride - 2 * stride, stride, count);
      }
      find_faces_amid_ring(axis, set, offset, count);
    }
    count_repeats(set, offset + 2 * stride, stride, count);
    if (set.repeats >= ring) return;  // the ring and the last faces would be the same again
    split(axis, set, set.turn++ % ring, offset + 2 * stride, count);
    find_faces_amid_ring(axis, set, offset, count);
  }

  void find_faces_amid_ring(std::size_t axis, Carried& set, std::size_t offset, std::size_t count) {
    const std::size_t next_row =
        std::min(offset + layout_.stride[1] + 2 * layout_.stride[axis], layout_.size - count);
    faces_.count = count;
    for (std::size_t c = 0; c < components_; ++c) {
      for (std::size_t n = 0; n < 3; ++n) {
        faces_.plus[n] = set.plus.block((set.turn + n) % ring * components_ + c);
        faces_.minus[n] = set.minus.block((set.turn + n + 1) % ring * components_ + c);
      }
      faces_.slope_weight = axes_[axis].slope_weights[c];
      faces_.face_v = set.faces.block(set.turn % 2 * components_ + c);
      faces_.upcoming = u_->block(c) + next_row;
      packs_.wave_faces(faces_);
    }
  }

  const Layout& layout_;
  const VectorKernels& packs_;
  bool (*split_)(const SplitRow&);
  const std::array<WaveAxis, 3>& axes_;
  std::size_t components_;
  // A wave crosses most rows of a plane, but leaves long parts of a line and many rows of a 3-D grid alone.
  bool looks_for_repeats_ = layout_.shape.dimensions != 2;
  SplitRow cells_;
  WaveFaceRow faces_;
  std::vector<Carried> sets_;
  const Field<double>* u_ = nullptr;
  const Field<double>* u_out_ = nullptr;
  bool physical_ = true;
};

class WaveTransport final : public Transport<double> {
 public:
  WaveTransport(const StepContext<double>& context, const Strips& strips, const FluidForm<double>& system)
      : context_(context), strips_(strips) {
    for (std::size_t axis = 0; axis < context.domain.dimensions(); ++axis) {
      auto& turned = axes_[axis].turned;
      std::iota(turned.begin(), turned.end(), std::size_t{0});
      for (const std::size_t first : context.domain.law->vectors())
        std::swap(turned[first], turned[first + axis]);
    }
    sweeps_.reserve(context.threads);
    while (sweeps_.size() < context.threads) sweeps_.emplace_back(context, axes_, strips, system);
  }

  void prepare(const Speeds<double>& speeds, const double& dt) override {
    for (std::size_t axis = 0; axis < context_.domain.dimensions(); ++axis) {
      const double width = context_.domain.grid.width[axis];
      axes_[axis].ratio = dt / width;
      for (std::size_t c = 0; c < context_.domain.components(); ++c) {
        axes_[axis].speeds[c] = speeds[axis][c];
        axes_[axis].slope_weights[c] = context_.slope_weight(speeds[axis][c], width, dt);
      }
    }
  }

  bool apply(const Stage<double>& stage) override {
    return strips_.all_of([&](std::size_t thread, const Strip& strip) {
      return sweeps_[thread].advance(stage, strip, thread);
    });
  }

 private:
  const StepContext<double>& context_;
  Strips strips_;
  std::array<WaveAxis, 3> axes_;
  std::vector<WaveSweep> sweeps_;
};

}  // namespace

std::unique_ptr<Transport<double>> make_wave_transport(const StepContext<double>& context) {
  const Strips strips(context.layout.shape, context.threads);
  const auto system = context.domain.law->fluid_form();
  if (!system || context.domain.law->takes_vacuum() || context.domain.grid.stretched() ||
      context.method.local_speed || !context.has_fused_faces())
    return nullptr;
  return std::make_unique<WaveTransport>(context, strips, *system);
}

}  // namespace relaxcheck::detail
