#include "solver/detail/laws/vacuum.hpp"

#include "solver/detail/grid/state_batches.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
class VacuumLaw final : public Law<T> {
  using State = std::span<const T>;

 public:
  VacuumLaw(std::shared_ptr<const Law<T>> plain, const LawSpec& spec)
      : Law<T>(static_cast<const Components&>(*plain)),
        plain_(std::move(plain)),
        axes_(spec.dimensions),
        gas_(spec.name == "euler"),
        parameter_(to_double(spec.parameter)) {
    if constexpr (!is_algebraic<T>) {
      using std::ldexp;
      // Below this, a density or its momentum underflows, and their ratio is noise.
      least_ = ldexp(maximum(std::numeric_limits<T>::min(), T(std::numeric_limits<double>::min())), 100);
      slack_ = 4096 * std::numeric_limits<T>::epsilon();
    }
  }

  bool takes_vacuum() const override { return true; }

  // An empty cell has no flux.
  bool flux(std::size_t axis, const Rows<const T>& state, const Rows<T>& flux, std::size_t count,
            const VectorKernels* packs) const override {
    if (are_filled(state[0], count) && plain_->flux(axis, state, flux, count, packs)) return true;
    bool physical = true;
    std::array<T, 5> cell{};
    for (std::size_t i = 0; i < count; ++i) {
      Rows<const T> from{};
      Rows<T> to{};
      for (std::size_t c = 0; c < this->components(); ++c) {
        cell[c] = *(from[c] = state[c] + i);
        *(to[c] = flux[c] + i) = 0;
      }
      if (cell[0] > least_ && plain_->flux(axis, from, to, 1, nullptr)) continue;
      physical = physical && is_admissible(State(cell.data(), this->components()));
    }
    return physical;
  }

  std::string defect(State state) const override {
    if (is_admissible(state)) return "";
    return is_empty(state) ? "there is no " + this->conserved_names()[0] + ", but a momentum or a pressure"
                           : plain_->defect(state);
  }

  bool surely_physical(const Rows<const T>& state, std::size_t count) const override {
    return plain_->surely_physical(state, count) && are_filled(state[0], count);
  }

  double fastest_wave(std::size_t axis, const Rows<const T>& state, std::size_t count) const override {
    double fastest = 0;
    std::array<T, 5> cell{};
    for (std::size_t i = 0; i < count; ++i) {
      bool repeats = i > 0;
      for (std::size_t c = 0; repeats && c < this->components(); ++c)
        repeats = state[c][i] == state[c][i - 1];
      if (repeats || !(state[0][i] > least_)) continue;
      for (std::size_t c = 0; c < this->components(); ++c) cell[c] = state[c][i];
      const State own(cell.data(), this->components());
      fastest = std::fmax(fastest, std::abs(to_double(T(cell[1 + axis] / cell[0]))) + sound_speed(own));
    }
    return fastest;
  }

  void to_conserved(std::span<T> state) const override { plain_->to_conserved(state); }

  void to_primitive(std::span<T> state) const override {
    if (is_empty(state)) return std::fill(state.begin(), state.end(), T(0));
    const bool cold = gas_ && is_admissible(state);
    plain_->to_primitive(state);
    if (cold) state.back() = maximum(state.back(), T(0));
  }

  void row_to_primitive(const Rows<T>& state, std::size_t count) const override {
    Rows<const T> conserved{};
    std::copy(state.begin(), state.end(), conserved.begin());
    if (surely_physical(conserved, count)) return plain_->row_to_primitive(state, count);
    visit_states(conserved, this->components(), count, [&](std::size_t i, std::span<T> cell) {
      to_primitive(cell);
      for (std::size_t c = 0; c < cell.size(); ++c) state[c][i] = cell[c];
      return true;
    });
  }

