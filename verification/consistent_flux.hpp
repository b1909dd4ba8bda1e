// Whether a numerical flux approximates the law at all.
#pragma once

#include <array>

#include "solver/detail/formula/formula.hpp"

namespace relaxcheck::detail {

/// Throws InputError unless F(u, u, u, u) = f(u) at values of u spread over the range, for this c and lambda.
void require_consistent(const Formula& numerical_flux, const Formula& flux, const std::array<Exact, 2>& range,
                        const Exact& speed, const Exact& lambda);

}  // namespace relaxcheck::detail
