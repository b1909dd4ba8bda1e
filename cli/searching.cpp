#include "cli/searching.hpp"

#include <random>

#include "cli/console.hpp"
#include "cli/delivery.hpp"
#include "properties/engine/verdicts.hpp"
#include "solver/detail/text/names.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {

Invocation with_seed(Invocation invocation) {
  if (lower_case(invocation.options.text("seed")) == "random") {
    if (invocation.options.has("shard")) throw InputError("shards must share one seed; give --seed a number");
    invocation.options.set("seed", std::to_string(std::random_device()()));
    inform("seed: " + invocation.options.text("seed"));
  }
  invocation.options.set("seed", std::to_string(seed_from(invocation.options)));
  return invocation;
}

std::uint64_t seed_from(const Options& options) {
  return options.count("seed", 0, largest_seed).value_or(default_seed);
}

Precision precision_from(const Options& options) {
  return parse_precision(options.text("precision", "double"));
}

std::size_t threads_from(const Options& options) {
  return options.count("threads", 1, 1024).value_or(available_threads());
}

bool full_profile_from(const Options& options) {
  return Names<bool>{{"default", false}, {"full", true}}.find(options.text("profile", "default"), "profile");
}

Campaign campaign_from(const Options& options) {
  Campaign campaign;
  campaign.seed = seed_from(options);
  campaign.cases = options.count("cases", 1, most_cases);
  campaign.full = full_profile_from(options);
  campaign.threads = threads_from(options);
  if (options.has("precision")) {
    std::vector<Precision> wanted;
    for (const std::string& name : split_list(options.text("precision")))
      wanted.push_back(parse_precision(name));
    std::erase_if(campaign.precisions,
                  [&](Precision p) { return std::find(wanted.begin(), wanted.end(), p) == wanted.end(); });
  }
  if (options.has("shard")) {
    const std::string shard = options.text("shard");
    const std::size_t bar = shard.find('/');
    if (bar == std::string::npos) throw InputError("--shard takes I/N, such as 2/8, not " + in_quotes(shard));
    campaign.shard.count = parse_count(shard.substr(bar + 1), "N of --shard I/N", 1, 100000);
    campaign.shard.index = parse_count(shard.substr(0, bar), "I of --shard I/N", 1, campaign.shard.count);
  }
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
    again.options.set("precision", result.precision);
    again.options.erase("prove");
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
  if (!options.has("solver")) return nullptr;
  if (trimmed(options.text("solver")).empty()) throw InputError("--solver needs a command");
  const double timeout = to_double(minimum(options.positive("timeout").value_or(10), Exact(1000000)));
  return std::make_shared<OutsideSolver>(options.text("solver"), timeout, options.count("digits", 1, 100));
}

Subject subject_for(const std::shared_ptr<OutsideSolver>& solver, const Case& typical) {
  Subject subject;
  if (!solver) return subject;
  const auto [low, high] = typical.range();
  solver->calibrate(low, high > low ? high : Exact(low + typical.number_or("unit", 1)),
                    typical.positive("speed"));
  std::get<StepFunction<double>>(subject.own_steps) = [solver](const auto& u, double dx, double dt) {
    return solver->step(u, dx, dt);
  };
  subject.own_precision = Precision::double_precision;
  subject.printing = solver->printing();
  subject.doubt = solver->doubt();
  return subject;
}

void finish_solver(const std::shared_ptr<OutsideSolver>& solver, Report& report) {
  if (!solver) return;
  report.notes.insert(report.notes.begin(), solver->resolution_note());
  if (interrupted) return;
  const std::optional<std::string> remark = solver->finish();
  if (remark) report.notes.push_back(*remark);
  if (interrupted) report.complete = report.pass = false;
}

}  // namespace relaxcheck::detail
