// prove: a property for all data and fluxes, by Z3.
#include "properties/proofs/prove.hpp"
#include "cli/commands/one_scheme.hpp"
#include "cli/commands/proving.hpp"
#include "cli/output/delivery.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/proofs/fluids/fluid_proof.hpp"
#include "reports/files.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

constexpr Setting<std::size_t> proof_cells{
    {"cells", "N", "the grid to ask about, if there is no proof for every grid; 3 to 16, default 5"},
    as_count<fewest_cells, 16>};

LawSpec fluid_to_prove(const Options& options) {
  LawSpec law = law_from(options, 1);
  if (law.name != "euler" && law.name != "shallow-water")
    throw InputError("prove takes a scalar law, --law euler or --law shallow-water; check takes the others");
  if (!law.source.empty()) throw InputError("a proof is about a flux, so it takes no source and no bed");
  return law;
}

ProofRequest fluid_request_from(const Options& options) {
  ProofRequest request{required_property(options, fluid_properties), method_from(options)};
  request.timeout_seconds = options.get(proof_timeout());
  const Method& method = request.method;
  if (request.property != "positivity" && !method.numerical_flux)
    throw InputError(request.property + " is a property of a --numerical-flux");
  if (method.relaxing() || method.positivity || options.has(setting::speed))
    throw InputError(
        "for a fluid, prove takes a typed flux or the relaxed scheme, without --positivity or --speed");
  if (request.property == "positivity" &&
      (!method.is_mean_of_euler_steps() || method.time == TimeScheme::hancock))
    throw InputError("prove takes a time scheme that is a mean of Euler steps, and not " +
                     method.time_name());
  return request;
}

Exit run_prove(const Invocation& invocation) {
  require_prover();
  const Options& options = invocation.options;
  if (options.has(setting::dt))
    throw InputError("a proof is for the Courant number of --cfl, so it takes no --dt");
  const bool of_a_fluid = lower_case(options.get(setting::law)) != "scalar" ||
                          options.peek(setting::numerical_flux).find(';') != std::string::npos;
  const std::optional<LawSpec> fluid = of_a_fluid ? std::optional(fluid_to_prove(options)) : std::nullopt;
  ProofRequest request = fluid ? fluid_request_from(options) : proof_request_from(options);
  const bool of_a_step = !fluid || request.property == "positivity";
  if (of_a_step && !options.has(setting::cfl))
    throw InputError("give the Courant number to prove the property at, with --cfl");
  request.courant = of_a_step ? options.get(setting::cfl) : ratio(2, 5);
  request.cells = options.find(proof_cells, false);
  request.wants_smt2 = options.has(setting::smt2);
  Delivery delivery(invocation);
  delivery.begin();
  return delivery.deliver_new([&] {
    const Proof proof = within_its_time(request, [fluid](const ProofRequest& asked) {
      return fluid ? prove_for_fluid(asked, *fluid) : prove_property(asked);
    });
    if (proof.asked_of_a_grid) options.use(proof_cells);
    if (options.has(setting::smt2)) write_file(options.text(setting::smt2), proof.smt2);
    Report report;
    report.results = {proof.result};
    report.results.front().rerun = canonical_command(invocation);
    const Method& method = request.method;
    report.subject =
        method.numerical_flux
            ? scheme_name(options) + name_of(method)
            : "The relaxed " +
                  joined({name_of(method.scheme) + " scheme", name_of(method.limiter), method.time_name()}) +
                  (method.is_central() ? ", beta " + to_text(method.beta) : "");
    if (fluid) report.subject += ", for the law " + fluid->name;
    if (!fluid) report.notes = notes_on_proof(options);
    settle(report);
    return report;
  });
}

}  // namespace

Command prove_command() {
  return {"prove",
          "Prove or refute a property for all data and fluxes, with Z3",
          "",
          {{"Proof", {setting::property, proof_cells, proof_timeout(), setting::range, setting::smt2}},
           {"A fluid",
            with_law_parameters({setting::law.reworded("NAME", "scalar (default), euler or shallow-water")})},
           scheme_flags(),
           report_flags()},
          {"--numerical-flux '(f(ul)+f(ur))/2 - c*(ur-ul)/2' --property monotone --time euler --cfl 1",
           "--property tvd --limiter minmod --time euler --cfl 2/3",
           "--law shallow-water --numerical-flux 'mean(h)*mean(u); mean(h)*mean(u)^2 + g*mean(h^2)/2' "
           "--property entropy-conservation",
           "--property monotone --limiter none --cfl 1 --smt2 out/monotone.smt2"},
          run_prove};
}

}  // namespace relaxcheck::detail
