#include "cli/commands/proving.hpp"

#include <future>
#include <thread>

#include "cli/commands/one_scheme.hpp"
#include "properties/property.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {

Setting<double> proof_timeout() { return {{"timeout", "SECONDS", "default {default}", "60"}, as_seconds}; }

ProofRequest proof_request_from(const Options& options) {
  require_prover();
  if (options.has(setting::solver))
    throw InputError(
        "a program cannot be proved; give its --numerical-flux, or call relaxcheck::prove from C++");
  if (options.has(setting::flux_y) || options.has(setting::flux_z))
    throw InputError("a proof is for one dimension, so it takes no --flux-y or --flux-z; check takes those");
  ProofRequest request{required_property(options, property_names()), method_from(options)};
  request.timeout_seconds = options.get(proof_timeout());
  if (request.method.positivity || request.method.local_speed || options.has(setting::variables))
    throw InputError(
        "prove takes scalar laws at one speed, without --positivity, --speed local or --variables; check "
        "takes those");
  require_provable(request);
  if (!request.method.numerical_flux) return request;
  const CheckSpec spec = check_from(options, false);
  if (options.has(setting::flux)) request.flux = spec.flux;
  request.range = spec.range;
  request.speed = spec.speed;
  return request;
}

std::vector<std::string> notes_on_proof(const Options& options) {
  if (options.has(setting::numerical_flux)) return {};
  std::vector<std::string> notes;
  if (options.has(setting::flux) || options.has(setting::speed) || options.has(setting::a))
    notes.emplace_back(
        "The flux and the speed are left free, so --flux, --speed and --a are not used in the proof.");
  if (options.has(setting::range))
    notes.emplace_back("The proof is for all data, so it does not use --range.");
  return notes;
}

namespace {
bool gave_up_on_a_proof = false;
}  // namespace

Proof within_its_time(const ProofRequest& request, const std::function<Proof(const ProofRequest&)>& prove) {
  std::packaged_task<Proof()> task([=] { return prove(request); });
  std::future<Proof> proof = task.get_future();
  std::thread worker(std::move(task));
  constexpr double longest_wait = 1e9;
  if (proof.wait_for(std::chrono::duration<double>(std::min(request.timeout_seconds + 1, longest_wait))) ==
      std::future_status::ready) {
    worker.join();
    return proof.get();
  }
  worker.detach();
  gave_up_on_a_proof = true;
  Proof none{symbolic_result(property_named(request.property).claim)};
  none.result.verdict = Verdict::inconclusive;
  none.result.note = "Z3 did not settle it (timeout)";
  none.smt2 = "; " + none.result.note + ", and had to be stopped, so this file asks nothing.\n";
  none.asked_of_a_grid = true;
  return none;
}

bool a_proof_still_runs() { return gave_up_on_a_proof; }

}  // namespace relaxcheck::detail
