// Finds claims by what a user types.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

/// A word that matches ids as a pattern selects just those. Any other selects the claims of the property that
/// it names, and those whose ids contain it. Throws InputError if a word selects nothing.
std::vector<Claim> look_up_claims(const std::vector<Claim>& claims, const std::vector<std::string>& words);

}  // namespace relaxcheck::detail
