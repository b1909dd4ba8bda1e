// What `check` does, for the program and for C++ callers.
#pragma once

#include "properties/engine/campaign.hpp"
#include "properties/engine/checklist.hpp"

namespace relaxcheck::detail {

/// The same scheme; a user's has been probed, and has its reason if nothing can be said to hold for it.
SchemeUnderTest probed(SchemeUnderTest tested, const SolverTask& task);

/// A crash, an exception or a timeout of a user's scheme then refutes the case on which it happens.
SchemeUnderTest with_stops_as_findings(const SchemeUnderTest& tested);

/// Probes the scheme, and runs the claims, which are properties of the checklist.
Report check_properties(const Checklist& checklist, const std::vector<Claim>& asked,
                        const SchemeUnderTest& scheme, Campaign campaign);

}  // namespace relaxcheck::detail
