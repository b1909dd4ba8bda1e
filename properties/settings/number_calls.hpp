// Questions about numbers whose answers are known. Each throws Breakdown for a wrong one.
#pragma once

namespace relaxcheck::detail {

void reckon_with_extreme_numbers();
void read_constant_formulas();

}  // namespace relaxcheck::detail
