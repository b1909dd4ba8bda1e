// The one place where round-off is allowed for.
#pragma once

#include <limits>

#include "solver/detail/numbers.hpp"

namespace relaxcheck::detail {

/// The most that rounding can move a sum of `terms` values, each the result of one time step on data of the
/// given size. A two-stage MUSCL step rounds about 60 times on the way to one value, by epsilon / 2 each
/// time, and a stable step does not amplify those errors. Fractions get no allowance.
template <class T>
T round_off(const T& size, std::size_t terms = 1) {
  if constexpr (is_algebraic<T>) {
    return T(0);
  } else {
    constexpr std::size_t epsilons_per_step = 32;
    return std::numeric_limits<T>::epsilon() * size * static_cast<T>(epsilons_per_step * terms);
  }
}

/// The same for a program that prints its results: `resolution` is a unit in the last digit of a number
/// between 1 and 10, which also bounds the error of a fixed number of decimals on smaller numbers.
template <class T>
T print_allowance(const Exact& resolution, const T& size, std::size_t terms) {
  return from_exact<T>(resolution) * maximum(size, T(1)) * static_cast<T>(terms);
}

}  // namespace relaxcheck::detail
