#include "properties/proofs/prove.hpp"

#include "properties/conclusions/conclusions.hpp"
#include "properties/engine/checking.hpp"
#include "properties/engine/search.hpp"
#include "properties/engine/threshold.hpp"
#include "properties/hypotheses.hpp"
#include "properties/proofs/divisors.hpp"
#include "properties/proofs/obligations.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

using Answer = Question::Answer;

const std::string all_data = "for all data and every flux with |f'| <= c";

Deadline deadline_in(double seconds) {
  return std::chrono::steady_clock::now() + std::chrono::milliseconds(static_cast<long>(seconds * 1000));
}

// Upwind, a stage at a smaller Courant number is a convex combination of this one and no step. Central, it is
// this one with a flux scaled down. The slopes of euler-lw change with the Courant number, so it has neither.
bool carries_down(const Method& method) {
  return method.time != TimeScheme::euler_lw && method.scheme != FaceScheme::central_characteristic;
}

std::string courant_scope(const ProofRequest& request, bool carried) {
  return carried ? "at every Courant number up to " + to_text(request.courant)
                 : "at the Courant number " + to_text(request.courant) + " only";
}

LineCase case_from_model(const Obligations& o, const ProofRequest& request) {
  const std::vector<Exact> u = o.question.values_of(o.u);
  LineCase input = case_with(o.question.flux_formula(), request.method, request.courant);
  input.speed = 1;
  input.u = u;
  input.other = o.question.values_of(o.other);
  if (o.level) input.level = o.question.value_of(*o.level);
  return input;
}

void refute(Result& result, Counterexample counterexample, const std::string& note) {
  counterexample.precision = result.precision;
  counterexample.file = counterexample_path(result.id, result.precision);
  result.counterexample = std::move(counterexample);
  result.verdict = Verdict::refuted;
  result.partial = false;
  result.note = note;
}

void confirm(const Obligations& o, const ProofRequest& request, Claim claim, Result& result) {
  const Case input = case_from_model(o, request);
  claim.hypotheses.push_back(on_any_case(subcharacteristic()));
  claim.fixed = {Part::limiter, Part::time, Part::beta, Part::alpha, Part::speed, Part::courant};
  if (!claim.admits(input) || !claim.judge(input, Precision::exact, request.subject).violated) {
    result.note = "Z3 gave a model, but it is no violation in exact fractions";
    return;
  }
  refute(result, make_counterexample(claim, input.stored(), Precision::exact, request.subject),
         "Z3's model is confirmed in exact fractions");
}

// What holds on one grid may fail on another. Returns the counterexample that `check` would find.
std::optional<Counterexample> search_other_grids(const ProofRequest& request, const std::string& property) {
  Campaign campaign;
  campaign.precisions = {Precision::double_precision};
  for (const std::string& flux : telling_fluxes) {
    const Checklist checklist({.method = request.method, .flux = flux, .courant = request.courant});
    const Report report =
        check_properties(checklist, {checklist.property(property)}, request.subject, campaign);
    if (report.results.front().counterexample) return report.results.front().counterexample;
  }
  return std::nullopt;
}

void prove_on_one_grid(const ProofRequest& request, const Claim& claim, const Deadline& deadline,
                       const std::string& title, Proof& proof) {
  constexpr std::size_t usual_cells = 5;
  Result& result = proof.result;
  Obligations direct;
  const std::size_t cells = request.cells.value_or(usual_cells);
  pose_on_cells(direct, claim.id, {request.method, request.courant, request.kernels}, cells);
  const std::string grid = "on a periodic grid of " + std::to_string(cells) + " cells";
  proof.smt2 = direct.question.smt2(title + ", " + grid);
  const Answer answer = direct.settle(deadline);
  if (answer == Answer::violated) confirm(direct, request, claim, result);
  if (answer == Answer::unknown)
    result.note = "Z3 did not settle it (" + direct.question.reason_unknown() + ")";
  if (answer != Answer::proved) return;
  result.verdict = Verdict::proved;
  result.partial = true;
  result.note = "proved " + grid + " only, " +
                courant_scope(request, carries_down(request.method) && !request.method.two_stage()) + ", " +
                all_data;
  std::optional<Counterexample> found = search_other_grids(request, claim.id);
  if (!found) return;
  const std::string elsewhere =
      "the search refutes it on " + std::to_string(found->data["u"].size()) + " cells";
  if (request.cells) {
    result.note += "; " + elsewhere;
    return;
  }
  refute(result, *found, "it holds " + grid + ", but " + elsewhere);
}

