// Proofs about the two-point flux of a gas or of water, on a line. docs/proofs.md gives the arguments.
#pragma once

#include "properties/proofs/prove.hpp"

namespace relaxcheck::detail {

inline const std::vector<std::string> fluid_properties{"consistency", "symmetry", "entropy-conservation",
                                                       "positivity"};

/// Throws InputError in a build without Z3 or FLINT.
Proof prove_for_fluid(const ProofRequest& request, const LawSpec& law);

}  // namespace relaxcheck::detail
