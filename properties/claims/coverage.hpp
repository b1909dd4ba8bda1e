// Which theorem of the catalogue covers a configuration.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

/// For each property that has theorems: which one covers the case, or which hypotheses it misses.
std::vector<std::string> theorem_notes(const LineCase& widest, const std::vector<Claim>& properties);

}  // namespace relaxcheck::detail
