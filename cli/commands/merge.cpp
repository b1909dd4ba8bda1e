// merge: the shards of a campaign, as one report.
#include "cli/commands/gate.hpp"
#include "cli/output/comparison.hpp"
#include "cli/output/delivery.hpp"
#include "properties/claims/catalogue.hpp"
#include "properties/engine/verdicts.hpp"
#include "reports/json.hpp"

namespace relaxcheck::detail {
namespace {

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
  Baseline(invocation, "verify").compare(report);
  return Delivery(invocation).deliver(report);
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Join the shards of a verify campaign into its report",
          "each shard's report.json, or its folder",
          {{"Campaign", {setting::baseline, setting::fail_on_regression}}, gate_report_flags()},
          {"out/1/report.json out/2/report.json --out out/all"},
          run_merge};
}

}  // namespace relaxcheck::detail
