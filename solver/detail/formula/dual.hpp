// Forward automatic differentiation. At a kink the derivative is that of one side.
#pragma once

#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {

template <class T>
struct Dual {
  T value{0};
  T slope{0};

  Dual() = default;
  Dual(T at, T derivative) : value(std::move(at)), slope(std::move(derivative)) {}
  explicit Dual(int constant) : value(constant) {}
  explicit Dual(const Exact& constant) : value(from_exact<T>(constant)) {}
  static Dual variable(const T& at) { return {at, T(1)}; }

  friend Dual operator+(const Dual& a, const Dual& b) { return {a.value + b.value, a.slope + b.slope}; }
  friend Dual operator-(const Dual& a, const Dual& b) { return {a.value - b.value, a.slope - b.slope}; }
  friend Dual operator-(const Dual& a) { return {-a.value, -a.slope}; }
  friend Dual operator*(const Dual& a, const Dual& b) {
    return {a.value * b.value, a.slope * b.value + a.value * b.slope};
  }
  friend Dual operator/(const Dual& a, const Dual& b) {
    const T quotient = a.value / b.value;
    return {quotient, (a.slope - quotient * b.slope) / b.value};
  }
  friend auto operator<(const Dual& a, const Dual& b) { return a.value < b.value; }

  template <class Condition>
  friend Dual select(const Condition& condition, const Dual& yes, const Dual& no) {
    return {pick(condition, yes.value, no.value), pick(condition, yes.slope, no.slope)};
  }
  friend Dual min(const Dual& a, const Dual& b) {
    return {minimum(a.value, b.value), pick(a < b, a.slope, b.slope)};
  }
  friend Dual max(const Dual& a, const Dual& b) {
    return {maximum(a.value, b.value), pick(b < a, a.slope, b.slope)};
  }
  friend Dual abs(const Dual& a) { return {magnitude(a.value), pick(a.value < T(0), T(-a.slope), a.slope)}; }
};

template <class T>
inline constexpr bool is_algebraic<Dual<T>> = is_algebraic<T>;

template <class T>
Dual<T> whole_power(const Dual<T>& x, std::size_t exponent) {
  if (exponent == 1) return x;
  return {whole_power(x.value, exponent),
          T(static_cast<int>(exponent)) * whole_power(x.value, exponent - 1) * x.slope};
}

template <class T>
Dual<T> square(const Dual<T>& x) {
  return whole_power(x, 2);
}

/// The exponent is a constant: the parser turns any other power into exp and log.
template <class T>
Dual<T> pow(const Dual<T>& x, const Dual<T>& exponent) {
  using std::pow;
  return {pow(x.value, exponent.value), exponent.value * pow(x.value, exponent.value - T(1)) * x.slope};
}

template <class T>
Dual<T> sqrt(const Dual<T>& x) {
  using std::sqrt;
  const T root = sqrt(x.value);
  return {root, x.slope / (root + root)};
}

template <class T>
Dual<T> exp(const Dual<T>& x) {
  using std::exp;
  const T value = exp(x.value);
  return {value, value * x.slope};
}

template <class T>
Dual<T> log(const Dual<T>& x) {
  using std::log;
  return {log(x.value), x.slope / x.value};
}

template <class T>
Dual<T> sin(const Dual<T>& x) {
  using std::cos, std::sin;
  return {sin(x.value), cos(x.value) * x.slope};
}

template <class T>
Dual<T> cos(const Dual<T>& x) {
  using std::cos, std::sin;
  return {cos(x.value), -sin(x.value) * x.slope};
}

template <class T>
Dual<T> tanh(const Dual<T>& x) {
  using std::tanh;
  const T value = tanh(x.value);
  return {value, (T(1) - square(value)) * x.slope};
}

template <class T>
Dual<T> atan(const Dual<T>& x) {
  using std::atan;
  return {atan(x.value), x.slope / (T(1) + square(x.value))};
}

/// A formula with its derivative.
template <class T>
class Differentiator {
 public:
  explicit Differentiator(Formula formula) : evaluate_(std::move(formula)) {}
  Dual<T> operator()(const T& x) const { return evaluate_(Dual<T>::variable(x)); }

 private:
  Evaluator<Dual<T>> evaluate_;
};

extern template class Evaluator<Dual<double>>;
extern template class Evaluator<Dual<High>>;
extern template class Evaluator<Dual<Exact>>;

}  // namespace relaxcheck::detail
