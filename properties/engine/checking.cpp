#include "properties/engine/checking.hpp"

#include "properties/claims/catalogue.hpp"
#include "properties/engine/cross_trial.hpp"
#include "properties/engine/verdicts.hpp"
#include "solver/detail/text/names.hpp"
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

// For each property that has theorems: which one covers the configuration, or which hypotheses it misses.
std::vector<std::string> theorem_notes(const Case& widest, const std::vector<Claim>& properties) {
  const bool upwind = widest.method().scheme == FaceScheme::upwind;
  const std::map<std::string, std::vector<std::string>> theorems{
      {"tvd", upwind ? std::vector<std::string>{"jin-xin.thm-4.2", "jin-xin.thm-4.2.lines",
                                                "jin-xin.thm-4.2.rk2", "scheme.l1-contraction"}
                     : std::vector<std::string>{"tang-1.thm-2.repaired", "scheme.l1-contraction"}},
      {"monotone", {upwind ? "jin-xin.thm-4.1" : "tang-1.thm-1", "scheme.l1-contraction"}},
      {"max-principle", {"scheme.max-principle"}},
      {"l1-contraction", {"scheme.l1-contraction"}},
      {"entropy", {"scheme.kruzhkov"}}};
  std::vector<std::string> notes;
  for (const Claim& property : properties) {
    if (!theorems.contains(property.id)) continue;
    // The nearest theorem is one about this very scheme, with the fewest other hypotheses missed.
    std::optional<std::tuple<bool, std::size_t, std::size_t, std::string>> nearest;
    std::size_t rank = 0;
    for (const std::string& id : theorems.at(property.id)) {
      const Claim theorem = select_claims(catalogue(), {id}).front();
      std::vector<std::string> missed;
      for (const Hypothesis& hypothesis : theorem.hypotheses) {
        if (!hypothesis.holds(widest)) missed.push_back(hypothesis.text);
      }
      const std::string name = id + " (" + theorem.source + ")";
      const auto candidate = std::tuple(!theorem.hypotheses.front().holds(widest), missed.size(), rank++,
                                        missed.empty() ? "covered by " + name
                                                       : "no theorem covers it; the nearest, " + name +
                                                             ", needs " + joined(missed, " and "));
      if (!nearest || candidate < *nearest) nearest = candidate;
    }
    if (nearest) notes.push_back(property.id + ": " + std::get<3>(*nearest));
    std::erase(notes.back(), '$');
  }
  return notes;
}

}  // namespace

Report check_properties(const Configuration& configuration, const std::vector<Claim>& claims,
                        const Subject& subject, const Campaign& campaign) {
  Report report = run_campaign(claims, subject, campaign);
  ask_other_searches(report, configuration, claims, subject, campaign);
  report_not_finite_once(report);
  if (!subject.own_precision) report.notes = theorem_notes(configuration.widest_case(), claims);
  settle(report);
  return report;
}

}  // namespace relaxcheck::detail
