// Claims on the order of a scalar scheme on smooth solutions.
#pragma once

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

/// A first order is also bounded above.
Claim order_on_smooth_data(const Heading& heading, const Method& method, long order);

}  // namespace relaxcheck::detail
