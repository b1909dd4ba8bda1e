// What the commands that run the catalogue share.
#pragma once

#include "cli/searching.hpp"

namespace relaxcheck::detail {

std::optional<Report> baseline_from(const Options& options);

/// Runs claims of the catalogue on the built-in solver.
Report run_claims(const Invocation& invocation, const std::vector<Claim>& claims, const Campaign& campaign);

}  // namespace relaxcheck::detail
