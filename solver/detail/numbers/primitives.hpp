// min, max, abs and select for every scalar type. Types whose comparisons are not plain booleans (vector
// packs, intervals, symbolic terms) supply their own by argument-dependent lookup.
#pragma once

#include <cmath>
#include <concepts>

namespace relaxcheck::detail {

template <class T>
concept Ordered = requires(const T& x, const T& y) {
  { x < y } -> std::same_as<bool>;
};

template <class Condition, class T>
inline T pick(const Condition& condition, const T& yes, const T& no) {
  if constexpr (std::same_as<Condition, bool>) {
    return condition ? yes : no;
  } else {
    return select(condition, yes, no);
  }
}

// Ties return the second argument, as the x86 vector instructions do.
template <class T>
inline T minimum(const T& a, const T& b) {
  if constexpr (Ordered<T>) {
    return a < b ? a : b;
  } else {
    return min(a, b);
  }
}

template <class T>
inline T maximum(const T& a, const T& b) {
  if constexpr (Ordered<T>) {
    return b < a ? a : b;
  } else {
    return max(a, b);
  }
}

template <class T>
inline T magnitude(const T& x) {
  using std::abs;
  return abs(x);
}

template <class T>
inline T square(const T& x) {
  return x * x;
}

}  // namespace relaxcheck::detail
