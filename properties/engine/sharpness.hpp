// Theorems with one hypothesis dropped.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

/// For each hypothesis that can be dropped from a claim that holds: the claim "ID.without-NAME", whose cases
/// break that hypothesis and meet the others. It is expected to be refuted if the hypothesis is needed.
std::vector<Claim> without_each_hypothesis(const std::vector<Claim>& claims);

}  // namespace relaxcheck::detail
