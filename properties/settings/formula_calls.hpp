// Questions about formulas whose answers are known. Each throws Breakdown for a wrong one.
#pragma once

namespace relaxcheck::detail {

void classify_formulas();
void clear_the_ratio_of_limiters();
void enclose_rounded_values();
void bound_known_slopes();

}  // namespace relaxcheck::detail
