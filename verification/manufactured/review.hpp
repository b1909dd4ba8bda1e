// What is wrong with a solution that a user has typed.
#pragma once

#include "verification/manufactured/balance.hpp"
#include "verification/manufactured/region.hpp"
#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

/// Throws InputError, naming `what`, unless the state is finite and admissible in all of the region.
void require_admissible(const FormulaState& state, const Region& region, const std::string& what);

/// Warns of each term that a manufactured solution would hide. Throws InputError if it is not admissible, or
/// does not fit the sides. Those are none if they are not known.
std::vector<std::string> review_manufactured(const FormulaState& solution, const Region& region,
                                             const std::optional<BoundarySides>& sides);

/// How far a state is from solving its law, as words that follow "does not solve the law:". Empty if it does
/// solve it, wherever it is smooth.
std::string residual_of(const FormulaState& state, const Region& region);

/// The same, as a remark on an exact solution, or none.
std::vector<std::string> review_exact(const FormulaState& solution, const Region& region);

}  // namespace relaxcheck::detail
