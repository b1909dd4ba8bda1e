// Turns the search's bracket into a theorem.
#pragma once

#include "properties/proofs/prove.hpp"
#include "reports/records/report.hpp"

namespace relaxcheck::detail {

/// Looks for a simple fraction up to which the property is proved, and for a counterexample just above it.
/// The request's Courant number is not used.
void prove_threshold(Threshold& threshold, const ProofRequest& request);

}  // namespace relaxcheck::detail
