// Questions about formulas whose answers are known. Each throws Breakdown for a wrong one.
#pragma once

namespace relaxcheck::detail {

void classify_formulas();
void clear_the_ratio_of_limiters();
void enclose_rounded_values();
void enclose_wide_ranges();
void keep_poles_unbounded();
void bound_known_slopes();

}  // namespace relaxcheck::detail
