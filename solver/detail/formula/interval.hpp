// Interval arithmetic. Floating-point ends are pushed outwards after each operation.
#pragma once

#include <algorithm>
#include <limits>

#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {

enum class Truth { no, yes, undecided };

template <class T>
struct Interval {
  T low{0};
  T high{0};
  /// False after a division by an interval that holds zero, or an argument outside a function's domain.
  bool bounded = true;

  Interval() = default;
  Interval(T from, T to, bool known = true) : low(std::move(from)), high(std::move(to)), bounded(known) {}
  explicit Interval(int constant) : low(constant), high(constant) {}
  explicit Interval(const Exact& constant) : low(from_exact<T>(constant)), high(low) {
    if (to_exact(low) != constant) *this = outward(low, high, true);
  }

  static Interval unbounded() { return {T(0), T(0), false}; }

  /// The interval between two rounded results, in either order.
  static Interval outward(const T& a, const T& b, bool known) {
    if (!known || !is_finite(a) || !is_finite(b)) return unbounded();
    Interval result(minimum(a, b), maximum(a, b));
    if constexpr (!is_algebraic<T>) {
      const T slack = 4 * std::numeric_limits<T>::epsilon();
      result.low -= slack * magnitude(result.low);
      result.high += slack * magnitude(result.high);
    }
    return result;
  }

  T largest_magnitude() const { return maximum(magnitude(low), magnitude(high)); }
  bool holds_zero() const { return !(low > 0) && !(high < 0); }

  friend Interval hull(const Interval& a, const Interval& b) {
    return {minimum(a.low, b.low), maximum(a.high, b.high), a.bounded && b.bounded};
  }
  friend Interval operator+(const Interval& a, const Interval& b) {
    return outward(a.low + b.low, a.high + b.high, a.bounded && b.bounded);
  }
  friend Interval operator-(const Interval& a) { return {-a.high, -a.low, a.bounded}; }
  friend Interval operator-(const Interval& a, const Interval& b) { return a + -b; }
  friend Interval operator*(const Interval& a, const Interval& b) {
    const auto times = [&](const T& factor) {
      return outward(a.low * factor, a.high * factor, a.bounded && b.bounded);
    };
    return b.low == b.high ? times(b.low) : hull(times(b.low), times(b.high));
  }
  friend Interval operator/(const Interval& a, const Interval& b) {
    if (!b.bounded || b.holds_zero()) return unbounded();
    return a * outward(1 / b.low, 1 / b.high, true);
  }
  friend Truth operator<(const Interval& a, const Interval& b) {
    if (!a.bounded || !b.bounded) return Truth::undecided;
    if (a.high < b.low) return Truth::yes;
    return a.low >= b.high ? Truth::no : Truth::undecided;
  }
  friend Interval select(Truth condition, const Interval& yes, const Interval& no) {
    if (condition == Truth::undecided) return hull(yes, no);
    return condition == Truth::yes ? yes : no;
  }
  friend Interval min(const Interval& a, const Interval& b) {
    return {minimum(a.low, b.low), minimum(a.high, b.high), a.bounded && b.bounded};
  }
  friend Interval max(const Interval& a, const Interval& b) { return -min(-a, -b); }
  friend Interval abs(const Interval& a) {
    const T least = a.holds_zero() ? T(0) : minimum(magnitude(a.low), magnitude(a.high));
    return {least, a.largest_magnitude(), a.bounded};
  }
};

template <class T>
inline constexpr bool is_algebraic<Interval<T>> = is_algebraic<T>;

template <class T, class Function>
Interval<T> through_monotone(const Interval<T>& x, Function function) {
  return Interval<T>::outward(function(x.low), function(x.high), x.bounded);
}

template <class T>
Interval<T> whole_power(const Interval<T>& x, std::size_t exponent) {
  return through_monotone(exponent % 2 == 0 ? abs(x) : x,
                          [&](const T& end) { return whole_power(end, exponent); });
}

template <class T>
Interval<T> square(const Interval<T>& x) {
  return whole_power(x, 2);
}

template <class T>
Interval<T> pow(const Interval<T>& x, const Interval<T>& exponent) {
  using std::pow;
  return hull(through_monotone(x, [&](const T& end) -> T { return pow(end, exponent.low); }),
              through_monotone(x, [&](const T& end) -> T { return pow(end, exponent.high); }));
}

template <class T>
Interval<T> sqrt(const Interval<T>& x) {
  using std::sqrt;
  return through_monotone(x, [](const T& end) -> T { return sqrt(end); });
}

template <class T>
Interval<T> exp(const Interval<T>& x) {
  using std::exp;
  return through_monotone(x, [](const T& end) -> T { return exp(end); });
}

template <class T>
Interval<T> log(const Interval<T>& x) {
  using std::log;
  return through_monotone(x, [](const T& end) -> T { return log(end); });
}

template <class T>
Interval<T> tanh(const Interval<T>& x) {
  using std::tanh;
  return through_monotone(x, [](const T& end) -> T { return tanh(end); });
}

template <class T>
Interval<T> atan(const Interval<T>& x) {
  using std::atan;
  return through_monotone(x, [](const T& end) -> T { return atan(end); });
}

template <class T>
Interval<T> cos(const Interval<T>& x) {
  using std::atan, std::ceil, std::cos, std::floor;
  Interval<T> range = through_monotone(x, [](const T& end) -> T { return cos(end); });
  // The extremes lie at whole multiples of pi: +1 at even ones and -1 at odd ones.
  const Interval<T> turns = x / (Interval<T>(4) * atan(Interval<T>(1)));
  const T first = ceil(turns.low);
  for (const T& multiple : {first, T(first + 1)}) {
    if (multiple > turns.high) break;
    range = hull(range, Interval<T>(floor(multiple / 2) * 2 == multiple ? 1 : -1));
  }
  return range;
}

template <class T>
Interval<T> sin(const Interval<T>& x) {
  return cos(x - Interval<T>(2) * atan(Interval<T>(1)));
}

}  // namespace relaxcheck::detail
