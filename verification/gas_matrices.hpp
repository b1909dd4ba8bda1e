// The matrices of Jin and Xin 1995, section 2, for the Euler equations. For double and High.
#pragma once

#include <memory>
#include <vector>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

/// The least eigenvalue of a matrix's symmetric part, and a size that covers its conditioning.
template <class T>
struct Definiteness {
  T least;
  T size;
};

/// `primitive` is density, one velocity for each axis, and pressure. The entropy is -rho s / (gamma - 1), and
/// the Jacobians come from the solver's own flux, by automatic differentiation.
template <class T>
class GasMatrices {
 public:
  GasMatrices(const std::vector<Exact>& primitive, const Exact& gamma);

  /// The spectral radii of eta'' F' and F' (eta'')^-1 along an axis: lambda and mu of (2.8).
  std::array<T, 2> radii(std::size_t axis) const;
  /// Of the form (2.23), which is (A.2) in one dimension, with a diagonal entry for each axis and component.
  Definiteness<T> dissipation_form(const std::vector<T>& diagonal) const;

  /// On a line: the eigenvalues u - c, u and u + c.
  std::vector<T> wave_speeds() const;
  /// On a line, of L (A - F'^2) R in (2.12).
  Definiteness<T> majda_pego_form(const std::vector<T>& diagonal) const;
  /// The diagonal of the same matrix, which is the viscosity of each wave, and then a size.
  std::vector<T> wave_viscosities(const std::vector<T>& diagonal) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

/// Of diag(b) - g g^T.
template <class T>
Definiteness<T> rank_one_form(const std::vector<T>& b, const std::vector<T>& g);

}  // namespace relaxcheck::detail
