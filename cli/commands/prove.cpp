// prove: a property for all data and fluxes, by Z3.
#include "properties/proofs/prove.hpp"
#include "cli/delivery.hpp"
#include "cli/one_scheme.hpp"
#include "properties/engine/verdicts.hpp"
#include "reports/files.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

Exit run_prove(const Invocation& invocation) {
  require_prover();
  const Options& options = invocation.options;
  if (!options.has("cfl")) throw InputError("give the Courant number to prove the property at, with --cfl");
  ProofRequest request{required_property(options), method_from(options), options.positive("cfl").value_or(1)};
  request.cells = options.count("cells", fewest_cells, 16);
  request.timeout_seconds = to_double(minimum(options.positive("timeout").value_or(60), Exact(1000000)));
  require_provable(request);
  Delivery delivery(invocation);
  delivery.begin();
  return delivery.deliver_new([&] {
    const Proof proof = prove_property(request);
    if (options.has("smt2")) write_file(options.text("smt2"), proof.smt2);
    Report report;
    report.results = {proof.result};
    report.results.front().rerun = canonical_command(invocation);
    report.subject =
        "The relaxed " +
        joined({name_of(request.method.scheme) + " scheme", name_of(request.method.limiter),
                name_of(request.method.time)}) +
        (request.method.scheme == FaceScheme::upwind ? "" : ", beta " + to_text(request.method.beta));
    if (options.has("flux") || options.has("speed") || options.has("a")) {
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
          {{"Proof",
            {property_flag(),
             {"cells", "N", "the grid to ask about, if there is no proof for every grid; 3 to 16, default 5"},
             {"timeout", "SECONDS", "default 60"},
             {"smt2", "FILE", "write the question in SMT-LIB 2", false}}},
           scheme_flags(),
           report_flags()},
          {"--property tvd --limiter minmod --time euler --cfl 2/3",
           "--property monotone --limiter none --cfl 1 --smt2 out/monotone.smt2"},
          run_prove};
}

}  // namespace relaxcheck::detail
