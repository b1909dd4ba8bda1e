// Integrates a formula over a cell, across its jumps and kinks.
#pragma once

#include "solver/detail/formula/interval.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {

/// Integrals of a formula in x to the working precision, by adaptive Gauss quadrature. Quadrature can miss a
/// kink or a jump between its nodes, so interval arithmetic finds those first.
template <class T>
class FormulaIntegral {
 public:
  explicit FormulaIntegral(const Formula& formula);

  /// Throws InputError where the formula is not finite, or too rough to integrate.
  T operator()(const T& low, const T& high) const;

 private:
  struct Estimate {
    T integral;
    T size;
  };

  bool smooth_on(const T& low, const T& high) const;
  Estimate gauss(const T& low, const T& high) const;

  Evaluator<T> value_;
  Evaluator<Interval<T>> range_;
  GaussRule<T> rule_;
};

}  // namespace relaxcheck::detail
