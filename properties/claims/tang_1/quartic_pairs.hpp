// Tang I, (5.1), (5.2) and (5.11), for quartic G and H. The claims run these on numbers, and their proofs on
// symbols.
#pragma once

#include <array>

#include "verification/entropy.hpp"

namespace relaxcheck::detail {

/// With the coefficients of w to w^4.
template <class T>
struct Quartic {
  std::vector<T> k;

  T value(const T& w) const { return w * (k[0] + w * (k[1] + w * (k[2] + w * k[3]))); }
  T tangent(const T& w, const T& step) const {
    return step * (k[0] + w * (T(2) * k[1] + w * (T(3) * k[2] + T(4) * w * k[3])));
  }
  T curvature(const T& w) const { return T(2) * k[1] + w * (T(6) * k[2] + T(12) * w * k[3]); }

  /// Of (face - w) times the curvature. Simpson's rule is exact for that cubic.
  T integral(const T& from, const T& to, const T& face) const {
    const auto at = [&](const T& w) -> T { return (face - w) * curvature(w); };
    return (to - from) * (at(from) + T(4) * at((from + to) / T(2)) + at(to)) / T(6);
  }
};

template <class T>
using QuarticPair = RelaxationEntropy<T, Quartic<T>>;

/// The left side of (5.11) less its right. The lists hold the two cells, and then the face between them.
template <class T>
std::vector<T> remainder_of_5_11(const QuarticPair<T>& entropy, const std::vector<T>& u,
                                 const std::vector<T>& v) {
  const T& c = entropy.c;
  const T integrals = entropy.g.integral(v[0] + c * u[0], v[1] + c * u[1], v[2] + c * u[2]) -
                      entropy.h.integral(v[0] - c * u[0], v[1] - c * u[1], v[2] - c * u[2]);
  return {semi_discrete_residuals<T>(entropy, {u[0], u[1]}, {v[0], v[1]}, std::vector<T>(3, u[2]),
                                     std::vector<T>(3, v[2]))[0] -
          c * integrals};
}

/// The same for each equation of (5.1) and (5.2), at the first cell. Differences over five points are exact
/// for a quartic.
template <class T>
std::vector<T> remainders_of_5_1(const QuarticPair<T>& entropy, const std::vector<T>& u,
                                 const std::vector<T>& v) {
  const auto derivatives = [&](bool of_flux, bool along_u) -> std::array<T, 2> {
    const auto at = [&](int step) -> T {
      const T x = u[0] + T(along_u ? step : 0);
      const T y = v[0] + T(along_u ? 0 : step);
      return of_flux ? entropy.q(x, y) : entropy.eta(x, y);
    };
    return {(T(8) * (at(1) - at(-1)) - at(2) + at(-2)) / T(12),
            (T(16) * (at(1) + at(-1)) - at(2) - at(-2) - T(30) * at(0)) / T(12)};
  };
  const T a = entropy.c * entropy.c;
  const auto [eta_u, eta_v, q_u, q_v] = std::array{derivatives(false, true), derivatives(false, false),
                                                   derivatives(true, true), derivatives(true, false)};
  return {a * eta_v[0] - q_u[0], eta_u[0] - q_v[0], eta_u[1] - a * eta_v[1], q_u[1] - a * q_v[1]};
}

}  // namespace relaxcheck::detail
