// prove: a property for all data and fluxes, by Z3.
#include "properties/proofs/prove.hpp"
#include "cli/delivery.hpp"
#include "cli/one_scheme.hpp"
#include "properties/engine/verdicts.hpp"
#include "reports/files.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

// A proof has a grid and a time limit of its own kind.
constexpr Setting<std::size_t> proof_cells{
    {"cells", "N", "the grid to ask about, if there is no proof for every grid; 3 to 16, default 5"},
    as_count<fewest_cells, 16>};
constexpr Setting<double> proof_timeout{{"timeout", "SECONDS", "default {default}", "60"}, as_seconds};

Exit run_prove(const Invocation& invocation) {
  require_prover();
  const Options& options = invocation.options;
  if (!options.has(setting::cfl))
    throw InputError("give the Courant number to prove the property at, with --cfl");
  ProofRequest request{required_property(options, property_names()), method_from(options),
                       options.get(setting::cfl)};
  request.cells = options.find(proof_cells);
  request.timeout_seconds = options.get(proof_timeout);
  if (request.method.positivity || request.method.local_speed || options.has(setting::variables))
    throw InputError(
        "prove takes scalar laws at one speed, without --positivity, --speed local or --variables; check "
        "takes those");
  require_provable(request);
  Delivery delivery(invocation);
  delivery.begin();
  return delivery.deliver_new([&] {
    const Proof proof = prove_property(request);
    if (options.has(setting::smt2)) write_file(options.text(setting::smt2), proof.smt2);
    Report report;
    report.results = {proof.result};
    report.results.front().rerun = canonical_command(invocation);
    report.subject =
        "The relaxed " +
        joined({name_of(request.method.scheme) + " scheme", name_of(request.method.limiter),
                name_of(request.method.time)}) +
        (request.method.scheme == FaceScheme::upwind ? "" : ", beta " + to_text(request.method.beta));
    if (options.has(setting::flux) || options.has(setting::speed) || options.has(setting::a)) {
      report.notes.emplace_back(
          "The flux and the speed are left free, so --flux, --speed and --a are not used.");
    }
    settle(report);
    return report;
  });
}

}  // namespace

Command prove_command() {
  return {"prove",
          "Prove or refute a property for all data and fluxes, with Z3",
          "",
          {{"Proof", {setting::property, proof_cells, proof_timeout, setting::smt2}},
           scheme_flags(),
           report_flags()},
          {"--property tvd --limiter minmod --time euler --cfl 2/3",
           "--property monotone --limiter none --cfl 1 --smt2 out/monotone.smt2"},
          run_prove};
}

}  // namespace relaxcheck::detail
