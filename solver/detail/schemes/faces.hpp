// The values of u and v at a face, from the two cells on each side. Written once for every scalar type.
#pragma once

#include <array>
#include <span>

#include "solver/detail/limiters/limiters.hpp"

namespace relaxcheck::detail {

template <class T>
using Stencil = std::array<T, 4>;

template <class T>
struct Sides {
  T left;
  T right;
};

template <class T>
Sides<Stencil<T>> characteristics(const Stencil<T>& u, const Stencil<T>& v, const T& speed) {
  const Stencil<T> cu{speed * u[0], speed * u[1], speed * u[2], speed * u[3]};
  return {{v[0] + cu[0], v[1] + cu[1], v[2] + cu[2], v[3] + cu[3]},
          {v[0] - cu[0], v[1] - cu[1], v[2] - cu[2], v[3] - cu[3]}};
}

/// Jin and Xin's ratio (3.12) runs from left to right for both waves. A named limiter that is not symmetric
/// takes the upwind difference first instead, so that the scheme favours no direction and a wall does not
/// leak.
template <class Limit>
concept Mirrored = !Limit::symmetric;

/// v + cu from the left and v - cu from the right. Jin and Xin 1995 (3.8), (3.11), (3.12) and (4.8). Each
/// wave is given in its three upwind cells, from left to right.
template <class T, class Limit>
inline Sides<T> upwind_waves(std::span<const T, 3> plus, std::span<const T, 3> minus, const T& weight,
                             const Limit& limit) {
  if constexpr (std::same_as<Limit, FirstOrder>) {
    return {plus[1], minus[1]};
  } else {
    const T across = minus[1] - minus[0];
    const T beyond = minus[2] - minus[1];
    return {plus[1] + weight * limit(T(plus[1] - plus[0]), T(plus[2] - plus[1])),
            minus[1] - weight * (Mirrored<Limit> ? limit(beyond, across) : limit(across, beyond))};
  }
}

template <class T, class Limit>
inline Sides<T> upwind_values(const Stencil<T>& u, const Stencil<T>& v, const T& speed, const T& weight,
                              const Limit& limit) {
  if constexpr (std::same_as<Limit, FirstOrder>) {
    return {v[1] + speed * u[1], v[2] - speed * u[2]};
  } else {
    const Stencil<T> cu{speed * u[0], speed * u[1], speed * u[2], speed * u[3]};
    const std::array<T, 3> plus{v[0] + cu[0], v[1] + cu[1], v[2] + cu[2]};
    const std::array<T, 3> minus{v[1] - cu[1], v[2] - cu[2], v[3] - cu[3]};
    return upwind_waves<T>(plus, minus, weight, limit);
  }
}

/// Tang I (3.4).
template <class T, class Limit>
inline Sides<T> reconstruct(const Stencil<T>& w, const T& weight, const Limit& limit) {
  if constexpr (std::same_as<Limit, FirstOrder>) {
    return {w[1], w[2]};
  } else {
    const T across = w[2] - w[1];
    return {w[1] + weight * limit(T(w[1] - w[0]), across), w[2] - weight * limit(T(w[3] - w[2]), across)};
  }
}

/// The sides of u and of v, from limited v + cu and v - cu.
template <class T, class Limit>
inline std::array<Sides<T>, 2> reconstruct_characteristics(const Stencil<T>& u, const Stencil<T>& v,
                                                           const T& speed, const T& weight,
                                                           const Limit& limit) {
  const auto [plus_cells, minus_cells] = characteristics(u, v, speed);
  const Sides<T> plus = reconstruct(plus_cells, weight, limit);
  const Sides<T> minus = reconstruct(minus_cells, weight, limit);
  const T twice_speed = speed + speed;
  return {Sides<T>{(plus.left - minus.left) / twice_speed, (plus.right - minus.right) / twice_speed},
          Sides<T>{(plus.left + minus.left) / T(2), (plus.right + minus.right) / T(2)}};
}

/// Twice the face value of `own`, damped by the jump in `other`. Tang II (3.3).
template <class T>
inline T central_sum(const Sides<T>& own, const Sides<T>& other, const T& damping) {
  return (own.right + own.left) - damping * (other.right - other.left);
}

}  // namespace relaxcheck::detail