Result symbolic_result(const Claim& claim) {
  Result result = blank_result(claim, "symbolic");
  result.expected = Verdict::proved;
  return result;
}

struct ProofPlan {
  std::string scope;
  std::vector<std::function<void(Obligations&)>> questions;
  bool partial = false;
};

ProofPlan in_part(ProofPlan plan) {
  plan.partial = true;
  return plan;
}

ProofPlan every_grid_plan(const std::string& scope, const std::string& property,
                          const std::vector<SymbolicScheme>& schemes) {
  ProofPlan plan{scope + ", " + all_data, {}};
  for (const SymbolicScheme& scheme : schemes)
    plan.questions.emplace_back([=](Obligations& o) { pose_for_every_grid(o, property, scheme); });
  return plan;
}

ProofPlan entropy_plan(const std::string& scope, FaceScheme scheme, bool fully_discrete) {
  ProofPlan plan{
      scope + ", for all u and v, every flux with |f'| <= c, and G = |w - p|, H = |w - q| with any p and q",
      {},
      true};
  for (const Exact& courant : {ratio(1, 4), ratio(1, 2), Exact(1)}) {
    for (const Exact& stiffness :
         fully_discrete ? std::vector<Exact>{ratio(1, 16), 1, 16} : std::vector<Exact>{1}) {
      Method method = method_of(scheme, "none", TimeScheme::euler,
                                fully_discrete ? maximum(courant, ratio(1, 2)) : Exact(1));
      method.epsilon = courant / stiffness;
      plan.questions.emplace_back([=](Obligations& o) {
        pose_relaxation_entropy(o, {method, courant}, fully_discrete);
      });
    }
  }
  return plan;
}

std::map<std::string, ProofPlan> make_proof_plans() {
  const auto upwind = [](TimeScheme time, const Exact& courant, bool limited) {
    return SymbolicScheme{method_of(FaceScheme::upwind, limited ? "minmod" : "none", time), courant, nullptr,
                          limited};
  };
  const auto central = [](const std::string& limiter, const Exact& beta, const Exact& courant) {
    return SymbolicScheme{method_of(FaceScheme::central, limiter, TimeScheme::tang_rk2, beta), courant};
  };
  const std::string any_limiter = " and every limiter in Sweby's region";
  const std::string entropy_steps = "at Courant numbers 1/4, 1/2 and 1";
  const std::string stiffnesses = " and dt/epsilon = 1/16, 1 and 16";
  const TimeScheme lw = TimeScheme::euler_lw;
  return {
      {"jin-xin.thm-4.1",
       every_grid_plan("at every Courant number up to 1", "monotone", {upwind(TimeScheme::euler, 1, false)})},
      {"jin-xin.thm-4.2",
       in_part(every_grid_plan("at Courant numbers 1/4, 1/2, 3/4 and 1" + any_limiter, "tvd",
                               {upwind(lw, ratio(1, 4), true), upwind(lw, ratio(1, 2), true),
                                upwind(lw, ratio(3, 4), true), upwind(lw, 1, true)}))},
      {"jin-xin.thm-4.2.lines", every_grid_plan("at every Courant number up to 1/2" + any_limiter, "tvd",
                                                {upwind(TimeScheme::euler, ratio(1, 2), true)})},
      {"jin-xin.thm-4.2.rk2", every_grid_plan("at every Courant number up to 1/2" + any_limiter, "tvd",
                                              {upwind(TimeScheme::jin_rk2, ratio(1, 2), true)})},
      {"tang-1.thm-1",
       every_grid_plan("at every Courant number up to 1", "monotone", {central("none", 1, 1)})},
      {"tang-1.thm-2.repaired",
       in_part(every_grid_plan(
           "for beta = 1/4, 1/2, 6/7 and 15/16, at every Courant number up to the bound", "tvd",
           {central("minmod", ratio(1, 4), ratio(1, 12)), central("minmod", ratio(1, 2), ratio(1, 6)),
            central("minmod", ratio(6, 7), ratio(2, 7)), central("minmod", ratio(15, 16), ratio(1, 8))}))},
      {"tang-1.thm-4", entropy_plan(entropy_steps, FaceScheme::central, false)},
      {"tang-wu.upwind", entropy_plan(entropy_steps + stiffnesses, FaceScheme::upwind, true)},
      {"tang-wu.central", entropy_plan(entropy_steps + " (with beta = 1/2, 1/2 and 1)" + stiffnesses,
                                       FaceScheme::central, true)},
      {"scheme.kruzhkov",
       in_part(every_grid_plan("upwind up to a Courant number of 1, and central up to beta = 1/2 and 1",
                               "entropy",
                               {upwind(TimeScheme::jin_rk2, 1, false),
                                central("none", ratio(1, 2), ratio(1, 2)), central("none", 1, 1)}))},
  };
}

}  // namespace

