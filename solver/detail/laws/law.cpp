#include "solver/detail/laws/law.hpp"

#include <numeric>

#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/laws/law_terms.hpp"
#include "solver/detail/laws/source.hpp"
#include "solver/detail/laws/user_system.hpp"
#include "solver/detail/laws/vacuum.hpp"
#include "solver/detail/schemes/named_faces.hpp"
#include "solver/detail/schemes/positive_flux.hpp"
#include "solver/detail/vector/dispatch.hpp"
#include "solver/detail/vector/vector_kernels.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
class ScalarLaw final : public Law<T> {
 public:
  explicit ScalarLaw(const LawSpec& spec) : Law<T>(spec.names()), formulas_(spec.fluxes) {
    for (const Formula& flux : formulas_) {
      fluxes_.emplace_back(flux);
      slopes_.emplace_back(flux);
      quadratic_ = quadratic_ && flux->quadratic();
    }
  }

  bool flux(std::size_t axis, const Rows<const T>& state, const Rows<T>& flux, std::size_t count,
            const VectorKernels* /*packs*/) const override {
    fluxes_[axis].on_row(state[0], flux[0], count);
    return std::all_of(state[0], state[0] + count, [](const T& u) { return is_finite(u); });
  }

  void slopes(std::size_t axis, const T* u, T* out, std::size_t count) const override {
    const Differentiator<T> flux(formulas_[axis]);
    std::transform(u, u + count, out, [&](const T& value) { return flux(value).slope; });
  }

  std::string defect(std::span<const T> state) const override {
    return is_finite(state[0]) ? "" : this->conserved_names()[0] + " is " + to_text(state[0]);
  }

  void waves(std::size_t axis, const Rows<const T>& state, double* out, std::size_t count,
             const VectorKernels* /*packs*/) const override {
    const auto each = [&](const auto& slope_at) {
      std::transform(state[0], state[0] + count, out,
                     [&](const T& u) { return maximum(std::abs(slope_at(to_double(u))), 0.0); });
    };
    if (!quadratic_) return each([&](double u) { return slopes_[axis](u).slope; });
    const double at_zero = slopes_[axis](0).slope;
    each([at_zero, curvature = slopes_[axis](1).slope - at_zero](double u) {
      return at_zero + curvature * u;
    });
  }

  // Any other flux may have its fastest wave between two values. Fractions keep their own, which are exact.
  bool waves_peak_in_cells() const override { return quadratic_ && std::same_as<T, double>; }
  void bound_waves(const NearbyWaves<T>& near, const SpeedRow<T>& row,
                   const VectorKernels* packs) const override {
    waves_peak_in_cells() ? bound_by_cells(near, row, packs) : bound_slopes(formulas_[near.axis], near, row);
  }

 private:
  std::vector<Formula> formulas_;
  std::vector<Differentiator<double>> slopes_;
  std::vector<Evaluator<T>> fluxes_;
  bool quadratic_ = true;
};

template <class T, class System>
class SystemLaw final : public Law<T> {
  using State = typename System::template State<T>;

 public:
  SystemLaw(std::size_t index, const LawSpec& spec, const Fluid& fluid)
      : Law<T>(law_model(spec.name).quantities, System::dimensions),
        index_(index),
        rounded_constants_(fluid.constants<double>()),
        constants_(fluid.constants<T>()) {}

  bool flux(std::size_t axis, const Rows<const T>& state, const Rows<T>& flux, std::size_t count,
            const VectorKernels* packs) const override {
    SystemRow<T> row{.state = state, .flux = flux, .constants = &constants_, .count = count};
    turn(row.state, axis);
    turn(row.flux, axis);
    if constexpr (std::same_as<T, double>) {
      if (const FluidKernels* kernels = kernels_in(packs, count)) return kernels->flux(row);
    }
    return system_row<CheapestLane<T>, System>(row);
  }

  std::string defect(std::span<const T> state) const override {
    for (std::size_t c = 0; c < System::components; ++c) {
      if (!is_finite(state[c])) return this->conserved_names()[c] + " is " + to_text(state[c]);
    }
    if (!(state[0] > 0)) return this->conserved_names()[0] + " is " + brief(to_double(state[0]));
    const T pressure = System::flux(copy_of(state), constants_).second;
    if (pressure > 0) return "";
    const bool stiffened = System::has_energy && constants_[1] != 0;
    return (stiffened ? "pressure plus p-infinity is " : "pressure is ") + brief(to_double(pressure));
  }

  bool surely_physical(const Rows<const T>& state, std::size_t count) const override {
    if constexpr (std::same_as<T, double>) {
      const FluidKernels* kernels = kernels_in(chosen_instruction_set().packs, count);
      return kernels != nullptr &&
             kernels->physical({.state = state, .constants = &constants_, .count = count});
    }
    return false;
  }

