#include "properties/engine/replay.hpp"

#include "properties/cases/grid_studies.hpp"
#include "properties/conclusions/weak_form.hpp"
#include "properties/engine/campaign.hpp"
#include "properties/engine/sharpness.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

Claim claim_of(const Counterexample& stored, const std::vector<Claim>& catalogue) {
  const std::string& id = stored.id;
  std::vector<Claim> claims = without_each_hypothesis(catalogue);
  claims.insert(claims.end(), catalogue.begin(), catalogue.end());
  for (const Property& property : properties())
    keep_hypotheses_for(claims.emplace_back(property.claim), stored.settings.contains("parameter"),
                        stored.data.contains("v"));
  std::vector<std::string> ids;
  for (const Claim& claim : claims) {
    if (claim.id == id) return claim;
    ids.push_back(claim.id);
  }
  reject_name(id, "claim", ids);
}

[[noreturn]] void refuse_user_scheme(const std::string& id) {
  throw InputError(id + " is about the built-in solver, " + remedy::no_user_solver);
}

// Another release may add up the same terms in another order.
bool same_excess(const Counterexample& now, const Counterexample& stored) {
  const std::optional<Exact> one = try_parse_number(now.excess);
  const std::optional<Exact> other = try_parse_number(stored.excess);
  if (!one || !other || now.excess == stored.excess || stored.confirmed_in == name_of(Precision::exact))
    return now.excess == stored.excess;
  return magnitude(Exact(*one - *other)) <= to_exact(worst_user_rounding(1.0)) * *other;
}

}  // namespace

SolverTask task_for_user_scheme(const Counterexample& stored, const std::vector<Claim>& catalogue) {
  const Claim claim = claim_of(stored, catalogue);
  if (claim.generate != nullptr ||
      (property_named(claim.id).needs_epsilon && !stored.settings.contains("relaxing")))
    refuse_user_scheme(stored.id);
  const Case input = claim.load(stored_case(stored), Fields::Way::load);
  SolverTask task{.traits = stored_traits(stored_case(stored))};
  GridSetting setting;
  const auto describe = [&](const auto& typed, const std::vector<Exact>& values) {
    setting = typed;
    task.law = typed.law_on(typed.cells.size());
    task.traits.boundaries = {typed.boundary_kind()};
    task.courant = minimum(typed.courant.value_or(1), Exact(1));
    task.dx = typed.widths.front();
    if (task.traits.protocol == Protocol::line && !fits_line_protocol(task.law, task.traits))
      task.traits.protocol = Protocol::grid;
    if (typed.has_momentum()) return;
    const std::size_t size = typed.components_on(1);
    for (std::size_t n = 0; n < values.size(); ++n) {
      if (n < size) task.ranges.push_back({values[n], values[n]});
      task.ranges[n % size] = {minimum(task.ranges[n % size][0], values[n]),
                               maximum(task.ranges[n % size][1], values[n])};
    }
    // A probe needs data that vary.
    for (Span& range : task.ranges) {
      if (range[0] == range[1]) range[1] += maximum(magnitude(range[1]), Exact(1)) / 16;
    }
    if (!typed.scalar()) return;
    task.range = task.ranges.front();
    task.speed = maximum(slope_bound(typed.flux(0), task.range[0], task.range[1]), Exact(1));
  };
  if (input.is<GridCase>()) describe(input.as<GridCase>(), input.as<GridCase>().primitive);
  if (task.traits.relaxing && input.is<GridCase>()) {
    const auto& stiff = input.as<GridCase>();
    task.speed = stiff.speeds.empty() ? Exact(task.courant * task.dx / stiff.dt) : stiff.speeds.front();
  }
  if (input.is<JumpCase>())
    describe(input.as<JumpCase>(), {input.as<JumpCase>().left[0], input.as<JumpCase>().right[0]});
  if (input.is<WaveCase>()) {
    const auto& wave = input.as<WaveCase>();
    std::vector<Exact> ends;
    if (!wave.solution.empty()) {
      const Columns<double> start =
          run_from(wave, wave.shape_at(1), state_from(wave, wave.cells.size(), wave.solution), true, false)
              .state;
      for (std::size_t n = 0; n < start.size() * start[0].size(); ++n)
        ends.push_back(to_exact(start[n % start.size()][n / start.size()]));
    }
    for (const int side : {-1, 1}) {
      for (std::size_t c = 0; c < wave.mean.size(); ++c)
        ends.push_back(wave.mean[c] +
                       side * wave.amplitude * (wave.is_user_system() ? wave.swings[c] : Exact(1)));
    }
    describe(wave, ends);
  }
  // A tube has no domain of its own, and its first requests need one.
  if (setting.problem.sides && !setting.problem.has_domain()) setting.problem.domain = {0, 1};
  setting.courant = task.courant;
  pose(task, setting);
  return task;
}

Result replay(const Counterexample& stored, const std::vector<Claim>& catalogue, SchemeUnderTest tested) {
  Claim claim = claim_of(stored, catalogue);
  const Case input = claim.load(stored_case(stored), Fields::Way::load);
  const bool is_property = claim.generate == nullptr;
  if (is_property) claim.expected = stored.expected;
  Precision precision = parse_precision(stored.confirmed_in);
  const bool from_user_scheme = is_property && !stored.answers.empty();
  if (tested.user_precision) {
    if (!is_property) refuse_user_scheme(stored.id);
    precision = *tested.user_precision;
  } else if (from_user_scheme) {
    tested.user_precision = precision;
    tested.recorded_answers = &stored.answers;
    tested.output_precision = stored_output_precision(stored);
    tested.traits = stored_traits(stored_case(stored));
  }
  for (const Hypothesis& hypothesis : claim.hypotheses) {
    if (hypothesis.holds(input)) continue;
    std::string text = hypothesis.text;
    std::erase(text, '$');
    throw InputError("the stored case is no counterexample to " + stored.id +
                     ", since it misses the hypothesis: " + text);
  }
  Outcome outcome = claim.judge(input, precision, tested, true);
  if (!tested.inconclusive_reason.empty()) outcome.unjudged = tested.inconclusive_reason;
  Result result = blank_result(claim, name_of(precision));
  result.requested = 1;
  count_outcome(result.tally, outcome);
  if (outcome.violated) {
    result.tally.violations = 1;
    Counterexample& found = result.counterexample.emplace(stored);
    const auto findings = [](auto& c) {
      return std::tie(c.quantity, c.value, c.bound, c.lower_bound, c.excess, c.cell, c.profiles, c.shape,
                      c.answers, c.stopped);
    };
    findings(found) = findings(outcome.witness);
    if (found.profiles.empty()) found.profiles = stored.profiles;
    found.confirmed_in = name_of(precision);
  }
  settle(result, false);
  if (result.verdict == Verdict::inconclusive) return result;
  if (result.counterexample && !result.counterexample->finite() && is_property && !claim.breakdown_refutes)
    result.pass = false;
  result.note = !outcome.violated                      ? "the stored case no longer fails"
                : same_excess(outcome.witness, stored) ? "the same numbers as stored"
                                                       : "it fails by another amount than stored";
  if (tested.recorded_answers != nullptr)
    result.note += advised(", judged on the scheme's stored answers", remedy::run_user_solver);
  return result;
}

}  // namespace relaxcheck::detail
