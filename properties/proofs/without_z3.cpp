#include "properties/proofs/prove.hpp"

namespace relaxcheck::detail {

void require_prover() {
  throw InputError(
      "proofs need Z3, and this relaxcheck was built without it; install libz3-dev, and configure and build "
      "again");
}

void require_provable(const ProofRequest& /*request*/) { require_prover(); }

Proof prove_property(const ProofRequest& /*request*/) {
  require_prover();
  return {};
}

std::vector<std::string> provable_claims() { return {}; }

Result prove_claim(const Claim& /*claim*/, double /*timeout_seconds*/) {
  require_prover();
  return {};
}

}  // namespace relaxcheck::detail
