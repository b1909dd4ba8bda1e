// The scopes in which a request may be proved, from the widest on.
#pragma once

#include "properties/proofs/prove.hpp"
#include "properties/proofs/reconstruction.hpp"
#include "properties/proofs/smt_lib.hpp"
#include "properties/proofs/symbolic_line.hpp"

namespace relaxcheck::detail {

struct Approach {
  ProofScope scope;
  SymbolicLimiter limiter;
  /// The scope, as a clause.
  std::string text;
  /// What was shown of the limiter, or of the two-point flux.
  Questions lemmas;
  /// Whether it covers less than was asked.
  bool partial = false;
  /// Whether it says nothing of data that have left their range, so that a second stage needs them within it.
  bool needs_range = scope.range.has_value();
  /// If set, any monotone flux of these two values stands for the numerical flux.
  std::optional<Reconstruction> reconstruction;
};

/// The last has the scheme's own limiter and the request's flux, so a violation in it refutes the request.
/// Throws InputError for a numerical flux that is not consistent.
std::vector<Approach> approaches_to(const ProofRequest& request, const Deadline& deadline);

}  // namespace relaxcheck::detail
