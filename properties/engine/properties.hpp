// The properties of a scalar law on a periodic line, which `check`, `threshold` and `prove` test.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

std::vector<std::string> property_names();

/// The property with no generator: enough to judge a stored case.
Claim bare_property(const std::string& name);

}  // namespace relaxcheck::detail