void require_prover() {}

void require_provable(const ProofRequest& request) {
  const Claim claim = bare_property(request.property);
  const std::vector<std::string> provable{"conservation", "max-principle", "tvd", "monotone", "entropy"};
  if (std::find(provable.begin(), provable.end(), claim.id) == provable.end())
    reject_name(claim.id, "property to prove", provable);
  if (request.method.relaxing())
    throw InputError(advised("prove takes the relaxed scheme", remedy::leave_out_epsilon));
}

Proof prove_property(const ProofRequest& request) {
  require_provable(request);
  const Claim claim = bare_property(request.property);
  const SymbolicScheme scheme{request.method, request.courant, request.kernels};
  Proof proof{symbolic_result(claim)};
  Result& result = proof.result;
  if (claim.id == "entropy") result.text.conclusion = kruzhkov_cell_inequality().text;
  const Deadline deadline = deadline_in(request.timeout_seconds);
  const std::string title = claim.id + " at the Courant number " + to_text(request.courant);

  Obligations general;
  pose_for_every_grid(general, claim.id, scheme);
  if (general.settle(deadline_in(request.timeout_seconds / 2)) == Answer::proved) {
    result.verdict = Verdict::proved;
    result.note =
        "proved on every periodic grid, " + courant_scope(request, carries_down(request.method)) + ", " +
        all_data + (claim.id == "tvd" ? ", by Harten's conditions at each face" : "") +
        (request.method.two_stage()
             ? "; the step is shown to be a convex combination of Euler stages that have the property"
             : "");
    proof.smt2 = general.question.smt2(title + ", on every grid");
  } else {
    prove_on_one_grid(request, claim, deadline, title, proof);
  }
  if (const Formula& limiter = request.method.limiter.formula; limiter && !result.counterexample) {
    if (const auto divisor = vanishing_divisor(limiter, deadline_in(request.timeout_seconds / 2))) {
      result.verdict = Verdict::inconclusive;
      result.partial = false;
      result.note = "not proved: " + *divisor;
    }
  }
  result.pass = result.verdict == Verdict::proved;
  return proof;
}

std::vector<std::string> provable_claims() {
  std::vector<std::string> ids;
  for (const auto& entry : make_proof_plans()) ids.push_back(entry.first);
  return ids;
}

Result prove_claim(const Claim& claim, double timeout_seconds) {
  const ProofPlan plan = make_proof_plans().at(claim.id);
  const Deadline deadline = deadline_in(timeout_seconds);
  Result result = symbolic_result(claim);
  for (const auto& pose : plan.questions) {
    Obligations obligations;
    pose(obligations);
    const Answer answer = obligations.settle(deadline);
    if (answer == Answer::proved) continue;
    result.note = answer == Answer::violated
                      ? "a condition of the proof fails"
                      : "Z3 did not settle it (" + obligations.question.reason_unknown() + ")";
    return result;
  }
  result.verdict = Verdict::proved;
  result.pass = true;
  result.partial = plan.partial;
  result.note =
      std::string("proved on every periodic grid, ") + (plan.partial ? "but only " : "") + plan.scope;
  return result;
}

}  // namespace relaxcheck::detail
