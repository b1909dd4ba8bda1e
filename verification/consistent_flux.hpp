// Whether a numerical flux approximates the law at all.
#pragma once

#include <array>

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// F(u, u, u, u) of a scalar law.
std::vector<High> on_constant_data(const Formula& numerical_flux, const Law<High>& law,
                                   const std::vector<High>& u, const High& speed, const High& lambda);

/// Throws InputError unless F(u, u, u, u) = f(u) at values of u spread over the range, for this c and lambda.
void require_consistent(const Formula& numerical_flux, const Formula& flux, const std::array<Exact, 2>& range,
                        const Exact& speed, const Exact& lambda);
/// The same for a fluid, at a few states.
void require_consistent(const Formula& two_point_flux, const LawSpec& spec);

/// Along x, between two conserved states, with this c and lambda.
template <class T>
std::vector<T> flux_between(const Formula& two_point_flux, const Law<T>& law,
                            const std::array<std::vector<T>, 2>& states, const T& speed, const T& lambda);

}  // namespace relaxcheck::detail
