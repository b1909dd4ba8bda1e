// verify: the gate.
#include <numeric>

#include "cli/commands/gate.hpp"
#include "cli/output/comparison.hpp"
#include "cli/output/delivery.hpp"
#include "cli/ranks/ranks.hpp"
#include "properties/claims/catalogue.hpp"
#include "properties/claims/lookup.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/proofs/prove.hpp"
#include "reports/json.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {
namespace {

void add_proofs(Report& report, const std::vector<Claim>& claims, const Campaign& campaign) {
  constexpr double seconds_for_each = 100;
  const std::vector<std::string> provable = provable_claims();
  std::size_t position = report.shard ? report.shard->results : report.results.size();
  std::vector<std::pair<const Claim*, std::size_t>> assigned;
  for (const Claim& claim : claims) {
    if (std::find(provable.begin(), provable.end(), claim.id) == provable.end()) continue;
    if (position % campaign.shard.count + 1 == campaign.shard.index) assigned.emplace_back(&claim, position);
    ++position;
  }
  if (report.shard) report.shard->results = position;
  if (std::none_of(claims.begin(), claims.end(), [&](const Claim& claim) {
        return std::find(provable.begin(), provable.end(), claim.id) != provable.end();
      }))
    report.notes.emplace_back("Nothing was proved, since none of these claims has a proof.");
  std::vector<std::optional<Result>> proofs(assigned.size());
  in_parallel(assigned.size(), campaign.threads, [&](std::size_t i) {
    if (interrupted) return;
    Result& proof = proofs[i].emplace(prove_claim(*assigned[i].first, seconds_for_each));
    proof.position = assigned[i].second;
    proof.rerun = "relaxcheck verify " + proof.id + " --prove";
  });
  for (std::optional<Result>& proof : proofs) {
    if (proof) report.results.push_back(std::move(*proof));
  }
  report.complete = report.complete && !interrupted;
  settle(report);
}

// Each rank has run a shard. The first one gets the whole report.
Report merged_over_ranks(const Communicator& communicator, Report own, const std::vector<Claim>& claims) {
  const bool complete = true_for_all(&communicator, std::exchange(own.complete, true));
  std::vector<std::size_t> senders(leads(&communicator) ? communicator.size : 0);
  std::iota(senders.begin(), senders.end(), std::size_t{0});
  own.kind = "verify";
  std::vector<Report> shards;
  std::vector<std::string> names;
  for (const std::string& text : communicator.exchange({{0, to_json_text(own)}}, senders)) {
    names.push_back("the report of rank " + std::to_string(names.size()));
    shards.push_back(report_from_text(text, names.back()));
  }
  if (shards.empty()) return own;
  Report whole = merge_shards(shards, names, claims);
  whole.complete = complete;
  settle(whole);
  return whole;
}

Exit run_verify(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  const Options& options = invocation.options;
  const std::vector<Claim> claims = look_up_claims(catalogue(), invocation.arguments);
  Campaign campaign = parallel_campaign_from(options);
  campaign.figures = options.has(setting::out) || options.has(setting::format);
  const Communicator* communicator = program_communicator();
  if (communicator != nullptr && options.has(setting::shard))
    throw InputError(
        "the ranks share the cases already; leave out the shard, or give it as the flag --shard");
  if (communicator != nullptr) campaign.shard = {communicator->rank + 1, communicator->size};
  const Baseline baseline(invocation, "verify");
  if (options.get(setting::prove)) require_prover();
  Delivery delivery(invocation);
  delivery.begin();
  return delivery.deliver_new([&] {
    Report report = run_claims(invocation, claims, campaign);
    if (options.has(setting::shard) && !report.shard) report.shard = Shard{1, 1, report.results.size()};
    if (options.get(setting::prove) && (true_for_all(communicator, report.pass) || !campaign.fail_fast))
      add_proofs(report, claims, campaign);
    if (communicator != nullptr) report = merged_over_ranks(*communicator, std::move(report), claims);
    for (Result& result : report.results) {
      if (is_borrowed(result)) result.rerun = canonical_command(invocation);
    }
    if (leads(communicator)) baseline.compare(report);
    return report;
  });
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Test the papers' theorems and the built-in solver: every claim, or those that match",
          "patterns of claim ids, such as 'tang-1.*'; parts of ids; or properties, such as tvd",
          {search_flags(),
           {"Campaign", {setting::prove, setting::shard, setting::baseline, setting::fail_on_regression}},
           gate_report_flags()},
          {"", "tang-1.thm-2 --seed random", "'jin-xin.*' --precision double,exact --out out"},
          run_verify,
          true};
}

}  // namespace relaxcheck::detail
