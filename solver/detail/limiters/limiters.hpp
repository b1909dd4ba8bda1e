// Slope limiters. Each returns phi(a / b) b for two neighbouring differences a and b, with no branch, no
// guard constant and no product of two differences, which could overflow.
#pragma once

#include "solver/detail/numbers/primitives.hpp"

namespace relaxcheck::detail {

struct FirstOrder {};

/// phi = max(0, min(1, r)). Jin and Xin 1995 (3.13).
struct Minmod {
  template <class T>
  T operator()(const T& a, const T& b) const {
    return maximum(minimum(a, b), minimum(maximum(a, b), T(0)));
  }
};

/// phi = (r + |r|) / (1 + |r|). Jin and Xin 1995 (3.14).
struct VanLeer {
  template <class T>
  T operator()(const T& a, const T& b) const {
    const T smaller = Minmod{}(a, b);
    const T larger = maximum(magnitude(a), magnitude(b));
    const T sum = larger + magnitude(smaller);
    return (smaller + smaller) * (larger / pick(sum == T(0), T(1), sum));
  }
};

/// phi = max(0, min(2r, (1 + r)/2, 2)), van Leer's monotonized central limiter.
struct MonotonizedCentral {
  template <class T>
  T operator()(const T& a, const T& b) const {
    const T smaller = Minmod{}(a, b);
    return Minmod{}(T(smaller + smaller), T((a + b) / T(2)));
  }
};

/// phi = max(0, min(2r, 1), min(r, 2)), Roe's superbee.
struct Superbee {
  template <class T>
  T operator()(const T& a, const T& b) const {
    const T low = minimum(a, b);
    const T high = maximum(a, b);
    return maximum(minimum(T(low + low), high), T(0)) + minimum(maximum(T(high + high), low), T(0));
  }
};

}  // namespace relaxcheck::detail
