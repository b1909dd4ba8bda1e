// A conservation law, as the solver sees it.
#pragma once

#include <algorithm>
#include <complex>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "solver/detail/formula/formula.hpp"
#include "solver/detail/laws/law_model.hpp"

namespace relaxcheck::detail {

struct VectorKernels;
template <class T>
class Source;

inline constexpr auto user_system = "own";

class Components;

/// A formula in x, y and z, which the flux and the source have in them already.
struct GivenCoefficient {
  std::string name;
  Formula formula;
};

/// Names a law, in no particular precision.
struct LawSpec {
  std::string name = "scalar";  // or the name of a system, or `user_system`
  std::size_t dimensions = 1;
  /// By axis, and then by component; none for a named system. Each is in the variables and then the position.
  std::vector<Formula> fluxes;
  std::vector<Exact> parameters;  // of a named system
  /// Of a user's own system; and of a scalar law, unless it is u.
  std::vector<std::string> variables;
  /// Whether a cell may be empty, and a gas cold.
  bool takes_vacuum = false;
  /// Empty, or for each conserved variable a formula in those and then the `source_arguments`.
  std::vector<Formula> source;
  /// Empty, or for each variable its value at equilibrium; null for one that does not relax.
  std::vector<Formula> equilibrium;
  std::vector<GivenCoefficient> given;
  /// Of a user's own system, as far as the user has said: for each axis, the variables that a wall across it
  /// reverses; what must stay above zero; and a convex entropy.
  std::vector<std::vector<std::size_t>> mirrors;
  std::vector<Formula> admissible;
  Formula entropy;

  Components names() const;
  std::size_t components() const;
  bool conserves(std::size_t component) const { return source.empty() || source[component]->is_zero(); }
  bool has_stiff_source() const { return source_uses(source.size()); }
  bool source_uses_time() const { return source_uses(source.size() + 4); }
  bool source_uses(std::size_t variable) const {
    return std::ranges::any_of(source, [&](const Formula& term) { return term->uses_variable(variable); });
  }
  /// Whether the flux depends on the position along an axis.
  bool flux_uses(std::size_t axis) const;
  bool flux_uses_position() const { return flux_uses(0) || flux_uses(1) || flux_uses(2); }
  /// Null if none has that name.
  Formula coefficient(const std::string& called) const;
  bool has_bed() const;
  bool has_walls(std::size_t axis) const { return has_momentum() || axis < mirrors.size(); }
  /// The components that a wall across the axis reverses.
  std::vector<std::size_t> reversed_by(std::size_t axis) const {
    return has_momentum() ? std::vector{1 + axis} : mirrors.at(axis);
  }
  bool scalar() const { return name == "scalar"; }
  bool is_user_system() const { return name == user_system; }
  /// Whether it has a density and a momentum, as the named systems do.
  bool has_momentum() const { return !scalar() && !is_user_system(); }
  /// Of a named system.
  Fluid fluid() const { return law_model(name).fluid(parameters); }
  bool has_energy() const { return has_momentum() && law_model(name).has_energy(); }
  /// The same flux, without a source, for data that vary along one axis only.
  LawSpec on_a_line(std::size_t axis) const;
};

LawSpec scalar_law(const Formula& flux, std::size_t dimensions = 1);
/// Throws InputError for an unknown name, or a parameter that is not physical.
LawSpec system_law(const std::string& name, std::size_t dimensions, const std::vector<Exact>& parameters);

/// The components of a state, in order.
class Components {
 public:
  /// One scalar, called u.
  Components() : Components(std::array{Quantity{Role::scalar, "u", "u"}}, 1) {}
  Components(std::span<const Quantity> quantities, std::size_t dimensions);
  /// Scalars, which are their own primitive variables.
  explicit Components(const std::vector<std::string>& names)
      : dimensions_(1), conserved_names_(names), primitive_names_(names) {}

  std::size_t components() const { return conserved_names_.size(); }
  /// The first component of each vector.
  const std::vector<std::size_t>& vectors() const { return vectors_; }
  const std::vector<std::string>& conserved_names() const { return conserved_names_; }
  const std::vector<std::string>& primitive_names() const { return primitive_names_; }
  /// Where a component of the same law on a line belongs, if that line runs along `axis`.
  std::size_t from_line(std::size_t component, std::size_t axis) const;

