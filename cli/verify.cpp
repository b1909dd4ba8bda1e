// verify, sharpness and merge: the catalogue's claims.
#include "cli/console.hpp"
#include "cli/delivery.hpp"
#include "cli/searching.hpp"
#include "properties/claims/catalogue.hpp"
#include "properties/engine/sharpness.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/proofs/prove.hpp"
#include "reports/baseline.hpp"
#include "reports/json.hpp"
#include "solver/detail/text/names.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {
namespace {

Flag baseline_flag() {
  return {"baseline", "FILE", "list the verdicts and orders that differ from this report.json", false};
}

std::optional<Report> baseline_from(const Options& options) {
  if (!options.has("baseline")) return std::nullopt;
  Report baseline = read_report(options.text("baseline"));
  if (baseline.kind != "verify")
    throw InputError(options.text("baseline") + " is a report of " + baseline.kind + ", not of verify");
  return baseline;
}

Report run_claims(const Invocation& invocation, const std::vector<Claim>& claims, const Campaign& campaign) {
  return run_search(
      invocation, claims, campaign,
      [&](const Campaign& watched) { return run_campaign(claims, {}, watched); },
      [](Invocation& again, const Result& result) { again.arguments = {result.id}; });
}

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

Exit run_verify(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  const Options& options = invocation.options;
  const std::vector<Claim> claims = select_claims(catalogue(), invocation.arguments);
  const Campaign campaign = campaign_from(options);
  const std::optional<Report> baseline = baseline_from(options);
  if (options.has("prove")) require_prover();
  Delivery delivery(invocation);
  delivery.begin();
  return delivery.deliver_new([&] {
    Report report = run_claims(invocation, claims, campaign);
    if (options.has("shard") && !report.shard) report.shard = Shard{1, 1, report.results.size()};
    if (options.has("prove")) add_proofs(report, claims, campaign);
    if (baseline) report.changes = changes_since(*baseline, report);
    return report;
  });
}

Exit run_sharpness(const Invocation& given) {
  const Invocation invocation = with_seed(given);
  const std::vector<Claim> weakened = without_each_hypothesis(catalogue());
  std::vector<std::string> patterns;  // a theorem's id stands for all its weakened forms
  for (const std::string& pattern : invocation.arguments) {
    const bool direct = std::any_of(weakened.begin(), weakened.end(),
                                    [&](const Claim& claim) { return matches_pattern(pattern, claim.id); });
    patterns.push_back(direct ? pattern : pattern + ".without-*");
  }
  const std::vector<Claim> claims = select_claims(weakened, patterns);
  const Campaign campaign = campaign_from(Options{{"precision", "double"}}.with(invocation.options));
  Delivery delivery(invocation);
  delivery.begin();
  return delivery.deliver_new([&] {
    Report report = run_claims(invocation, claims, campaign);
    report.subject =
        "Each theorem with one hypothesis broken. \"refuted\" means that the hypothesis is needed.";
    return report;
  });
}

Exit run_merge(const Invocation& invocation) {
  if (invocation.arguments.empty()) throw InputError("merge needs the report.json of every shard");
  std::vector<Report> shards;
  for (const std::filesystem::path path : invocation.arguments) {
    std::error_code ignored;
    shards.push_back(read_report(std::filesystem::is_directory(path, ignored) ? path / "report.json" : path));
  }
  Report report = merge_shards(shards, invocation.arguments, catalogue());
  for (Result& result : report.results) {
    if (is_borrowed(result)) result.rerun = report.provenance.command;
  }
  if (const std::optional<Report> baseline = baseline_from(invocation.options))
    report.changes = changes_since(*baseline, report);
  return Delivery(invocation).deliver(report);
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Run the gate: every claim of the catalogue, or those that match",
          "patterns of claim ids, such as 'tang-1.*'",
          {search_flags(),
           {"Campaign",
            {{"prove", "", "add the proofs by Z3"},
             {"shard", "I/N", "run part I of N, from 1, for merge", false},
             baseline_flag()}},
           report_flags()},
          {"", "tang-1.thm-2 --seed random", "'jin-xin.*' --precision double,exact --out out"},
          run_verify};
}

Command sharpness_command() {
  return {"sharpness",
          "Drop each hypothesis of each theorem in turn, and see whether the conclusion fails",
          "patterns of claim ids",
          {search_flags(), report_flags()},
          {"", "jin-xin.thm-4.2"},
          run_sharpness};
}

Command merge_command() {
  return {"merge",
          "Join the shards of a verify campaign into its report",
          "each shard's report.json, or its folder",
          {{"Campaign", {baseline_flag()}}, report_flags()},
          {"out/1/report.json out/2/report.json --out out/all"},
          run_merge};
}

}  // namespace relaxcheck::detail
