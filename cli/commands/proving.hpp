// What prove and threshold share.
#pragma once

#include "cli/commands/command.hpp"
#include "properties/proofs/prove.hpp"

namespace relaxcheck::detail {

/// Without a Courant number. Throws InputError if there can be no proof.
ProofRequest proof_request_from(const Options& options);
/// On the flags that the proof does not use.
std::vector<std::string> notes_on_proof(const Options& options);
Setting<double> proof_timeout();

/// Z3 does not look at the clock in some of its algebra. So this gives up on a proof a second after its time
/// is out, and leaves it running in a thread.
Proof within_its_time(const ProofRequest& request, const std::function<Proof(const ProofRequest&)>& prove);
/// If so, the program must end without destroying what that thread may use.
bool a_proof_still_runs();

}  // namespace relaxcheck::detail