  void waves(std::size_t axis, const Rows<const T>& state, double* out, std::size_t count,
             const VectorKernels* packs) const override {
    SystemRow<double> row{.flux = {out}, .constants = &rounded_constants_, .count = count};
    Field<double> rounded(std::same_as<T, double> ? 0 : System::components, count);
    for (std::size_t c = 0; c < System::components; ++c) {
      if constexpr (std::same_as<T, double>) {
        row.state[c] = state[c];
      } else {
        std::transform(state[c], state[c] + count, rounded.block(c),
                       [](const T& value) { return to_double(value); });
        row.state[c] = rounded.block(c);
      }
    }
    turn(row.state, axis);
    const FluidKernels* kernels = kernels_in(packs, count);
    kernels != nullptr ? kernels->waves(row) : wave_row<OneLane<double>, System>(row);
  }

  bool surely_slower(std::size_t axis, const Rows<const T>& state, std::size_t count,
                     double speed) const override {
    if constexpr (std::same_as<T, double>) {
      const FluidKernels* kernels = kernels_in(chosen_instruction_set().packs, count);
      SystemRow<double> row{.state = state, .constants = &constants_, .count = count};
      turn(row.state, axis);
      return kernels != nullptr && kernels->slower(row, speed);
    }
    return false;
  }

  std::optional<FluidForm<T>> fluid_form() const override { return FluidForm<T>{index_, constants_, T(0)}; }

  void keep_admissible(PositiveRow<T>& row, const VectorKernels* packs) const override {
    row.constants = &constants_;
    std::size_t done = 0;
    if constexpr (std::same_as<T, double>) {
      if (const FluidKernels* kernels = kernels_in(packs, row.count)) done = kernels->positive(row, 0);
    }
    positive_row<OneLane<T>, System>(row, done);
  }

  void to_conserved(std::span<T> state) const override {
    const State conserved = System::conserved(copy_of(state), constants_);
    std::copy(conserved.begin(), conserved.end(), state.begin());
  }

  void to_primitive(std::span<T> state) const override {
    const State primitive = System::primitive(copy_of(state), constants_);
    std::copy(primitive.begin(), primitive.end(), state.begin());
  }

  void row_to_primitive(const Rows<T>& state, std::size_t count) const override {
    for (std::size_t i = 0; i < count; ++i) {
      State primitive = System::primitive(load_state<OneLane<T>, System>(state, i), constants_);
      for (std::size_t c = 0; c < System::components; ++c) state[c][i] = std::move(primitive[c]);
    }
  }

 private:
  static State copy_of(std::span<const T> state) {
    State copy;
    std::copy_n(state.begin(), System::components, copy.begin());
    return copy;
  }

  const FluidKernels* kernels_in(const VectorKernels* packs, std::size_t count) const {
    return packs != nullptr && count >= packs->width ? &packs->fluids[index_] : nullptr;
  }

  // Makes `axis` the first one.
  template <class Value>
  void turn(Rows<Value>& rows, std::size_t axis) const {
    for (const std::size_t first : this->vectors()) std::swap(rows[first], rows[first + axis]);
  }

  std::size_t index_;
  Constants<double> rounded_constants_;
  Constants<T> constants_;
};

}  // namespace

Components::Components(std::span<const Quantity> quantities, std::size_t dimensions)
    : dimensions_(dimensions) {
  for (const Quantity& quantity : quantities) {
    if (quantity.role == Role::vector) vectors_.push_back(components());
    const std::size_t count = quantity.components(dimensions);
    for (std::size_t axis = 0; axis < count; ++axis) {
      const std::string suffix = count > 1 ? std::string{'_', "xyz"[axis]} : "";
      conserved_names_.push_back(std::string(quantity.conserved_name) + suffix);
      primitive_names_.push_back(std::string(quantity.primitive_name) + suffix);
    }
  }
}

std::size_t Components::from_line(std::size_t component, std::size_t axis) const {
  for (const std::size_t first : vectors_) {
    if (component == first) return first + axis;
    if (component > first) component += dimensions_ - 1;
  }
  return component;
}

Components LawSpec::names() const {
  return has_momentum()      ? Components(law_model(name).quantities, dimensions)
         : variables.empty() ? Components()
                             : Components(variables);
}

std::size_t LawSpec::components() const {
  return has_momentum() ? law_model(name).components(dimensions) : std::max<std::size_t>(variables.size(), 1);
}

