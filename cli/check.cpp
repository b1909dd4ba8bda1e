// check, threshold, prove and replay: the properties of one scheme.
#include "cli/console.hpp"
#include "cli/delivery.hpp"
#include "cli/searching.hpp"
#include "properties/engine/properties.hpp"
#include "properties/engine/replay.hpp"
#include "properties/engine/threshold.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/proofs/prove.hpp"
#include "reports/files.hpp"
#include "reports/json.hpp"
#include "solver/detail/names.hpp"
#include "verification/problems/named.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t fewest_useful_digits = 5;

Options with_problem_flux(const Options& options) {
  if (!options.has("problem")) return options;
  const Options problem = resolve_problem(options);
  if (!problem.has("flux"))
    throw InputError("the properties are those of scalar laws, and " + options.text("problem") +
                     " is a system");
  return options.with({{"flux", problem.text("flux")}});
}

std::string required_property(const Options& options) {
  if (!options.has("property")) throw InputError("give --property, one of: " + joined(property_names()));
  return bare_property(options.text("property")).id;
}

std::string scheme_name(const Options& options) {
  return options.has("solver") ? "Your solver, " + options.text("solver") + ": " : "The built-in solver: ";
}

// The allowance for so few digits would hide most faults, so a pass would say nothing.
void discount_coarse_answers(Report& report) {
  for (Result& result : report.results) {
    if (result.verdict != Verdict::holds) continue;
    result.verdict = Verdict::inconclusive;
    result.pass = false;
    result.note = "the solver prints too few digits to tell; it needs " +
                  std::to_string(fewest_useful_digits) + " or more";
  }
  settle(report);
}

Exit run_check(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  const Options options = with_problem_flux(invocation.options);
  const Configuration configuration(options, options.has("solver"));
  const std::vector<Claim> claims = configuration.chosen_properties();
  Campaign campaign = campaign_from(options);
  if (options.has("solver")) {
    if (lower_case(options.text("precision", "double")) != "double")
      throw InputError("--solver runs in double only");
    campaign.precisions = {Precision::double_precision};
    campaign.threads = 1;
  }
  const Delivery delivery(invocation);
  const std::shared_ptr<OutsideSolver> solver = start_solver(options);
  Report report = run_search(invocation, claims, subject_for(solver), campaign,
                             [](Invocation& again, const Result& result) {
                               again.options.set("properties", result.id);
                               again.options.erase("expect-fail");
                               if (result.expected == Verdict::refuted)
                                 again.options.set("expect-fail", result.id);
                             });
  report.subject = scheme_name(options) + configuration.description();
  for (const std::string& note : configuration.theorem_notes(claims)) report.notes.push_back(note);
  if (solver) {
    report.notes.push_back(solver->resolution_note());
    if (std::any_of(claims.begin(), claims.end(), [](const Claim& claim) { return claim.id == "entropy"; })) {
      report.notes.emplace_back(
          "A black box shows no entropy flux, so entropy checks the sum over all cells. That is necessary "
          "for a cell inequality, but "
          "it misses a standing expansion shock; entropy-solution finds those.");
    }
    if (solver->digits() < fewest_useful_digits) discount_coarse_answers(report);
  }
  return delivery.deliver_new(report);
}

Exit run_threshold(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  const Options options = with_problem_flux(invocation.options);
  const std::string property = required_property(options);
  if (options.has("cfl") || options.has("dt"))
    warn("threshold varies the Courant number itself, so --cfl and --dt are not used");
  Options varied = options;
  for (const char* key : {"cfl", "dt"}) varied.erase(key);
  const Configuration configuration(varied, options.has("solver"));
  const Delivery delivery(invocation);
  const std::shared_ptr<OutsideSolver> solver = start_solver(options);
  if (solver && solver->digits() < fewest_useful_digits)
    throw InputError("the solver prints too few digits to find a threshold");
  ThresholdSearch search;
  search.seed = seed_from(options);
  search.threads = solver ? 1 : threads_from(options);
  if (solver) search.restarts /= 6;  // it has one flux, not three, and each case costs a round trip
  Report report;
  report.threshold = find_threshold(property, varied, subject_for(solver), search);
  report.pass = true;
  report.seed = search.seed;
  report.subject = scheme_name(options) +
                   configuration.description({"courant", options.has("flux") ? "" : "flux"}) +
                   (options.has("flux") ? "" : ", for the fluxes advection, burgers and cubic");
  if (solver) report.notes.push_back(solver->resolution_note());
  return delivery.deliver_new(report);
}

Exit run_prove(const Invocation& invocation) {
  require_prover();
  const Options& options = invocation.options;
  if (!options.has("cfl")) throw InputError("give the Courant number to prove the property at, with --cfl");
  ProofRequest request{required_property(options), method_from(options), options.positive("cfl").value_or(1)};
  request.cells = options.count("cells", fewest_cells, 16).value_or(request.cells);
  request.timeout_seconds = to_double(minimum(options.positive("timeout").value_or(60), Exact(1000000)));
  const Delivery delivery(invocation);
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
  return delivery.deliver_new(report);
}

Exit run_replay(const Invocation& invocation) {
  if (invocation.arguments.empty())
    throw InputError("replay needs a counterexample file, or a report.json that holds some");
  std::vector<Counterexample> stored;
  for (const std::string& path : invocation.arguments) {
    const std::vector<Counterexample> found = read_counterexamples(path);
    if (found.empty()) throw InputError(path + " holds no counterexample");
    stored.insert(stored.end(), found.begin(), found.end());
  }
  const Delivery delivery(invocation);
  const Subject subject = subject_for(start_solver(invocation.options));
  Report report;
  for (const Counterexample& counterexample : stored) {
    Result& result = report.results.emplace_back(replay(counterexample, subject));
    result.position = report.results.size() - 1;
    result.rerun = canonical_command(invocation);
  }
  settle(report);
  return delivery.deliver_new(report);
}

Flag property_flag() {
  return {"property", "NAME",
          "conservation, max-principle, tvd, monotone, entropy; for threshold also l1-contraction"};
}
Flag cell_width_flag() { return {"dx", "X", "cell width, which matters only beside epsilon; default 1/16"}; }

}  // namespace

Command check_command() {
  return {"check",
          "Test the properties of one configuration, or of your own solver",
          "",
          {{"Properties",
            {{"properties", "LIST", "default all of: " + joined(property_names())},
             {"expect-fail", "LIST", "properties that must be refuted for the gate to pass"},
             {"expect-order", "P", "least order in L1; default the scheme's own, and 1 for --solver"},
             range_flag(),
             cell_width_flag(),
             problem_flux_flag()}},
           scheme_flags(),
           solver_flags(),
           search_flags(),
           report_flags()},
          {"--limiter van-leer --cfl 0.5 --properties tvd,order",
           "--solver 'python3 examples/solvers/burgers.py godunov' --flux burgers --cfl 0.9"},
          run_check};
}

Command threshold_command() {
  return {
      "threshold",
      "Bracket the largest Courant number at which a property holds",
      "",
      {{"Search",
        {property_flag(), range_flag(), cell_width_flag(), problem_flux_flag(), seed_flag(), threads_flag()}},
       scheme_flags(),
       solver_flags(),
       report_flags()},
      {"--property tvd --limiter minmod --time euler"},
      run_threshold};
}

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

Command replay_command() {
  return {"replay",
          "Check stored counterexamples again",
          "counterexample files, or a report.json",
          {solver_flags(), report_flags()},
          {"counterexamples/tang-1.thm-2.exact.json"},
          run_replay};
}

}  // namespace relaxcheck::detail
