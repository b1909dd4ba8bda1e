// The real roots and the sign of a polynomial in one variable, by bisection with Descartes' rule.
#pragma once

#include "verification/algebra/polynomial.hpp"

namespace relaxcheck::detail {

struct RealRoot {
  /// Exact if it is a fraction, and otherwise right to 2^-100.
  Exact value;
  /// Such as "2/3" or "sqrt(3)"; empty if it has no such form.
  std::string closed_form;
};

/// Those above `low` and below `high`, in no order.
std::vector<RealRoot> real_roots(const Polynomial& polynomial, std::size_t variable, const Exact& low,
                                 const Exact& high);

bool is_nowhere_negative(const Polynomial& polynomial, std::size_t variable, const Exact& low,
                         const Exact& high);

}  // namespace relaxcheck::detail
