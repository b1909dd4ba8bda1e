#include "solver/detail/laws/user_system.hpp"

#include <cctype>

#include "solver/detail/formula/jacobian.hpp"
#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/source.hpp"
#include "solver/detail/laws/spectrum.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
class UserSystem final : public Law<T> {
 public:
  explicit UserSystem(const LawSpec& spec)
      : Law<T>(Components(spec.variables)),
        size_(spec.variables.size()),
        coordinates_(spec.flux_uses_position() ? spec.dimensions : 0),
        keeps_admissible_(spec.takes_vacuum),
        mirrors_(spec.mirrors),
        fluxes_(spec.fluxes.begin(), spec.fluxes.end()),
        admissible_(spec.admissible.begin(), spec.admissible.end()) {
    for (std::size_t first = 0; first < spec.fluxes.size(); first += size_)
      jacobians_.emplace_back(std::span(spec.fluxes).subspan(first, size_), all_of_the_first(size_));
  }

  std::size_t coordinates() const override { return coordinates_; }
  std::span<const std::size_t> reversed_by(std::size_t axis) const override { return mirrors_.at(axis); }
  bool takes_vacuum() const override { return keeps_admissible_; }

  bool flux(std::size_t axis, const Rows<const T>& state, const Rows<T>& flux, std::size_t count,
            const VectorKernels* /*packs*/) const override {
    bool finite = true;
    const auto all_finite = [count](const T* row) {
      return std::all_of(row, row + count, [](const T& value) { return is_finite(value); });
    };
    for (std::size_t c = 0; c < size_; ++c) {
      fluxes_[axis * size_ + c].on_rows(std::span(state.data(), size_ + coordinates_), flux[c], count);
      finite = finite && all_finite(state[c]) && all_finite(flux[c]);
    }
    std::vector<T> values(admissible_.empty() ? 0 : count);
    for (const Evaluator<T>& quantity : admissible_) {
      quantity.on_rows(std::span(state.data(), size_), values.data(), count);
      finite = finite && std::ranges::all_of(values, [](const T& value) { return value > 0; });
    }
    return finite;
  }

  std::string defect(std::span<const T> state) const override {
    Rows<const T> cell{};
    for (std::size_t c = 0; c < size_; ++c) {
      if (!is_finite(state[c])) return this->conserved_names()[c] + " is " + to_text(state[c]);
    }
    for (std::size_t c = 0; c < state.size(); ++c) cell[c] = &state[c];
    for (const Evaluator<T>& quantity : admissible_) {
      const T value = quantity.trace_rows(cell.data(), 1).back();
      if (!(value > 0))
        return in_quotes(quantity.program().text) + " is " + brief(to_double(value)) +
               ", and must be positive";
    }
    for (std::size_t n = 0; state.size() >= size_ + coordinates_ && n < fluxes_.size(); ++n) {
      try {
        if (is_finite(fluxes_[n].trace_rows(cell.data(), 1).back())) continue;
      } catch (const std::overflow_error&) {  // a fraction was divided by zero
      }
      std::vector<std::string> values;
      for (std::size_t c = 0; c < size_; ++c)
        values.push_back(this->conserved_names()[c] + " = " + brief(to_double(state[c])));
      return "the flux of " + this->conserved_names()[n % size_] + " has no finite value at " +
             joined(values);
    }
    return "";
  }

  void waves(std::size_t axis, const Rows<const T>& state, double* out, std::size_t count,
             const VectorKernels* /*packs*/) const override {
    std::array<double, most_components> cell{};
    for (std::size_t i = 0; i < count; ++i) {
      bool repeated = i > 0;
      for (std::size_t c = 0; c < size_ + coordinates_; ++c)
        repeated = std::exchange(cell[c], to_double(state[c][i])) == to_double(state[c][i]) && repeated;
      out[i] = repeated ? out[i - 1] : std::fmax(0, spectrum_at(axis, cell).radius);
    }
  }

  std::optional<std::complex<double>> complex_wave(std::size_t axis,
                                                   std::span<const T> state) const override {
    std::array<double, most_components> cell{};
    std::transform(state.begin(), state.end(), cell.begin(), [](const T& value) { return to_double(value); });
    const std::complex<double> wave = spectrum_at(axis, cell).least_real;
    return wave.imag() > 0 ? std::optional(wave) : std::nullopt;
  }

  // As positive_flux.hpp does for a fluid. The admissible states must form a convex set.
  void keep_admissible(PositiveRow<T>& row, const VectorKernels* /*packs*/) const override {
    std::vector<T> first_order(size_);
    std::vector<T> mean(size_);
    std::vector<T> change(size_);
    for (std::size_t i = 0; i < row.count; ++i) {
      const T& s = *row.damping.at(i);
      for (std::size_t c = 0; c < size_; ++c) {
        const T plus = row.v[0][c][i] + s * row.u[0][c][i];
        const T minus = row.v[1][c][i] - s * row.u[1][c][i];
        first_order[c] = (plus + minus) / 2;
        mean[c] = (plus - minus) / (2 * s);
        change[c] = (row.flux[c][i] - first_order[c]) / s;
      }
      const T share = admissible_share(mean, change);
      for (std::size_t c = 0; share < 1 && c < size_; ++c)
        row.flux[c][i] = first_order[c] + share * (row.flux[c][i] - first_order[c]);
    }
  }

 private:
  // The largest of 1, 1/2, ..., 1/256 and 0 that leaves each quantity a thousandth of its value at the mean.
  T admissible_share(const std::vector<T>& mean, const std::vector<T>& change) const {
    std::vector<T> moved(size_);
    Rows<const T> cell{};
    const auto value_at = [&](const Evaluator<T>& quantity, const T& share) -> T {
      for (std::size_t c = 0; c < size_; ++c) cell[c] = &(moved[c] = mean[c] + share * change[c]);
      return quantity.trace_rows(cell.data(), 1).back();
    };
    T share(1);
    for (const Evaluator<T>& quantity : admissible_) {
      const T least = value_at(quantity, T(0)) / 1024;
      while (share > 0 && !(value_at(quantity, share) > least && value_at(quantity, -share) > least))
        share = 256 * share > 1 ? T(share / 2) : T(0);
    }
    return share;
  }

  Spectrum spectrum_at(std::size_t axis, const std::array<double, most_components>& cell) const {
    thread_local std::array<double, most_components * most_components> jacobian;
    jacobians_[axis].at(std::span(cell).first(size_ + coordinates_), jacobian.data());
    return size_ == 1 ? Spectrum{std::abs(jacobian[0])} : spectrum_of(jacobian, size_);
  }

  std::size_t size_;
  std::size_t coordinates_;
  bool keeps_admissible_;
  std::vector<std::vector<std::size_t>> mirrors_;
  std::vector<Evaluator<T>> fluxes_;
  std::vector<Evaluator<T>> admissible_;
  std::vector<Jacobian<double>> jacobians_;  // by axis
};

}  // namespace

template <class T>
std::shared_ptr<Law<T>> make_user_system(const LawSpec& spec) {
  return std::make_shared<UserSystem<T>>(spec);
}

template std::shared_ptr<Law<double>> make_user_system(const LawSpec&);
template std::shared_ptr<Law<High>> make_user_system(const LawSpec&);
template std::shared_ptr<Law<Exact>> make_user_system(const LawSpec&);

}  // namespace relaxcheck::detail
