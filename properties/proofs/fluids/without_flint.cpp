#include "properties/proofs/fluids/fluid_proof.hpp"

namespace relaxcheck::detail {

Proof prove_for_fluid(const ProofRequest& /*request*/, const LawSpec& /*law*/) {
  throw InputError(
      "a proof for a fluid needs Z3 and FLINT, and this relaxcheck was built without one of them; install "
      "libz3-dev and libflint-dev, and configure and build again");
}

}  // namespace relaxcheck::detail
