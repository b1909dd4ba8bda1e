// What was read from a user's files, in words.
#pragma once

#include "verification/user_solutions/placement.hpp"
#include "verification/user_solutions/quantities.hpp"

namespace relaxcheck::detail {

/// The files, the domain, the fields, and all that was guessed or passed over. `fields` are the first file's.
std::vector<std::string> described(const Placement& placement, const std::vector<MatchedField>& fields,
                                   const SolutionStudy& study, bool point_values);

}  // namespace relaxcheck::detail
