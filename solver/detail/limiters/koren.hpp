// Koren's limiter, which follows the third-order slope where the data are smooth.
#pragma once

#include "solver/detail/limiters/limiters.hpp"

namespace relaxcheck::detail {

/// phi = max(0, min(2r, (2 + r)/3, 2)), for r = the upwind difference over the one across the face. Koren
/// 1993.
struct Koren {
  static constexpr std::string_view name = "koren";
  static constexpr bool symmetric = false;
  template <class T>
  T operator()(const T& a, const T& b) const {
    const T smaller = Minmod{}(a, b);
    return Minmod{}(T(smaller + smaller), T((a + (b + b)) / T(3)));
  }
};

template <>
struct Registered<5> {
  using Type = Koren;
};

}  // namespace relaxcheck::detail
