#include "verification/algebra/real_roots.hpp"

namespace relaxcheck::detail {
namespace {

Exact value_at(const Polynomial& polynomial, std::size_t variable, const Exact& x) {
  return polynomial.with(variable, x).leading_coefficient();
}

// Adds an interval about each root, which must be simple. One that falls on a middle has no length.
void isolate(const Polynomial& polynomial, std::size_t variable, const Exact& low, const Exact& high,
             std::vector<std::array<Exact, 2>>& intervals) {
  const std::size_t most = polynomial.most_roots(variable, low, high);
  if (most == 1) intervals.push_back({low, high});
  if (most <= 1) return;
  const Exact middle = (low + high) / 2;
  if (value_at(polynomial, variable, middle) == 0) intervals.push_back({middle, middle});
  isolate(polynomial, variable, low, middle, intervals);
  isolate(polynomial, variable, middle, high, intervals);
}

}  // namespace

std::vector<RealRoot> real_roots(const Polynomial& polynomial, std::size_t variable, const Exact& low,
                                 const Exact& high) {
  std::vector<RealRoot> roots;
  for (const auto& [factor, power] : polynomial.factors().parts) {
    const Exact quotient = -value_at(factor, variable, 0) / factor.leading_coefficient();
    if (factor.degree(variable) == 1) {
      if (low < quotient && quotient < high) roots.push_back({quotient, to_text(quotient)});
      continue;
    }
    const bool is_square_root = factor.degree(variable) == 2 && factor.terms().size() == 2;
    std::vector<std::array<Exact, 2>> intervals;
    isolate(factor, variable, low, high, intervals);
    for (auto [below, above] : intervals) {
      const bool rises = value_at(factor, variable, below) < 0;
      while (above - below > power_of(2, -100)) {
        const Exact middle = (below + above) / 2;
        ((value_at(factor, variable, middle) < 0) == rises ? below : above) = middle;
      }
      roots.push_back({above, is_square_root && above > 0 ? "sqrt(" + to_text(quotient) + ')' : ""});
    }
  }
  return roots;
}

bool is_nowhere_negative(const Polynomial& polynomial, std::size_t variable, const Exact& low,
                         const Exact& high) {
  const Polynomial::Factors factors = polynomial.factors(false);
  Exact sign = factors.constant;
  for (const auto& [factor, power] : factors.parts) {
    if (power % 2 == 0) continue;
    std::vector<std::array<Exact, 2>> intervals;
    isolate(factor, variable, low, high, intervals);
    if (!intervals.empty()) return false;
    sign *= value_at(factor, variable, (low + high) / 2);
  }
  return sign >= 0;
}

}  // namespace relaxcheck::detail
