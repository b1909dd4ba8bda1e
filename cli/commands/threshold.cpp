// threshold: the Courant numbers at which a property fails.
#include "properties/engine/threshold.hpp"
#include "cli/commands/one_scheme.hpp"
#include "cli/commands/proving.hpp"
#include "cli/commands/searching.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "properties/engine/checking.hpp"
#include "properties/grids/scalar_range.hpp"
#include "properties/proofs/proved_threshold.hpp"

namespace relaxcheck::detail {
namespace {

// Where an unstable time scheme fails below the least Courant number that a threshold tries.
std::vector<std::string> notes_on_low_band(const LineCase& widest) {
  if (!widest.built_in || widest.method().poles().empty()) return {};
  const Exact courant = widest.method().poles().front() * widest.epsilon() * widest.speed / widest.dx();
  if (2 * courant > power_of(2, -12)) return {};
  return {"This time scheme is unstable near a Courant number of " + brief(courant) +
          ", where dt is near epsilon. That is below the least one tried."};
}

Exit run_threshold(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  const Options options = with_problem_law(invocation.options);
  const std::string property = required_property(options, property_names());
  if (options.find(setting::dt) || options.find(setting::cfl))
    warn("threshold varies the Courant number itself, so --cfl and --dt are not used");
  if (is_relaxing(options) || options.has(setting::source))
    throw InputError("threshold takes no --relaxing solver and no --source; check --suite stiff does");
  Options varied = options;
  varied.erase(setting::dt);
  varied.set(setting::cfl, "1/1021");  // any would do that is not at a pole of the time scheme
  const CheckSpec spec = check_from(varied, options.has(setting::solver));
  const Checklist checklist(spec);
  require_searchable(checklist.property(property));
  use_declarations(options, {checklist.property(property)}, spec);
  const bool one_law = options.has(setting::flux) || !spec.scalar();
  std::optional<ProofRequest> to_prove;
  if (options.get(setting::prove)) {
    if (!spec.on_periodic_line()) throw InputError("--prove takes a scalar law on a periodic line");
    to_prove = proof_request_from(varied);
  }
  ThresholdSearch search;
  search.seed = options.get(setting::seed);
  search.threads = threads_from(options);
  if (options.has(setting::solver))
    search.restarts /= 6;  // it has one flux, not three, and each case costs a round trip
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    const std::shared_ptr<OutsideSolver> solver = start_solver(options);
    delivery.begin();
    Report report{.seed = search.seed};
    SolverTask task = checklist.task();
    task.courant = ratio(1, 32);
    report.threshold = find_threshold(property, spec, one_law ? std::vector{spec.flux} : diagnostic_fluxes,
                                      probed(scheme_for(solver, task), task), search);
    settle(report);
    report.subject = scheme_name(options) + checklist.description(false, one_law) +
                     (one_law ? "" : ", for the fluxes advection, burgers and cubic");
    if (spec.on_periodic_line()) report.notes = notes_on_low_band(widest_case(checklist.spec()));
    if (to_prove && report.pass) {
      prove_threshold(*report.threshold, *to_prove);
      settle(report);
      report.notes = notes_on_proof(options);
    }
    finish_solver(solver, report);
    return report;
  });
}

}  // namespace

Command threshold_command() {
  return {"threshold",
          "Bracket the largest Courant number at which a property holds",
          "",
          {{"Search",
            {setting::property,
             setting::prove.reworded("", "prove it up to a simple fraction, and refute it just above"),
             setting::range, cell_width_flag(), setting::seed, setting::threads, setting::jobs}},
           law_flags(),
           scheme_flags(),
           solver_flags(),
           report_flags()},
          {"--property tvd --limiter minmod --time euler --prove"},
          run_threshold};
}

}  // namespace relaxcheck::detail
