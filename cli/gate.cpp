#include "cli/gate.hpp"

#include "reports/json.hpp"

namespace relaxcheck::detail {

std::optional<Report> baseline_from(const Options& options) {
  if (!options.has(setting::baseline)) return std::nullopt;
  Report baseline = read_report(options.text(setting::baseline));
  if (baseline.kind != "verify")
    throw InputError(options.text(setting::baseline) + " is a report of " + baseline.kind +
                     ", not of verify");
  return baseline;
}

Report run_claims(const Invocation& invocation, const std::vector<Claim>& claims, const Campaign& campaign) {
  return run_search(
      invocation, claims, campaign,
      [&](const Campaign& watched) { return run_campaign(claims, {}, watched); },
      [](Invocation& again, const Result& result) { again.arguments = {result.id}; });
}

}  // namespace relaxcheck::detail
