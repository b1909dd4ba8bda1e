// The values of u and v at a face, from the cells on each side. Written once for every scalar type.
#pragma once

#include <algorithm>
#include <array>

#include "solver/detail/limiters/limiters.hpp"
#include "solver/detail/schemes/rows.hpp"

namespace relaxcheck::detail {

template <class Limit>
inline constexpr std::size_t ghost_width_of = std::max(limiter_reach<Limit>, least_ghost_width);

/// The cells about a face, from left to right.
template <class T, class Limit>
using Stencil = std::array<T, 2 * ghost_width_of<Limit>>;

/// The cells about a cell.
template <class T, class Limit>
using CellStencil = std::array<T, 2 * ghost_width_of<Limit> - 1>;

/// The array of `value_at(0)`, `value_at(1)`, ...
template <class Array, class Value>
inline Array tabulated(const Value& value_at) {
  return [&]<std::size_t... N>(std::index_sequence<N...>) { return Array{value_at(N)...}; }
  (std::make_index_sequence<std::tuple_size_v<Array>>{});
}

/// The change across the middle one of the cells from `w` on, for its right face or for its left one.
template <bool ForRightFace, class T, class Limit>
inline T slope_of(const T* w, const Limit& limit) {
  constexpr std::size_t last = 2 * limiter_reach<Limit> - 2;
  if constexpr (last > 2) {
    const T slope = limit(
        tabulated<CellStencil<T, Limit>>([&](std::size_t n) { return w[ForRightFace ? n : last - n]; }));
    return ForRightFace ? slope : T(T(0) - slope);
  } else if constexpr (ForRightFace) {
    return limit(T(w[1] - w[0]), T(w[2] - w[1]));
  } else {
    return limit(T(w[2] - w[1]), T(w[1] - w[0]));
  }
}

/// Jin and Xin's ratio (3.12) runs from left to right for both waves. A named limiter that is not symmetric
/// takes the upwind difference first instead, so that the scheme favours no direction and a wall does not
/// leak.
template <class Limit>
concept Mirrored = !Limit::symmetric;

/// v + cu from the left and v - cu from the right. Jin and Xin 1995 (3.8), (3.11), (3.12) and (4.8). Each
/// wave is given about its upwind cell.
template <class T, class Limit>
inline Sides<T> upwind_waves(const CellStencil<T, Limit>& plus, const CellStencil<T, Limit>& minus,
                             const T& weight, const Limit& limit) {
  constexpr std::size_t middle = ghost_width_of<Limit> - 1;
  if constexpr (std::same_as<Limit, FirstOrder>) {
    return {plus[middle], minus[middle]};
  } else {
    return {plus[middle] + weight * slope_of<true>(plus.data(), limit),
            minus[middle] - weight * slope_of<!Mirrored<Limit>>(minus.data(), limit)};
  }
}

template <class T, class Limit>
inline Sides<T> upwind_values(const Stencil<T, Limit>& u, const Stencil<T, Limit>& v, const T& speed,
                              const T& weight, const Limit& limit) {
  if constexpr (std::same_as<Limit, FirstOrder>) {
    return {v[1] + speed * u[1], v[2] - speed * u[2]};
  } else {
    const auto cu = tabulated<Stencil<T, Limit>>([&](std::size_t n) -> T { return speed * u[n]; });
    return upwind_waves<T>(
        tabulated<CellStencil<T, Limit>>([&](std::size_t n) -> T { return v[n] + cu[n]; }),
        tabulated<CellStencil<T, Limit>>([&](std::size_t n) -> T { return v[n + 1] - cu[n + 1]; }), weight,
        limit);
  }
}

/// Tang I (3.4).
template <class T, class Limit>
inline Sides<T> reconstruct(const Stencil<T, Limit>& w, const T& weight, const Limit& limit) {
  constexpr std::size_t right = ghost_width_of<Limit>;
  if constexpr (std::same_as<Limit, FirstOrder>) {
    return {w[right - 1], w[right]};
  } else {
    return {w[right - 1] + weight * slope_of<true>(w.data(), limit),
            w[right] - weight * slope_of<false>(w.data() + 1, limit)};
  }
}

/// The sides of u and of v, from limited v + cu and v - cu.
template <class T, class Limit>
inline std::array<Sides<T>, 2> reconstruct_characteristics(const Stencil<T, Limit>& u,
                                                           const Stencil<T, Limit>& v, const T& speed,
                                                           const T& weight, const Limit& limit) {
  using Cells = Stencil<T, Limit>;
  const auto cu = tabulated<Cells>([&](std::size_t n) -> T { return speed * u[n]; });
  const Sides<T> plus =
      reconstruct<T>(tabulated<Cells>([&](std::size_t n) -> T { return v[n] + cu[n]; }), weight, limit);
  const Sides<T> minus =
      reconstruct<T>(tabulated<Cells>([&](std::size_t n) -> T { return v[n] - cu[n]; }), weight, limit);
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
