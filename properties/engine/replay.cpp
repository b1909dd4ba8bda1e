#include "properties/engine/replay.hpp"

#include "properties/claims/catalogue.hpp"
#include "properties/engine/campaign.hpp"
#include "properties/engine/properties.hpp"
#include "properties/engine/sharpness.hpp"
#include "properties/engine/verdicts.hpp"
#include "solver/detail/names.hpp"

namespace relaxcheck::detail {
namespace {

Claim claim_named(const std::string& id) {
  std::vector<Claim> claims = without_each_hypothesis(catalogue());
  claims.insert(claims.end(), catalogue().begin(), catalogue().end());
  for (const std::string& name : property_names()) claims.push_back(bare_property(name));
  std::vector<std::string> ids;
  for (const Claim& claim : claims) {
    if (claim.id == id) return claim;
    ids.push_back(claim.id);
  }
  reject_name(id, "claim", ids);
}

}  // namespace

Result replay(const Counterexample& stored, Subject subject) {
  Claim claim = claim_named(stored.id);
  const Case input = stored_case(stored);
  const bool is_property = claim.generate == nullptr;
  if (is_property) claim.expected = stored.expected;
  Precision precision = parse_precision(stored.confirmed_in);
  const bool from_own_scheme = is_property && !stored.answers.empty();
  if (subject.own_precision) {
    if (!is_property)
      throw InputError(stored.id + " is about the built-in solver, so --solver does not apply");
    precision = *subject.own_precision;
  } else if (from_own_scheme) {
    subject.own_precision = precision;
    subject.recorded_answers = &stored.answers;
    subject.resolution = input.number_or("resolution", 0);
  }
  for (const Hypothesis& hypothesis : claim.hypotheses) {
    if (hypothesis.holds(input)) continue;
    std::string text = hypothesis.text;
    std::erase(text, '$');
    throw InputError("the stored case is no counterexample to " + stored.id +
                     ", since it misses the hypothesis: " + text);
  }
  const Outcome outcome = claim.judge(input, precision, subject, true);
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
  result.note = !outcome.violated                         ? "the stored case no longer fails"
                : outcome.witness.excess == stored.excess ? "the same numbers as stored"
                                                          : "it fails by another amount than stored";
  if (subject.recorded_answers != nullptr)
    result.note += ", judged on the scheme's stored answers; give --solver to run it again";
  return result;
}

}  // namespace relaxcheck::detail
