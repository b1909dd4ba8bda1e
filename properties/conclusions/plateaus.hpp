// The uniform states between the waves of a fluid's Riemann problem, as a scheme gives them.
#pragma once

#include "properties/conclusions/grid_conclusions.hpp"

namespace relaxcheck::detail {

/// Refines the tube until each plateau is near its exact state, or its error has stopped falling. Returns
/// false if none was wide enough to judge, or rounding hides them. docs/tolerances.md has the rule.
template <class T>
bool judge_plateaus(CaseChecker<T>& checker, const JumpCase& input);

}  // namespace relaxcheck::detail
