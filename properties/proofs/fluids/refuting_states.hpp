// The search for states on which a fluid's scheme fails.
#pragma once

#include "properties/proofs/prove.hpp"
#include "verification/budget.hpp"

namespace relaxcheck::detail {

/// On a periodic line of three cells, from the simplest states on. It is confirmed in fractions or in 50
/// digits.
std::optional<Counterexample> fluid_counterexample(const ProofRequest& request, const LawSpec& law,
                                                   const Deadline& deadline);

}  // namespace relaxcheck::detail
