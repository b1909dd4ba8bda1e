// Claims on the order and the linear stability of a two-stage time scheme.
#pragma once

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

Claim second_order_time_scheme(const Heading& heading, TimeScheme time);
/// For dt / epsilon from `least_stiffness` up.
Claim stable_time_scheme(const Heading& heading, TimeScheme time, const Exact& least_stiffness);

}  // namespace relaxcheck::detail
