// Proofs by Z3, on symbolic runs of the solver. docs/proofs.md gives the arguments.
#pragma once

#include "properties/cases/line_cases.hpp"
#include "properties/claim.hpp"
#include "properties/engine/campaign.hpp"

namespace relaxcheck::detail {

class Symbolic;

/// A user's step(u, dx, dt), on symbols.
using UserSymbolicStep =
    std::function<std::vector<Symbolic>(const std::vector<Symbolic>&, const Symbolic&, const Symbolic&)>;

struct ProofRequest {
  std::string property;
  Method method;
  Exact courant;
  /// The grid to ask about if there is no proof for every grid. Without one it is 5 cells, and if the
  /// property holds there, the search looks for a violation on other grids.
  std::optional<std::size_t> cells;
  double timeout_seconds = 60;
  /// Kernels in place of the standard ones, on symbols and for confirming a counterexample.
  const Kernels<Symbolic>* kernels = nullptr;
  SchemeUnderTest tested;

  /// For a user's scheme: its flux, or empty for every flux; and what `check` would take.
  std::string flux;
  std::optional<Span> range;
  std::optional<Exact> speed;
  Exact dx = 1;
  /// In place of the method. The subject must have the same step in fractions.
  UserSymbolicStep user_step;
  /// Whether a user's scheme is searched even after a proof, which may be for one speed only.
  bool search_after_proof = true;
  /// For each flux of the search; as many as `check` takes if unset.
  std::optional<std::size_t> search_cases;
  bool wants_smt2 = false;
};

struct Proof {
  Result result;
  /// If it was asked for: the questions behind the verdict, in SMT-LIB 2.
  std::string smt2;
  /// Whether it is proved on every grid, for every smaller Courant number too.
  bool up_to = false;
  /// Whether it came to the request's one grid.
  bool asked_of_a_grid = false;
};

/// With no verdict yet.
inline Result symbolic_result(const Claim& claim) {
  Result result = blank_result(claim, "symbolic");
  result.expected = Verdict::proved;
  return result;
}

void refute(Result& result, Counterexample counterexample, const std::string& note);

/// Throws InputError, saying what is missing, in a build without Z3.
void require_prover();

/// Throws InputError for a property or a method that has no proof.
void require_provable(const ProofRequest& request);
Proof prove_property(const ProofRequest& request);

/// The ids of the claims that `prove_claim` takes.
std::vector<std::string> provable_claims();
Result prove_claim(const Claim& claim, double timeout_seconds);

}  // namespace relaxcheck::detail
