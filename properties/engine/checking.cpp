#include "properties/engine/checking.hpp"

#include "properties/diagnosis/diagnosis.hpp"
#include "properties/engine/cross_check.hpp"
#include "properties/engine/verdicts.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/budget.hpp"

namespace relaxcheck::detail {
namespace {

// A verdict must not depend on which other properties and precisions were asked for. So the searches run in
// any case, and so does the search for a new extremum, from which most other violations follow.
void ask_other_searches(Report& report, const Checklist& checklist, const std::vector<Claim>& claims,
                        const SchemeUnderTest& tested, Campaign campaign) {
  const Precision cheapest = tested.search_precision();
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
    if (claim.borrow && claim.conclusion.searchable &&
        std::any_of(report.results.begin(), report.results.end(), holds))
      open.push_back(claim);
  }
  if (open.empty() || !report.complete) return;
  for (const Property& property : properties()) {
    if (property.leads_the_search && std::ranges::count(open, property.claim.id, &Claim::id) == 0)
      open.push_back(checklist.property(property.claim.id));
  }
  std::erase_if(open, [&](const Claim& claim) { return searched(claim.id); });
  if (open.empty()) return;
  campaign.precisions = {cheapest};
  campaign.fail_fast = false;  // a failure here may be of a property that was not asked for
  campaign.progress = [](double) {};
  campaign.spent = static_cast<double>(report.work);
  const Report others = run_campaign(open, tested, campaign);
  report.work = others.work;
  for (const Result& result : others.results)
    report.error = result.error.empty() ? report.error : result.error;
  const BudgetScope scope(campaign.budget.after(static_cast<double>(report.work)));
  if (report.error.empty()) try_everywhere(report, claims, tested, others.results);
  report.complete = !interrupted;
}

// NaN breaks every inequality, but it is one fault, which a uniform state shows most plainly. Neither NaN
// nor a crash is the refutation that a gate expects, unless the property is about breaking down.
void report_not_finite_once(Report& report) {
  const auto claim_of = [](const Result* result) -> const Claim& { return property_named(result->id).claim; };
  std::vector<Result*> broken;
  for (Result& result : report.results) {
    if (!result.counterexample || result.counterexample->finite()) continue;
    if (!result.counterexample->stopped) broken.push_back(&result);
    if (!claim_of(&result).breakdown_refutes) result.pass = false;
  }
  std::stable_partition(broken.begin(), broken.end(), [&](const Result* result) {
    return claim_of(result).shrinks && !claim_of(result).informative;
  });
  const Result* first = nullptr;
  for (Result* result : broken) {
    const Claim& claim = claim_of(result);
    if (first != nullptr) result->pass = false;
    if (first == nullptr && (!claim.shrinks || claim.breakdown_refutes)) continue;  // a long run that blew up
    if (first == nullptr) first = result;
    if (result->id == first->id) continue;
    result->counterexample.reset();
    result->verdict = Verdict::inconclusive;
    result->note = "not judged, since the scheme's result is not finite; see " + first->id;
  }
}

// Those that the scheme takes. One that was asked for by name stays, and can be neither refuted nor shown.
std::vector<Claim> fitted_to(const SchemeUnderTest& tested, std::vector<Claim> claims,
                             std::vector<std::string>& left_out) {
  std::vector<Claim> kept;
  for (Claim& claim : claims) {
    std::string reason;
    try {
      if (claim.not_taken && tested.user_precision) reason = claim.not_taken(tested);
    } catch (const CaseDeclined& refusal) {
      reason = std::string("cannot be checked, since ") + refusal.what();
    } catch (const SolverStopped&) {
      reason = "";  // the cases will show that
    }
    if (!reason.empty())
      claim.inconclusive_reason = [text = claim.id + ' ' + reason](Precision, const SchemeUnderTest&) {
        return InconclusiveReason{text, false};
      };
    reason.empty() || claim.required ? kept.push_back(claim) : left_out.push_back(claim.id + ' ' + reason);
  }
  return kept;
}

// A quarter as much again.
Budget budget_for_diagnosis(const Campaign& campaign) {
  Budget again = campaign.budget;
  if (again.deadline) again.deadline = std::chrono::steady_clock::now() + (*again.deadline - campaign.start);
  return again.share(4);
}

void add_notes(Report& report, const CheckSpec& spec) {
  for (const Result& result : report.results) {
    const auto note_on = property_named(result.id).note;
    const std::string note = note_on != nullptr ? note_on(result, report, spec) : "";
    if (!note.empty() && std::ranges::count(report.notes, note) == 0) report.notes.push_back(note);
  }
}

}  // namespace

SchemeUnderTest probed(SchemeUnderTest tested, const SolverTask& task) {
  if (!tested.user_precision || !tested.inconclusive_reason.empty()) return tested;
  in_precision(tested.search_precision(), [&]<class T>() {
    const auto start = std::chrono::steady_clock::now();
    double answers = 0;
    const Scheme<T> timed{[&](const Request<T>& request) {
      Columns<T> fields = tested.user_scheme<T>().advance(request);
      tested.seconds_per_answer =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / ++answers;
      return fields;
    }};
    try {
      tested.inconclusive_reason = probe_law(timed, task, tested.output_precision);
    } catch (const Interruption&) {
      throw;
    } catch (const std::exception& error) {  // the cases may still show a fault, or the same error
      tested.inconclusive_reason = std::string("a step on smooth data failed: ") + error.what();
    }
  });
  return tested;
}

SchemeUnderTest with_stops_as_findings(const SchemeUnderTest& tested) {
  return with_requests(tested, [](auto& request) { request.may_stop = true; });
}

Report check_properties(const Checklist& checklist, const std::vector<Claim>& asked,
                        const SchemeUnderTest& scheme, Campaign campaign) {
  std::vector<Claim> claims;
  std::vector<std::string> left_out;
  const SchemeUnderTest tested = [&] {
    const BudgetScope probing({});
    const auto metered = [](auto& request) { BudgetScope::spend(request.shape.count() * request.steps); };
    SchemeUnderTest found = probed(with_requests(with_stops_as_findings(scheme), metered), checklist.task());
    claims = fitted_to(found, asked, left_out);
    campaign.spent = probing.spent();
    return found;
  }();
  Report report = run_campaign(claims, tested, campaign);
  ask_other_searches(report, checklist, claims, tested, campaign);
  report_not_finite_once(report);
  diagnose(report, checklist, claims, tested, budget_for_diagnosis(campaign));
  report.complete = report.complete && !interrupted;
  if (!tested.inconclusive_reason.empty() && std::ranges::any_of(report.results, [](const Result& result) {
        return result.counterexample.has_value();
      }))
    report.notes.push_back("Nothing can be said to hold, since " + tested.inconclusive_reason + '.');
  if (!left_out.empty()) report.notes.push_back("Not checked: " + joined(left_out, "; ") + '.');
  add_notes(report, checklist.spec());
  settle(report);
  return report;
}

}  // namespace relaxcheck::detail
