#include "properties/engine/checking.hpp"

#include "properties/engine/cross_trial.hpp"
#include "properties/engine/verdicts.hpp"
#include "verification/interruption.hpp"

namespace relaxcheck::detail {
namespace {

// A verdict must not depend on which other properties and precisions were asked for. So the descents run in
// any case, and so does the search for a new extremum, from which most other violations follow.
void ask_other_searches(Report& report, const Configuration& configuration, const std::vector<Claim>& claims,
                        const Subject& subject, Campaign campaign) {
  const Precision cheapest = subject.search_precision();
  const auto searched = [&](const std::string& id) {
    return std::any_of(report.results.begin(), report.results.end(), [&](const Result& result) {
      return result.id == id && (result.counterexample || result.precision == name_of(cheapest));
    });
  };
  std::vector<Claim> open;
  for (const Claim& claim : claims) {
    const auto holds = [&](const Result& result) {
      return result.id == claim.id && result.verdict == Verdict::holds;
    };
    if (claim.borrow && claim.id != "conservation" &&
        std::any_of(report.results.begin(), report.results.end(), holds))
      open.push_back(claim);
  }
  if (open.empty() || !report.complete) return;
  if (std::none_of(open.begin(), open.end(), [](const Claim& claim) { return claim.id == "max-principle"; }))
    open.push_back(configuration.property("max-principle"));
  std::erase_if(open, [&](const Claim& claim) { return searched(claim.id); });
  if (open.empty()) return;
  campaign.precisions = {cheapest};
  campaign.fail_fast = false;  // a failure here may be of a property that was not asked for
  campaign.progress = [](double) {};
  const Report others = run_campaign(open, subject, campaign);
  for (const Result& result : others.results)
    report.error = result.error.empty() ? report.error : result.error;
  if (report.error.empty()) try_everywhere(report, claims, subject, others.results);
  report.complete = !interrupted;
}

// NaN breaks every inequality, but it is one fault. It is never the refutation that a gate expects.
void report_not_finite_once(Report& report) {
  const Result* first = nullptr;
  for (Result& result : report.results) {
    if (!result.counterexample || result.counterexample->finite()) continue;
    if (first == nullptr && !bare_property(result.id).shrinks) continue;  // a long run that blew up
    result.pass = false;
    if (first == nullptr) first = &result;
    if (result.id == first->id) continue;
    result.counterexample.reset();
    result.verdict = Verdict::inconclusive;
    result.note = "not judged, since the scheme's result is not finite; see " + first->id;
  }
}

}  // namespace

Report check_properties(const Configuration& configuration, const std::vector<Claim>& claims,
                        const Subject& subject, const Campaign& campaign) {
  Report report = run_campaign(claims, subject, campaign);
  ask_other_searches(report, configuration, claims, subject, campaign);
  report_not_finite_once(report);
  settle(report);
  return report;
}

}  // namespace relaxcheck::detail
