// Roots and Gauss rules, to the last digit of the working precision.
#pragma once

#include <functional>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

/// A point within `width` of where f changes sign, given that f(low) and f(high) differ in sign or are zero.
/// For double and Wide.
template <class T>
T find_root(const std::function<T(const T&)>& f, const T& low, const T& high, const T& width);

/// The root of a rising function, to the last digit of High. None if it lies more than 10^8 below `near`.
std::optional<Wide> find_rising_root(const std::function<Wide(const Wide&)>& f, const Wide& near);

/// Nodes in [0, 1] and weights that sum to 1.
template <class T>
struct GaussRule {
  std::vector<T> nodes;
  std::vector<T> weights;
  explicit GaussRule(int points);
};

template <class T>
T from_wide(const Wide& x) {
  if constexpr (std::same_as<T, double>) {
    return to_double(x);
  } else {
    return from_exact<T>(to_exact(x));
  }
}

}  // namespace relaxcheck::detail
