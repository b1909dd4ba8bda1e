// A conservation law, as the solver sees it.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "solver/detail/formula/formula.hpp"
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

template <class T>
class Law {
 public:
  Law() = default;
  Law(const Law&) = delete;
  Law& operator=(const Law&) = delete;
  virtual ~Law() = default;

  virtual std::size_t components() const { return 1; }
  /// Whether components 1, 2, ... are momenta, which a wall reflects.
  virtual bool has_momentum() const { return false; }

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
  virtual std::vector<std::string> conserved_names() const { return {"u"}; }
  virtual std::vector<std::string> primitive_names() const { return {"u"}; }
};

template <class T>
std::shared_ptr<const Law<T>> make_law(const LawSpec& spec);

}  // namespace relaxcheck::detail