  // The density and the bounds on the velocity are linear in the state, and the internal energy is concave.
  // So each limit is met on the chord from the mean. Zhang and Shu 2010.
  T admissible_share(State mean, State change, const std::array<State, 2>& cells) const override {
    if (!(mean[0] > least_)) return T(0);
    T share(1);
    const auto keep = [&](const T& room, const T& used) {
      if (share * used > room) share = room > 0 ? T(room / used) : T(0);
    };
    // A margin above zero keeps rounding from taking the rest.
    const T usable = T(1023) / 1024;
    keep(usable * mean[0], magnitude(change[0]));
    if (!gas_) keep_velocities(mean, change, cells, keep);
    std::array<T, 5> moved{};
    for (int sign = -1; gas_ && sign <= 1; sign += 2) {
      for (std::size_t c = 0; c < mean.size(); ++c) moved[c] = mean[c] + sign * share * change[c];
      const T heat = internal_energy(mean);
      const T lost = heat - internal_energy(State(moved.data(), mean.size()));
      if (lost > usable * heat) share *= heat > 0 ? T(usable * heat / lost) : T(0);
    }
    return share;
  }

 private:
  bool are_filled(const T* densities, std::size_t count) const {
    return std::all_of(densities, densities + count, [&](const T& density) { return density > least_; });
  }
  bool is_empty(State state) const { return magnitude(state[0]) <= least_; }

  T internal_energy(State state) const {
    T energy = state.back();
    for (std::size_t axis = 1; axis <= axes_; ++axis) energy -= state[axis] * (state[axis] / state[0]) / 2;
    return energy;
  }

  double sound_speed(State state) const {
    if (!gas_) return std::sqrt(parameter_ * to_double(state[0]));
    return std::sqrt(parameter_ * (parameter_ - 1) *
                     std::fmax(to_double(T(internal_energy(state) / state[0])), 0));
  }

  // A cold gas has its pressure as the difference of two equal energies, which may round to either side of
  // zero.
  bool is_admissible(State state) const {
    if (!std::all_of(state.begin(), state.end(), [](const T& value) { return is_finite(value); }))
      return false;
    if (is_empty(state))
      return std::all_of(state.begin(), state.end(), [&](const T& value) {
        return value == 0 || magnitude(value) * slack_ * slack_ < least_;
      });
    return state[0] > 0 && (!gas_ || internal_energy(state) >= -slack_ * state.back());
  }

  // No energy bounds the velocity of water, so a thin film could take any. It stays within a wave speed of
  // those of the two cells.
  template <class Keep>
  void keep_velocities(State mean, State change, const std::array<State, 2>& cells, const Keep& keep) const {
    const T sound(sound_speed(mean));
    for (std::size_t axis = 1; axis <= axes_; ++axis) {
      T low = mean[axis] / mean[0];
      T high = low;
      for (const State& cell : cells) {
        if (is_empty(cell)) continue;
        low = minimum(low, T(cell[axis] / cell[0]));
        high = maximum(high, T(cell[axis] / cell[0]));
      }
      for (const T& bound : {T(low - sound), T(high + sound)})
        keep(magnitude(T(bound * mean[0] - mean[axis])), magnitude(T(bound * change[0] - change[axis])));
    }
  }

  std::shared_ptr<const Law<T>> plain_;
  std::size_t axes_;
  bool gas_;
  double parameter_;
  T least_{0};
  T slack_{0};
};

}  // namespace

template <class T>
std::shared_ptr<const Law<T>> with_vacuum(std::shared_ptr<const Law<T>> plain, const LawSpec& spec) {
  return std::make_shared<VacuumLaw<T>>(std::move(plain), spec);
}

template std::shared_ptr<const Law<double>> with_vacuum(std::shared_ptr<const Law<double>>, const LawSpec&);
template std::shared_ptr<const Law<High>> with_vacuum(std::shared_ptr<const Law<High>>, const LawSpec&);
template std::shared_ptr<const Law<Exact>> with_vacuum(std::shared_ptr<const Law<Exact>>, const LawSpec&);

}  // namespace relaxcheck::detail
