#include "properties/engine/replay.hpp"

#include "properties/engine/campaign.hpp"
#include "properties/engine/properties.hpp"
#include "properties/engine/sharpness.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/generators.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

Claim claim_named(const std::string& id, const std::vector<Claim>& catalogue) {
  std::vector<Claim> claims = without_each_hypothesis(catalogue);
  claims.insert(claims.end(), catalogue.begin(), catalogue.end());
  for (const std::string& name : property_names()) claims.push_back(bare_property(name));
  std::vector<std::string> ids;
  for (const Claim& claim : claims) {
    if (claim.id == id) return claim;
    ids.push_back(claim.id);
  }
  reject_name(id, "claim", ids);
}

[[noreturn]] void refuse_own_scheme(const std::string& id) {
  throw InputError(id + " is about the built-in solver, " + remedy::no_own_solver);
}

}  // namespace

DataScale scale_for_own_scheme(const Counterexample& stored, const std::vector<Claim>& catalogue) {
  const Claim claim = claim_named(stored.id, catalogue);
  if (claim.generate != nullptr) refuse_own_scheme(stored.id);
  const Case input = claim.load(stored_case(stored), Fields::Way::load);
  const auto scale_of = [&](const auto& typed) {
    return DataScale{typed.range(), typed.speed, stored_printing(stored).unit};
  };
  return input.is<SineCase>()      ? scale_of(input.as<SineCase>())
         : input.is<RiemannCase>() ? scale_of(input.as<RiemannCase>())
                                   : scale_of(input.as<LineCase>());
}

Result replay(const Counterexample& stored, const std::vector<Claim>& catalogue, Subject subject) {
  Claim claim = claim_named(stored.id, catalogue);
  Case input = claim.load(stored_case(stored), Fields::Way::load);
  const bool is_property = claim.generate == nullptr;
  if (is_property) claim.expected = stored.expected;
  Precision precision = parse_precision(stored.confirmed_in);
  const bool from_own_scheme = is_property && !stored.answers.empty();
  if (subject.own_precision) {
    if (!is_property) refuse_own_scheme(stored.id);
    precision = *subject.own_precision;
  } else if (from_own_scheme) {
    subject.own_precision = precision;
    subject.recorded_answers = &stored.answers;
    subject.printing = stored_printing(stored);
  }
  if (input.is<RiemannCase>() && !input.as<RiemannCase>().most_cells && subject.recorded_answers == nullptr) {
    // Two grids cannot show a limit, so a case that names no others is given them.
    auto& riemann = input.as<RiemannCase>();
    set_riemann_problem(riemann, std::vector(riemann.states),
                        subject.own_precision ? Study::own_scheme : Study::built_in);
  }
  for (const Hypothesis& hypothesis : claim.hypotheses) {
    if (hypothesis.holds(input)) continue;
    std::string text = hypothesis.text;
    std::erase(text, '$');
    throw InputError("the stored case is no counterexample to " + stored.id +
                     ", since it misses the hypothesis: " + text);
  }
  Outcome outcome = claim.judge(input, precision, subject, true);
  if (!subject.doubt.empty()) outcome.unjudged = subject.doubt;
  Result result = blank_result(claim, name_of(precision));
  result.requested = 1;
  count_outcome(result.tally, outcome);
  if (outcome.violated) {
    result.tally.violations = 1;
    Counterexample& found = result.counterexample.emplace(stored);
    const auto findings = [](auto& c) {
      return std::tie(c.quantity, c.value, c.bound, c.lower_bound, c.excess, c.cell, c.profiles, c.answers);
    };
    findings(found) = findings(outcome.witness);
    if (found.profiles.empty()) found.profiles = stored.profiles;
    found.confirmed_in = name_of(precision);
  }
  settle(result, false);
  if (result.verdict == Verdict::inconclusive) return result;
  if (result.counterexample && !result.counterexample->finite() && is_property) result.pass = false;
  result.note = !outcome.violated                         ? "the stored case no longer fails"
                : outcome.witness.excess == stored.excess ? "the same numbers as stored"
                                                          : "it fails by another amount than stored";
  if (subject.recorded_answers != nullptr)
    result.note += advised(", judged on the scheme's stored answers", remedy::run_own_solver);
  return result;
}

}  // namespace relaxcheck::detail
