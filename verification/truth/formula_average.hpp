// Integrates a formula over a cell, across its jumps and kinks.
#pragma once

#include "solver/detail/formula/interval.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {

/// Whether no kink or jump of the formula can lie in these ranges of its variables.
template <class T>
bool is_smooth_within(const Evaluator<Interval<T>>& formula, std::initializer_list<Interval<T>> variables) {
  if (!formula.program().piecewise()) return true;
  std::vector<const Interval<T>*> places;
  for (const Interval<T>& variable : variables) places.push_back(&variable);
  const std::span<const Interval<T>> ranges = formula.trace_rows(places.data(), 1);
  const std::vector<Instruction>& steps = formula.program().instructions;
  return std::none_of(steps.begin(), steps.end(), [&](const Instruction& step) {
    using enum Operation;
    if (step.operation != abs && step.operation != min && step.operation != max && step.operation != if_less)
      return false;
    const Interval<T>& first = ranges[step.operands[0]];
    const Interval<T> second = step.operation == abs ? Interval<T>(0) : ranges[step.operands[1]];
    return (first < second) == Truth::undecided && (second < first) == Truth::undecided;
  });
}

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

  Estimate gauss(const T& low, const T& high) const;

  Evaluator<T> value_;
  Evaluator<Interval<T>> range_;
  GaussRule<T> rule_;
};

}  // namespace relaxcheck::detail
