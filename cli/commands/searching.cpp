#include "cli/commands/searching.hpp"

#include <random>

#include "cli/input/program_solver.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/ranks/ranks.hpp"
#include "properties/engine/verdicts.hpp"
#include "solver/detail/text/names.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {

Invocation with_seed(Invocation invocation) {
  if (lower_case(invocation.options.text(setting::seed)) == "random") {
    if (invocation.options.has(setting::shard))
      throw InputError("shards must share one seed; give --seed a number");
    const std::string seed = std::to_string(std::random_device()());
    invocation.options.set(
        setting::seed, program_communicator() == nullptr ? seed : program_communicator()->broadcast(seed, 0));
    inform("seed: " + invocation.options.text(setting::seed));
  }
  invocation.options.set(setting::seed, std::to_string(invocation.options.get(setting::seed)));
  return invocation;
}

std::size_t threads_from(const Options& options) {
  if (options.has(setting::solver) || options.has(setting::run) || options.has(setting::jobs))
    return options.get(setting::jobs);
  return options.find(setting::threads).value_or(available_threads());
}

Campaign parallel_campaign_from(const Options& options) {
  Campaign campaign = campaign_from(options);
  campaign.threads = threads_from(options);
  campaign.draws_ahead = options.has(setting::solver) && available_threads() > 1;
  return campaign;
}

Report run_search(const Invocation& invocation, const std::vector<Claim>& claims, Campaign campaign,
                  const Search& search, const std::function<void(Invocation&, const Result&)>& narrowed) {
  Progress progress(invocation.command);
  campaign.progress = [&](double done) { progress.show(done); };
  catch_interruption();
  Report report = search(campaign);
  for (Result& result : report.results) {
    Invocation again = invocation;
    again.options.set(setting::precision, result.precision);
    again.options.erase(setting::prove);
    narrowed(again, result);
    result.rerun = is_borrowed(result) ? canonical_command(invocation) : canonical_command(again);
  }
  std::vector<std::string> skipped;
  for (const Claim& claim : claims) {
    const auto runs = [&](Precision precision) { return claim.runs_in(precision); };
    if (std::none_of(campaign.precisions.begin(), campaign.precisions.end(), runs))
      skipped.push_back(claim.id);
  }
  if (!skipped.empty())
    report.notes.push_back("Not run, since they have no form in the chosen precision: " + joined(skipped) +
                           ".");
  return report;
}

std::shared_ptr<OutsideSolver> start_solver(const Options& options) {
  if (!options.has(setting::solver)) return nullptr;
  if (trimmed(options.text(setting::solver)).empty()) throw InputError("--solver needs a command");
  return std::make_shared<OutsideSolver>(options.get(setting::solver), options.get(setting::timeout),
                                         options.find(setting::digits));
}

std::shared_ptr<UserProgram> start_program(const Options& options) {
  return options.has(setting::run) ? program_solver(options) : start_solver(options);
}

SchemeUnderTest scheme_for(const std::shared_ptr<UserProgram>& solver, const SolverTask& task) {
  SchemeUnderTest tested;
  if (!solver) return tested;
  solver->calibrate(task);
  tested.traits = solver->traits();
  tested.set_user<double>({[solver](const Request<double>& request) { return solver->advance(request); }});
  tested.output_precision = solver->output_precision();
  tested.inconclusive_reason = solver->inconclusive_reason();
  return tested;
}

void finish_solver(const std::shared_ptr<UserProgram>& solver, Report& report) {
  if (!solver) return;
  report.notes.insert(report.notes.begin(), solver->resolution_note());
  if (interrupted) return;
  const std::optional<std::string> remark = solver->finish();
  if (remark) report.notes.push_back(*remark);
  if (!interrupted) return;
  report.complete = false;
  settle(report);
}

}  // namespace relaxcheck::detail
