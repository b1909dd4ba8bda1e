// A scheme as the formula that a user would give to --numerical-flux.
#pragma once

#include "properties/cases/run_case.hpp"

namespace relaxcheck::detail {

/// Of a relaxed upwind or central scheme for a scalar law. Its second form has the guarded quotient in the
/// other branch of an `if`.
std::string typed_numerical_flux(const RunCase& run);

}  // namespace relaxcheck::detail
