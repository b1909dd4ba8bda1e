#include "properties/proofs/refutation.hpp"

#include "properties/cases/line_form.hpp"
#include "properties/engine/checking.hpp"
#include "properties/engine/search.hpp"
#include "properties/engine/threshold.hpp"
#include "properties/generators.hpp"
#include "properties/grids/scalar_range.hpp"
#include "properties/hypotheses.hpp"

namespace relaxcheck::detail {

namespace {

LineCase case_from_model(const Obligations& o, const ProofRequest& request) {
  const ProofScope& scope = o.question.scope;
  LineCase input =
      case_with(scope.flux ? request.flux : o.question.flux_formula(), request.method, request.courant);
  input.speed = scope.speed;
  input.u = o.question.values_of(o.u);
  input.other = o.question.values_of(o.other);
  if (o.level) input.level = o.question.value_of(*o.level);
  if (!request.user_step) return input;
  input.built_in.reset();
  input.width = request.dx;
  if (input.level) input.entropy = "abs(w-" + in_brackets(*input.level) + ")";
  input.level.reset();
  return input;
}

Claim claim_within(const ProofScope& scope, const ProofRequest& request) {
  Claim claim = line_claim(request.property);
  if (const std::optional<Span> range = scope.range) {
    claim.hypotheses.push_back(
        on_any_case<GridCase>({"data within the range", [range = *range](const GridCase& input) {
                                 return input.range()[0] >= range[0] && input.range()[1] <= range[1];
                               }}));
  }
  if (scope.flux) return claim;
  claim.hypotheses.push_back(on_any_case<GridCase>({subcharacteristic().text, [](const GridCase& input) {
                                                      return subcharacteristic().holds(as_line(input));
                                                    }}));
  std::erase(claim.fixed, Part::flux);
  return claim;
}

}  // namespace

Claim line_claim(const std::string& property) {
  Claim claim = property_named(property).claim;
  keep_hypotheses_for(claim, false, false);
  claim.adjust = nullptr;
  claim.fixed.push_back(Part::dx);
  return claim;
}

CheckSpec spec_of(const ProofRequest& request, const std::string& flux) {
  CheckSpec spec{.flux = flux,
                 .courant = request.courant,
                 .speed = request.speed,
                 .range = request.range,
                 .traits = request.tested.traits};
  if (request.user_step) {
    spec.dx = request.dx;
  } else {
    spec.method = request.method;
  }
  return spec;
}

std::optional<Counterexample> confirmed_model(const Obligations& violated, const ProofRequest& request) {
  try {
    GridCase on_grid = as_grid(case_from_model(violated, request));
    if (request.tested.traits.min_cells > fewest_cells) on_grid.min_cells = request.tested.traits.min_cells;
    const Case input = on_grid;
    const Claim claim = claim_within(violated.question.scope, request);
    if (!claim.admits(input) || !claim.judge(input, Precision::exact, request.tested).violated)
      return std::nullopt;
    return make_counterexample(claim, input.stored(), Precision::exact, request.tested);
  } catch (const InputError&) {  // the model's flux is too long to be a formula
    return std::nullopt;
  } catch (const std::overflow_error&) {  // the model divides by zero
    return std::nullopt;
  }
}

Questions question_of(const Counterexample& counterexample, const ProofRequest& request,
                      const Deadline& deadline) {
  const LineCase input = as_line(
      line_claim(request.property).load(stored_case(counterexample), Fields::Way::load).as<GridCase>());
  if (!input.flux()->algebraic() || !input.built_in) return {};
  Obligations o;
  o.question.scope = {.flux = input.flux(), .speed = input.speed};
  o.question.checks_divisors = false;  // the case has run in fractions
  const StageMap step = step_map({input.method(), Symbolic(input.courant)});
  const auto steps = [&](Question& question, const Symbols& u) {
    Moved moved = step.apply(question, u);
    for (std::size_t n = 1; n < input.step_count(); ++n) moved = step.apply(question, moved.u);
    return moved;
  };
  o.given = {input.u, input.other};
  on_cells(request.property, {steps}, input.u.size())(o);
  if (o.settle(deadline) != Question::Answer::violated) return {};
  return {{request.property + " for the flux " + input.flux_text + " with c = " + to_text(input.speed) +
               ", on the " + std::to_string(input.u.size()) + " cells of the counterexample",
           o.question}};
}

std::optional<Counterexample> searched_counterexample(const ProofRequest& request, const Deadline& deadline) {
  Campaign campaign;
  campaign.precisions = {Precision::double_precision};
  campaign.fail_fast = true;
  campaign.budget.deadline = deadline;
  // A step that was given on symbols computes in fractions.
  if (request.user_step) campaign.cases = CaseCounts{}.otherwise;
  if (request.search_cases) campaign.cases = *request.search_cases;
  for (const std::string& flux : request.flux.empty() ? diagnostic_fluxes : std::vector{request.flux}) {
    CheckSpec spec = spec_of(request, flux);
    // A statement about one flux has one c, as its proof does.
    if (!request.flux.empty()) spec.speed = widest_case(Checklist(spec).spec()).speed;
    const Checklist checklist(spec);
    const Report report =
        check_properties(checklist, {checklist.property(request.property)}, request.tested, campaign);
    if (report.results.front().counterexample) return report.results.front().counterexample;
  }
  return std::nullopt;
}

}  // namespace relaxcheck::detail