bool LawSpec::flux_uses(std::size_t axis) const {
  return std::ranges::any_of(fluxes,
                             [&](const Formula& flux) { return flux->uses_variable(components() + axis); });
}

Formula LawSpec::coefficient(const std::string& called) const {
  const auto found = std::ranges::find(given, called, &GivenCoefficient::name);
  return found == given.end() ? nullptr : found->formula;
}

bool LawSpec::has_bed() const {
  return has_momentum() && law_model(name).takes_a_bed && coefficient(bed_name);
}

LawSpec LawSpec::on_a_line(std::size_t axis) const {
  LawSpec line = *this;
  const auto each = static_cast<std::ptrdiff_t>(fluxes.size() / dimensions);
  line.dimensions = 1;
  line.source.clear();
  line.fluxes.assign(fluxes.begin() + static_cast<std::ptrdiff_t>(axis) * each,
                     fluxes.begin() + static_cast<std::ptrdiff_t>(axis + 1) * each);
  return line;
}

LawSpec scalar_law(const Formula& flux, std::size_t dimensions) {
  return {"scalar", dimensions, std::vector<Formula>(dimensions, flux)};
}

LawSpec system_law(const std::string& name, std::size_t dimensions, const std::vector<Exact>& parameters) {
  const LawModel& model = law_model(name);
  if (dimensions < 1 || dimensions > model.most_dimensions)
    throw InputError(name + " has no form in " + std::to_string(dimensions) + " dimensions");
  for (std::size_t n = 0; n < model.parameters.size(); ++n) {
    const LawParameter& parameter = model.parameters[n];
    if (!parameter.fits(parameters.at(n)))
      throw InputError(std::string(parameter.setting.name) + " must be " + parameter.requirement + ", not " +
                       brief(parameters[n]));
  }
  return {name, dimensions, {}, parameters};
}

template <class T>
double Law<T>::fastest_wave(std::size_t axis, Rows<const T> state, std::size_t count) const {
  std::array<double, 512> each;
  double fastest = 0;
  for (std::size_t size = 0; count > 0; count -= size) {
    size = std::min(count, each.size());
    waves(axis, state, each.data(), size, chosen_instruction_set().packs);
    fastest = std::reduce(each.data(), each.data() + size, fastest,
                          [](double a, double b) { return maximum(a, b); });
    for (std::size_t c = 0; c < components() + coordinates(); ++c) state[c] += size;
  }
  return fastest;
}

template <class T>
void bound_by_cells(const NearbyWaves<T>& near, const SpeedRow<T>& row, const VectorKernels* packs) {
  if constexpr (std::same_as<T, double>) {
    (packs != nullptr && row.count >= packs->width ? packs->bounds
                                                   : bound_row<OneLane<double>>)(near, row.speeds, row.count);
  } else {
    std::vector<double> bounds(row.count);
    bound_row<OneLane<double>>({near.axis, near.first, near.end, {}, near.waves}, bounds.data(), row.count);
    for (std::size_t i = 0; i < row.count; ++i)
      row.speeds[i] = std::isfinite(bounds[i]) ? T(bounds[i]) : *row.most.at(i);
  }
}

template <class T>
std::shared_ptr<const Law<T>> make_law(const LawSpec& spec) {
  if (spec.scalar()) return std::make_shared<ScalarLaw<T>>(spec);
  std::shared_ptr<Law<T>> law;
  if (spec.is_user_system()) law = make_user_system<T>(spec);
  if (spec.has_momentum()) {
    const Fluid fluid = spec.fluid();
    for_each_system([&]<class System>(std::size_t index) {
      if (System::has_energy == fluid.has_energy() && System::dimensions == spec.dimensions)
        law = std::make_shared<SystemLaw<T, System>>(index, spec, fluid);
    });
    if (spec.takes_vacuum) law = with_vacuum<T>(law, spec);
  }
  law->source = make_source<T>(spec);
  law->parameters = spec.parameters;
  return law;
}

template std::shared_ptr<const Law<double>> make_law(const LawSpec&);
template std::shared_ptr<const Law<High>> make_law(const LawSpec&);
template std::shared_ptr<const Law<Exact>> make_law(const LawSpec&);

#define RELAXCHECK_INSTANTIATE(T)                                                      \
  template double Law<T>::fastest_wave(std::size_t, Rows<const T>, std::size_t) const; \
  template void bound_by_cells(const NearbyWaves<T>&, const SpeedRow<T>&, const VectorKernels*);
RELAXCHECK_INSTANTIATE(double)
RELAXCHECK_INSTANTIATE(High)
RELAXCHECK_INSTANTIATE(Exact)
#undef RELAXCHECK_INSTANTIATE

}  // namespace relaxcheck::detail
