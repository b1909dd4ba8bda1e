// The matrices of Jin and Xin 1995, section 2, for the Euler and shallow water equations. For double and
// High.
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

/// `primitive` is density, one velocity for each axis, and pressure, and the entropy is -rho s / (gamma - 1).
/// Water has a depth and velocities, gravity in place of gamma, and the energy as its entropy. The Jacobians
/// come from the solver's own flux, by automatic differentiation.
template <class T>
class GasMatrices {
 public:
  GasMatrices(const std::vector<Exact>& primitive, const Exact& gamma, bool water = false);

  /// The spectral radii of eta'' F' and F' (eta'')^-1 along an axis: lambda and mu of (2.8).
  std::array<T, 2> radii(std::size_t axis) const;
  /// Of the form (2.23), which is (A.2) in one dimension, with a diagonal entry for each axis and component.
  Definiteness<T> dissipation_form(const std::vector<T>& diagonal) const;

  /// Of the matrix in (2.19), which is that of (2.5) on a line, with one a for each axis.
  Definiteness<T> plain_form(const std::vector<T>& a) const;
  /// The least t for which that matrix is non-negative with a = t weights.
  T least_factor(const std::vector<T>& weights) const;
  /// On a line, of eta'' (a - F'^2), which is what (2.4) takes from the entropy.
  Definiteness<T> entropy_form(const T& a) const;
  /// The least and the largest eigenvalue of eta''.
  std::array<T, 2> curvatures() const;

  /// For a gas on a line: the eigenvalues u - c, u and u + c.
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
