// The questions that together prove a claim of the catalogue. docs/proofs.md gives the arguments.
#pragma once

#include "properties/proofs/obligations.hpp"

namespace relaxcheck::detail {

struct ProofPlan {
  std::string scope;
  std::vector<Pose> questions;
  bool of_a_scheme = true;
};

/// By the claim's id.
const std::map<std::string, ProofPlan>& proof_plans();

/// A region of the parameters, whose stages are convex combinations of those at its corners and no step.
struct Region {
  SymbolicScheme scheme;
  std::vector<StageMap> corners;
  /// Assumes that the Courant number and beta lie in it, and returns the weights of the corners.
  std::function<Symbols(Question&, const Symbolic& courant, const Symbolic& beta)> weights;
};

/// That each of the time schemes has the properties throughout the region.
std::vector<Pose> throughout(const Region& region, const std::vector<std::string>& properties,
                             const std::vector<TimeScheme>& times);

}  // namespace relaxcheck::detail
