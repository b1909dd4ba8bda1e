// A property that `check` has for users' solvers, as a claim about built-in schemes on the named fluids.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

/// Its id is "system." and the property's name. `method` draws the scheme of each case.
Claim property_on_fluids(const std::string& property, const std::string& source, Method (*method)(Draw&),
                         const Exact& courant, CaseCounts counts);

}  // namespace relaxcheck::detail
