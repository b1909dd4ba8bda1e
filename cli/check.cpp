// check, threshold, prove and replay: the properties of one scheme.
#include "cli/console.hpp"
#include "cli/delivery.hpp"
#include "cli/searching.hpp"
#include "properties/engine/checking.hpp"
#include "properties/engine/replay.hpp"
#include "properties/engine/threshold.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/proofs/prove.hpp"
#include "reports/files.hpp"
#include "reports/json.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"

namespace relaxcheck::detail {
namespace {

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

void select_property(Invocation& again, const Result& result) {
  again.options.set("properties", result.id);
  again.options.erase("expect-fail");
  if (result.expected == Verdict::refuted) again.options.set("expect-fail", result.id);
}

// Where an unstable time scheme fails below the least Courant number that a threshold tries.
std::vector<std::string> notes_on_low_band(const Case& widest) {
  if (!widest.has("epsilon") || widest.method().poles().empty()) return {};
  const Exact courant =
      widest.method().poles().front() * widest.number("epsilon") * widest.number("speed") / widest.dx();
  if (2 * courant > power_of(2, -12)) return {};
  return {"This time scheme is unstable near a Courant number of " + brief(courant) +
          ", where dt is near epsilon. That is below the least one tried."};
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
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    catch_interruption();
    const std::shared_ptr<OutsideSolver> solver = start_solver(options);
    delivery.begin();
    const Subject subject = subject_for(solver, configuration.widest_case());
    const Search search = [&](const Campaign& watched) {
      return check_properties(configuration, claims, subject, watched);
    };
    Report report = run_search(invocation, claims, campaign, search, select_property);
    report.subject = scheme_name(options) + configuration.description();
    if (solver &&
        std::any_of(claims.begin(), claims.end(), [](const Claim& claim) { return claim.id == "entropy"; })) {
      report.notes.emplace_back(
          "A black box shows no entropy flux, so entropy checks the sum over all cells. That is necessary "
          "for a cell inequality, but it misses a standing expansion shock; entropy-solution finds those.");
    }
    try {
      finish_solver(solver, report);
    } catch (const Breakdown& failure) {  // what was found until then is still worth having
      report.error = failure.what();
      report.pass = false;
    }
    return report;
  });
}

Exit run_threshold(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  const Options options = with_problem_flux(invocation.options);
  const std::string property = required_property(options);
  if (options.has("cfl") || options.has("dt"))
    warn("threshold varies the Courant number itself, so --cfl and --dt are not used");
  Options varied = options;
  varied.erase("dt");
  varied.set("cfl", "1/1021");  // any would do that is not at a pole of the time scheme
  require_searchable(property);
  const Configuration configuration(varied, options.has("solver"));
  ThresholdSearch search;
  search.seed = seed_from(options);
  search.threads = options.has("solver") ? 1 : threads_from(options);
  if (options.has("solver"))
    search.restarts /= 6;  // it has one flux, not three, and each case costs a round trip
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    const std::shared_ptr<OutsideSolver> solver = start_solver(options);
    delivery.begin();
    Report report{.pass = true, .seed = search.seed};
    report.threshold =
        find_threshold(property, varied, subject_for(solver, configuration.widest_case()), search);
    report.subject = scheme_name(options) +
                     configuration.description({"courant", options.has("flux") ? "" : "flux"}) +
                     (options.has("flux") ? "" : ", for the fluxes advection, burgers and cubic");
    report.notes = notes_on_low_band(configuration.widest_case());
    finish_solver(solver, report);
    return report;
  });
}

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

Exit run_replay(const Invocation& invocation) {
  if (invocation.arguments.empty())
    throw InputError("replay needs a counterexample file, or a report.json that holds some");
  std::vector<Counterexample> stored;
  for (const std::string& path : invocation.arguments) {
    const std::vector<Counterexample> found = read_counterexamples(path);
    if (found.empty()) throw InputError(path + " holds no counterexample");
    stored.insert(stored.end(), found.begin(), found.end());
  }
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    const std::shared_ptr<OutsideSolver> solver = start_solver(invocation.options);
    // A run that is killed must not lose the report that it replays, so the folder changes only at the end.
    Report report;
    for (const Counterexample& counterexample : stored) {
      const Subject subject = solver ? subject_for(solver, case_for_own_scheme(counterexample)) : Subject{};
      Result& result = report.results.emplace_back(replay(counterexample, subject));
      result.position = report.results.size() - 1;
      result.rerun = canonical_command(invocation);
    }
    settle(report);
    finish_solver(solver, report);
    return report;
  });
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
