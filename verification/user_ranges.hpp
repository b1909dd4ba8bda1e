// The states on which a user's own system is checked. Each question is put to the middle of the ranges and
// some hundred of their corners and points.
#pragma once

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

using Span = std::array<Exact, 2>;

/// Of the data of a scalar flux.
Span natural_range(const std::string& flux);

/// Some hundred states within the ranges.
std::vector<std::vector<double>> states_within(const std::vector<Span>& ranges);
/// Why the flux has no value at some state; empty if it has one at all that were tried.
std::string defect_within(const LawSpec& law, const std::vector<Span>& ranges);
/// Along the first axis, at a sample of the states.
double fastest_within(const LawSpec& law, const std::vector<Span>& ranges);
bool is_hyperbolic_within(const LawSpec& law, const std::vector<Span>& ranges);

/// Ranges about zeros and ones: the first on which the system is hyperbolic, or else has a flux. Throws
/// InputError if there is none.
std::vector<Span> usual_ranges(const LawSpec& law);

}  // namespace relaxcheck::detail
