// From a model of Z3, or from the search, to a counterexample in fractions.
#pragma once

#include "properties/check_spec.hpp"
#include "properties/proofs/obligations.hpp"
#include "properties/proofs/prove.hpp"
#include "properties/proofs/smt_lib.hpp"

namespace relaxcheck::detail {

/// What `check` would be told, for this flux.
CheckSpec spec_of(const ProofRequest& request, const std::string& flux);

/// The property on a line whose speed and cells are given, for a relaxed scheme.
Claim line_claim(const std::string& property);

/// None if the model is no violation in exact fractions.
std::optional<Counterexample> confirmed_model(const Obligations& violated, const ProofRequest& request);
/// The property for the flux, the speed and the data of a counterexample; none unless Z3 finds it violated
/// too.
Questions question_of(const Counterexample& counterexample, const ProofRequest& request,
                      const Deadline& deadline);
/// The counterexample that `check` would find.
std::optional<Counterexample> searched_counterexample(const ProofRequest& request, const Deadline& deadline);

}  // namespace relaxcheck::detail