 private:
  std::size_t dimensions_;
  std::vector<std::size_t> vectors_;
  std::vector<std::string> conserved_names_;
  std::vector<std::string> primitive_names_;
};

template <class T>
void bound_by_cells(const NearbyWaves<T>& near, const SpeedRow<T>& row, const VectorKernels* packs);

/// The `packs` that some functions take may be null.
template <class T>
class Law : public Components {
 public:
  using Components::Components;
  Law() = default;
  explicit Law(const Components& components) : Components(components) {}
  Law(const Law&) = delete;
  Law& operator=(const Law&) = delete;
  virtual ~Law() = default;

  /// How many coordinates follow the components, in each state that `flux` and `waves` are given.
  virtual std::size_t coordinates() const { return 0; }
  /// The components that a wall across the axis reverses, beside those of the vectors.
  virtual std::span<const std::size_t> reversed_by(std::size_t /*axis*/) const { return {}; }

  /// Returns whether every state was finite and physical.
  virtual bool flux(std::size_t axis, const Rows<const T>& state, const Rows<T>& flux, std::size_t count,
                    const VectorKernels* packs) const = 0;

  /// Of a scalar law: f'(u), for a numerical flux that calls it.
  virtual void slopes(std::size_t /*axis*/, const T* /*u*/, T* /*out*/, std::size_t /*count*/) const {
    throw InputError("f' belongs to a scalar law that has no source");
  }
  /// Why a state cannot be used; empty if it can.
  virtual std::string defect(std::span<const T> /*state*/) const { return {}; }
  /// A quicker look at a row: true only if no state in it has a defect.
  virtual bool surely_physical(const Rows<const T>& /*state*/, std::size_t /*count*/) const { return false; }
  /// The largest magnitude of a characteristic speed along an axis, in each cell of a row; 0 for NaN. It only
  /// sets time steps and relaxation speeds, so double is enough in any precision.
  virtual void waves(std::size_t /*axis*/, const Rows<const T>& /*state*/, double* out, std::size_t count,
                     const VectorKernels* /*packs*/) const {
    std::fill_n(out, count, 0);
  }
  /// The largest of those.
  double fastest_wave(std::size_t axis, Rows<const T> state, std::size_t count) const;
  /// A quicker look at a row: true only if every wave along the axis is slower than `speed`.
  virtual bool surely_slower(std::size_t /*axis*/, const Rows<const T>& /*state*/, std::size_t /*count*/,
                             double /*speed*/) const {
    return false;
  }
  /// Of a named system.
  virtual std::optional<FluidForm<T>> fluid_form() const { return std::nullopt; }
  /// Whether the waves of some cells are taken to bound those between them. Otherwise `bound_waves` reads u.
  virtual bool waves_peak_in_cells() const { return true; }
  /// Bounds the waves about each face. Where they have no bound, it gives the row's `most` or more.
  virtual void bound_waves(const NearbyWaves<T>& near, const SpeedRow<T>& row,
                           const VectorKernels* packs) const {
    if constexpr (Ordered<T>) bound_by_cells(near, row, packs);
  }
  /// A wave speed that is not real, if the state has one.
  virtual std::optional<std::complex<double>> complex_wave(std::size_t /*axis*/,
                                                           std::span<const T> /*state*/) const {
    return std::nullopt;
  }

  virtual bool takes_vacuum() const { return false; }
  /// For a law that does: scales each flux back towards that of first order, until it keeps both cells
  /// admissible. It sets the row's constants and its least density.
  virtual void keep_admissible(PositiveRow<T>& /*row*/, const VectorKernels* /*packs*/) const {}

  virtual void to_conserved(std::span<T> /*state*/) const {}
  virtual void to_primitive(std::span<T> /*state*/) const {}
  /// The same for each state of a row.
  virtual void row_to_primitive(const Rows<T>& /*state*/, std::size_t /*count*/) const {}

  /// Null if it has none.
  std::shared_ptr<const Source<T>> source;
  /// Of a named system.
  std::vector<Exact> parameters;
};

template <class T>
std::shared_ptr<const Law<T>> make_law(const LawSpec& spec);

}  // namespace relaxcheck::detail
