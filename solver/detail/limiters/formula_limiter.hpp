// A limiter that the user gives as a formula in r.
#pragma once

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/schemes/method.hpp"
#include "solver/detail/schemes/row_kernels.hpp"

namespace relaxcheck::detail {

template <class T>
class FormulaLimiter {
 public:
  explicit FormulaLimiter(const Formula& phi)
      : homogeneous_(phi->piecewise_linear()), evaluate_(homogeneous_ ? homogeneous_form(*phi) : phi) {}

  /// phi(a / b) b, and 0 for b = 0.
  T operator()(const T& a, const T& b) const {
    const auto flat = b == T(0);
    if (homogeneous_) {
      // With no division, a proof about this limiter stays within linear arithmetic.
      const auto falling = b < T(0);
      const T slope = evaluate_(pick(falling, T(-a), a), magnitude(b));
      return pick(flat, T(0), pick(falling, T(-slope), slope));
    }
    T r = pick(flat, T(1), T(a / pick(flat, T(1), b)));
    if constexpr (std::same_as<T, double>) {
      // Past 2^100 a bounded limiter is constant to round-off, and powers of r would overflow.
      constexpr double huge = 0x1p100;
      r = std::clamp(r, -huge, huge);
    }
    return evaluate_(r) * b;
  }

 private:
  bool homogeneous_;
  Evaluator<T> evaluate_;
};

/// phi(a / b) b for any limiter, for measurements outside the solver.
template <class T>
class LimiterFunction {
 public:
  explicit LimiterFunction(const Limiter& limiter) : kind_(limiter.kind) {
    if (limiter.formula) formula_.emplace(limiter.formula);
  }

  T operator()(const T& a, const T& b) const {
    if (formula_) return (*formula_)(a, b);
    T slope(0);
    with_named_limiter(kind_, [&]<class Named>(const Named& named) {
      if constexpr (!std::same_as<Named, FirstOrder>) slope = named(a, b);
    });
    return slope;
  }

 private:
  LimiterKind kind_;
  std::optional<FormulaLimiter<T>> formula_;
};

}  // namespace relaxcheck::detail
