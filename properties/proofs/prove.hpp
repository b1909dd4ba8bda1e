// Proofs by Z3, on symbolic runs of the solver. docs/proofs.md gives the arguments.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

class Symbolic;

struct ProofRequest {
  std::string property;
  Method method;
  Exact courant;
  std::size_t cells = 5;
  double timeout_seconds = 60;
  /// Kernels in place of the standard ones, on symbols and for confirming a counterexample.
  const Kernels<Symbolic>* kernels = nullptr;
  Subject subject;
};

struct Proof {
  Result result;
  /// The question that decided it, in SMT-LIB 2: unsat is a proof.
  std::string smt2;
};

/// Throws InputError, saying what is missing, in a build without Z3.
void require_prover();

Proof prove_property(const ProofRequest& request);

/// The ids of the claims that `prove_claim` takes.
std::vector<std::string> provable_claims();
Result prove_claim(const Claim& claim, double timeout_seconds);

}  // namespace relaxcheck::detail
