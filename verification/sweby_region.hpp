// Whether a limiter formula lies in Sweby's TVD region, for every ratio and not for a sample of them.
#pragma once

#include "solver/detail/formula/formula.hpp"

namespace relaxcheck::detail {

/// True only if interval arithmetic shows that 0 <= phi(r) <= max(0, min(2r, 2)) for all r.
bool shown_in_sweby_region(const Formula& phi);

}  // namespace relaxcheck::detail
