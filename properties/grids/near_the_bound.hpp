// Data of a user's own system that are only just admissible.
#pragma once

#include "properties/check_spec.hpp"
#include "properties/draw.hpp"

namespace relaxcheck::detail {

/// Each state starts within the ranges. It is scaled down, and moved along a variable until one of the
/// quantities that must stay positive has lost most of its value.
void fill_near_the_bound(GridCase& input, const CheckSpec& spec, Draw& draw);

}  // namespace relaxcheck::detail
