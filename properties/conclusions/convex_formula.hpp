// The entropy G(v + cu) + H(v - cu) of a case, from its formulas.
#pragma once

#include "properties/cases/line_cases.hpp"
#include "solver/detail/formula/dual.hpp"
#include "verification/entropy.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {

template <class T>
struct ConvexFormula {
  Evaluator<T> value;
  Differentiator<T> slope;

  ConvexFormula(const std::string& text, const std::string& name)
      : ConvexFormula(entropy_formula(text, name)) {}
  explicit ConvexFormula(const Formula& formula) : value(formula), slope(formula) {}

  T tangent(const T& w, const T& step) const { return slope(w).slope * step; }
  /// Bounds the function, and its change with a rounding of w, for |w| up to `reach`: both peak at the ends.
  T size(const T& reach) const {
    T sum = magnitude(value(T(0)));
    for (const T& w : {reach, T(-reach)}) sum += magnitude(value(w)) + magnitude(tangent(w, reach));
    return sum;
  }
};

template <class T, class C>
RelaxationEntropy<T, ConvexFormula<T>> entropy_of(const C& input) {
  return {{input.g, "G"}, {input.h, "H"}, from_exact<T>(input.speed)};
}

template <class T>
T reach_of(const std::vector<T>& u, const std::vector<T>& v, const T& c) {
  return largest_magnitude(v) + c * largest_magnitude(u);
}

}  // namespace relaxcheck::detail
