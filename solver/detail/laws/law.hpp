// A conservation law, as the solver sees it.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "solver/detail/formula/formula.hpp"
#include "solver/detail/laws/quantity.hpp"
#include "solver/detail/schemes/rows.hpp"

namespace relaxcheck::detail {

struct VectorKernels;

/// Names a law, in no particular precision.
struct LawSpec {
  std::string name = "scalar";  // or the name of a system
  std::size_t dimensions = 1;
  std::vector<Formula> fluxes;  // of a scalar law, one for each axis
  Exact parameter = 0;          // of a system

  bool scalar() const { return name == "scalar"; }
};

LawSpec scalar_law(const Formula& flux, std::size_t dimensions = 1);
/// Throws InputError for an unknown name, or a parameter that is not physical.
LawSpec system_law(const std::string& name, std::size_t dimensions, const Exact& parameter);

/// The components of a state, in order.
class Components {
 public:
  /// One scalar, called u.
  Components() : Components(std::array{Quantity{Role::scalar, "u", "u"}}, 1) {}
  Components(std::span<const Quantity> quantities, std::size_t dimensions);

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
class Law : public Components {
 public:
  using Components::Components;
  Law() = default;
  Law(const Law&) = delete;
  Law& operator=(const Law&) = delete;
  virtual ~Law() = default;

  /// Returns whether every state was finite and physical. `packs` may be null.
  virtual bool flux(std::size_t axis, const Rows<const T>& state, const Rows<T>& flux, std::size_t count,
                    const VectorKernels* packs) const = 0;

  /// Why a state cannot be used; empty if it can.
  virtual std::string defect(std::span<const T> /*state*/) const { return {}; }
  /// The largest magnitude of a characteristic speed along an axis, in a row. It only sets time steps and
  /// relaxation speeds, so double is enough in any precision.
  virtual double fastest_wave(std::size_t /*axis*/, const Rows<const T>& /*state*/,
                              std::size_t /*count*/) const {
    return 0;
  }
  virtual void to_conserved(std::span<T> /*state*/) const {}
  virtual void to_primitive(std::span<T> /*state*/) const {}
};

template <class T>
std::shared_ptr<const Law<T>> make_law(const LawSpec& spec);

}  // namespace relaxcheck::detail
