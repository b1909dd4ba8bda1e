// Whether the flux and the scheme are smooth at the state about which they are expanded.
#pragma once

#include "verification/analysis/analysis.hpp"

namespace relaxcheck::detail {

/// f'(state). Throws NoExpansion unless the flux has the same series on both sides of it.
Exact slope_at_state(const AnalysisSpec& spec);

/// Throws NoExpansion if the numerical flux compares two terms that are equal on constant data at the state,
/// and not beside it. Those of a limiter are equal on all constant data.
void refuse_kink_at_state(const AnalysisSpec& spec, const Exact& speed);

}  // namespace relaxcheck::detail
