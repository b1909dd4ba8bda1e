#include "solver/detail/laws/vacuum.hpp"

#include <numeric>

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
        has_energy_(spec.has_energy()),
        p_infinity_(from_exact<T>(spec.fluid().p_infinity)) {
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
    if (is_empty(state) && p_infinity_ != 0)
      return "there is no density, and a stiffened gas has no empty state";
    return is_empty(state) ? "there is no " + this->conserved_names()[0] + ", but a momentum or a pressure"
                           : plain_->defect(state);
  }

  bool surely_physical(const Rows<const T>& state, std::size_t count) const override {
    return plain_->surely_physical(state, count) && are_filled(state[0], count);
  }

  void waves(std::size_t axis, const Rows<const T>& state, double* out, std::size_t count,
             const VectorKernels* packs) const override {
    plain_->waves(axis, state, out, count, packs);
    if (are_filled(state[0], count)) return;
    for (std::size_t i = 0; i < count; ++i) out[i] = state[0][i] > least_ ? out[i] : 0;
  }

  bool surely_slower(std::size_t axis, const Rows<const T>& state, std::size_t count,
                     double speed) const override {
    return plain_->surely_slower(axis, state, count, speed);
  }

  std::optional<FluidForm<T>> fluid_form() const override {
    std::optional<FluidForm<T>> form = plain_->fluid_form();
    if (form) form->least = least_;
    return form;
  }

  void to_conserved(std::span<T> state) const override { plain_->to_conserved(state); }

  void to_primitive(std::span<T> state) const override {
    if (is_empty(state)) return std::fill(state.begin(), state.end(), T(0));
    const bool cold = has_energy_ && is_admissible(state);
    plain_->to_primitive(state);
    if (cold) state.back() = maximum(state.back(), T(T(0) - p_infinity_));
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

  void keep_admissible(PositiveRow<T>& row, const VectorKernels* packs) const override {
    row.least = &least_;
    plain_->keep_admissible(row, packs);
  }

 private:
  bool are_filled(const T* densities, std::size_t count) const {
    // In the form that is quickest for doubles.
    return std::reduce(densities, densities + count, densities[0],
                       [](const T& a, const T& b) { return minimum(a, b); }) > least_;
  }
  bool is_empty(State state) const { return magnitude(state[0]) <= least_; }

  T internal_energy(State state) const {
    T energy = state.back() - p_infinity_;
    for (std::size_t axis = 1; axis <= axes_; ++axis) energy -= state[axis] * (state[axis] / state[0]) / 2;
    return energy;
  }

  // A cold gas has its pressure as the difference of two equal energies, which may round to either side of
  // zero.
  bool is_admissible(State state) const {
    if (!std::all_of(state.begin(), state.end(), [](const T& value) { return is_finite(value); }))
      return false;
    if (is_empty(state))
      return p_infinity_ == 0 && std::all_of(state.begin(), state.end(), [&](const T& value) {
               return value == 0 || magnitude(value) * slack_ * slack_ < least_;
             });
    return state[0] > 0 && (!has_energy_ || internal_energy(state) >= -slack_ * state.back());
  }

  std::shared_ptr<const Law<T>> plain_;
  std::size_t axes_;
  bool has_energy_;
  T p_infinity_;
  T least_{0};
  T slack_{0};
};

}  // namespace

template <class T>
std::shared_ptr<Law<T>> with_vacuum(std::shared_ptr<const Law<T>> plain, const LawSpec& spec) {
  return std::make_shared<VacuumLaw<T>>(std::move(plain), spec);
}

template std::shared_ptr<Law<double>> with_vacuum(std::shared_ptr<const Law<double>>, const LawSpec&);
template std::shared_ptr<Law<High>> with_vacuum(std::shared_ptr<const Law<High>>, const LawSpec&);
template std::shared_ptr<Law<Exact>> with_vacuum(std::shared_ptr<const Law<Exact>>, const LawSpec&);

}  // namespace relaxcheck::detail
