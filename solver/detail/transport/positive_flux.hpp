// Scales back what the slopes add to a face's flux. docs/hard-problems.md has the argument.
#pragma once

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// Face i lies between the cells i and i + 1 of u, whose fluxes are v. With its damping s, the first-order
/// flux leaves the state (u + v/s)_left / 2 + (u - v/s)_right / 2 at the face. The slopes add some d to the
/// flux, and so move that state by d/s: down for the left cell, and up for the right one.
template <class T>
void keep_admissible(const Law<T>& law, const Rows<const T>& u, const Rows<const T>& v, const T* damping,
                     const Rows<T>& flux, std::size_t faces) {
  const std::size_t size = law.components();
  std::array<std::array<T, most_components>, 5> room{};
  auto& [left, right, first_order, mean, change] = room;
  const auto state = [size](const std::array<T, most_components>& values) {
    return std::span(values.data(), size);
  };
  for (std::size_t i = 0; i < faces; ++i) {
    const T& s = damping[i];
    // Without any speed, both cells are empty or cold and at rest.
    const T slowness = s > 0 ? T(1 / s) : T(0);
    for (std::size_t c = 0; c < size; ++c) {
      left[c] = u[c][i];
      right[c] = u[c][i + 1];
      const T plus = v[c][i] + s * left[c];
      const T minus = v[c][i + 1] - s * right[c];
      first_order[c] = (plus + minus) / 2;
      mean[c] = (plus - minus) / 2 * slowness;
      change[c] = (flux[c][i] - first_order[c]) * slowness;
    }
    const T share = law.admissible_share(state(mean), state(change), {state(left), state(right)});
    for (std::size_t c = 0; share < 1 && c < size; ++c)
      flux[c][i] = first_order[c] + share * (flux[c][i] - first_order[c]);
  }
}

}  // namespace relaxcheck::detail
