#include "properties/proofs/prove.hpp"

#include "properties/conclusions/conclusions.hpp"
#include "properties/engine/campaign.hpp"
#include "properties/engine/search.hpp"
#include "properties/engine/verdicts.hpp"
#include "properties/proofs/approaches.hpp"
#include "properties/proofs/divisors.hpp"
#include "properties/proofs/every_grid.hpp"
#include "properties/proofs/refutation.hpp"
#include "properties/proofs/theorems.hpp"
#include "properties/proofs/user_step.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

using Answer = Question::Answer;

// If the faces do not depend on dt, a shorter stage is a convex combination of this one and no step. A
// shorter central stage is this one with the flux scaled down.
bool carries_down(const ProofRequest& request) {
  const Method& method = request.method;
  if (request.user_step) return false;
  if (method.numerical_flux) return !method.numerical_flux->uses_variable(mesh_ratio);
  return method.time != TimeScheme::euler_lw && method.scheme != FaceScheme::central_characteristic;
}

class Prover {
 public:
  explicit Prover(const ProofRequest& request)
      : request_(request), proof_{symbolic_result(line_claim(request.property))} {}

  Proof run() {
    if (request_.property == "entropy") result().text.conclusion = kruzhkov_cell_inequality().text;
    if (const Formula& limiter = request_.method.limiter.formula)
      vanishing_divisor_ = vanishing_divisor(limiter, share_of_time(4), questions_);
    const std::vector<Approach> approaches = approaches_to(request_, share_of_time(4));
    if (request_.user_step)
      user_stencil_.emplace(request_.user_step, request_.dx, request_.tested.traits.min_cells,
                            share_of_time(2));
    const bool has_stencil = !user_stencil_ || user_stencil_->why_no_stencil().empty();
    if (has_stencil &&
        std::ranges::any_of(approaches, [&](const Approach& approach) { return on_every_grid(approach); })) {
      if ((user_stencil_ || request_.method.numerical_flux) && request_.search_after_proof && search())
        refute(result(), *found_, "the search refutes it, outside the scope in which it is " + result().note);
    } else {
      on_one_grid(approaches.back());
      if (user_stencil_ && !has_stencil)
        result().note += "; there is no proof for every grid, since " + user_stencil_->why_no_stencil();
    }
    require_limiter_defined();
    result().pass = result().verdict == Verdict::proved;
    proof_.up_to = proof_.up_to && result().pass && !result().partial;
    if (request_.wants_smt2) proof_.smt2 = smt2();
    return proof_;
  }

 private:
  Result& result() { return proof_.result; }
  bool has_stages() const { return !user_stencil_ && request_.method.stages() > 1; }

  Deadline share_of_time(long parts) const {
    const Deadline now = std::chrono::steady_clock::now();
    return now + (deadline_ - now) / parts;
  }

  SymbolicScheme scheme_for(const Approach& approach, const Symbolic& courant) const {
    return {request_.method, courant, request_.kernels, approach.limiter};
  }

  std::string courant_text(bool up_to) const {
    return up_to ? "at every Courant number up to " + to_text(request_.courant)
                 : "at the Courant number " + to_text(request_.courant) + " only";
  }

  // It runs once. It is far quicker than Z3 to refute what is not linear.
  bool search() {
    if (!std::exchange(searched_, true)) found_ = searched_counterexample(request_, share_of_time(2));
    return found_.has_value();
  }

  // A mean of stages has Kruzhkov's inequality if each is monotone; and a later one needs data within
  // the range.
  std::vector<std::string> properties_of_stage(const Approach& approach) const {
    const std::string& property = request_.property;
    if (has_stages() && property == "entropy") return {property, "monotone"};
    const bool keeps_range =
        property == "max-principle" || property == "monotone" || property == "l1-contraction";
    if (has_stages() && approach.needs_range && !keeps_range) return {property, "max-principle"};
    return {property};
  }

  bool on_every_grid(const Approach& approach) {
    const StageAt stage_at = [&](const Symbolic& courant) {
      const SymbolicScheme stage = euler_stage_of(scheme_for(approach, courant));
      if (approach.reconstruction) return with_any_monotone_flux(*approach.reconstruction, stage);
      return user_stencil_ ? user_stencil_->on_stencil(courant) : step_map(stage);
    };
    const std::vector<std::string> properties = properties_of_stage(approach);
    const Symbolic courant(request_.courant);
    const auto always = [] { return true; };
    EveryGrid proofs(approach.scope, share_of_time(2),
                     [&] { return !request_.search_after_proof || !search(); });
    if (!proofs.proves(properties, stage_at(courant), "the Euler stage")) return false;
    EveryGrid mean(approach.scope, share_of_time(2), always);
    if (has_stages() &&
        !mean.proves("that the step is a mean of the data and Euler stages",
                     [&](Obligations& o) { pose_mean_of_stages(o, scheme_for(approach, courant)); }))
      return false;
    constexpr double most_seconds_for_smaller = 10;
    EveryGrid smaller(approach.scope, std::min(deadline_, deadline_in(most_seconds_for_smaller)), always);
    proof_.up_to = carries_down(request_) || smaller.proves_up_to(properties, stage_at, request_.courant);
    for (const Questions& part :
         {approach.lemmas, proofs.proved(), mean.proved(), proof_.up_to ? smaller.proved() : Questions{}})
      std::ranges::copy(part, std::back_inserter(questions_));
    result().verdict = Verdict::proved;
    result().partial = approach.partial;
    result().note = "proved on every periodic grid, " + courant_text(proof_.up_to) + ", " + approach.text;
    if (has_stages())
      result().note +=
          "; the step is shown to be a convex combination of Euler stages that have the property";
    if (user_stencil_) result().note += "; " + user_stencil_->stencil_text();
    return true;
  }

  void on_one_grid(const Approach& approach) {
    constexpr std::size_t usual_cells = 5;
    proof_.asked_of_a_grid = true;
    const std::size_t cells =
        request_.cells.value_or(std::max(usual_cells, request_.tested.traits.min_cells));
    const std::string grid = "on a periodic grid of " + std::to_string(cells) + " cells";
    const Symbolic courant(request_.courant);
    Obligations direct;
    direct.question.scope = approach.scope;
    on_cells(request_.property,
             user_stencil_ ? user_stencil_->whole(courant) : step_map(scheme_for(approach, courant)),
             cells)(direct);
    questions_.push_back({request_.property + " " + grid + ", " + approach.text, direct.question});
    const std::string by_search =
        std::string("the search refutes it, in ") +
        (request_.method.algebraic() && !request_.method.limiter.wide() ? "exact fractions" : "50 digits");
    // Z3 is slow on a second stage, and on what is not linear.
    if (!request_.cells && (has_stages() || !direct.question.linear()) && search())
      return refute(result(), *found_, by_search);
    const Answer answer =
        direct.settle(searched_ ? deadline_ : deadline_ - (deadline_ - share_of_time(2)) / 2);
    if (answer == Answer::violated) {
      const bool of_the_flux = request_.flux.empty() || approach.scope.flux;
      if (const auto confirmed = of_the_flux ? confirmed_model(direct, request_) : std::nullopt)
        return refute(result(), *confirmed, "Z3's model is confirmed in exact fractions");
    }
    if (answer != Answer::proved) {
      if (search()) return refute(result(), *found_, by_search);
      result().note = answer == Answer::violated
                          ? "Z3 gave a model, but it is no violation in exact fractions, or divides by zero"
                          : "Z3 did not settle it (" + direct.question.reason_unknown() + ")";
      return;
    }
    result().verdict = Verdict::proved;
    result().partial = true;
    result().note = "proved " + grid + " only, " + courant_text(carries_down(request_) && !has_stages()) +
                    ", " + approach.text;
    if (user_stencil_ && request_.property == "entropy")
      result().note += "; it is the sum over the cells that does not rise";
    if (!search()) return;
    const std::string elsewhere =
        "the search refutes it on " + std::to_string(found_->data["u"].size()) + " cells";
    if (!request_.cells) return refute(result(), *found_, "it holds " + grid + ", but " + elsewhere);
    result().note += "; " + elsewhere;
  }

  void require_limiter_defined() {
    if (vanishing_divisor_ && !result().counterexample) {
      result().verdict = Verdict::inconclusive;
      result().partial = false;
      result().note = "not proved: " + *vanishing_divisor_;
    }
  }

  std::string smt2() {
    const std::optional<Counterexample>& refutation = result().counterexample;
    const Questions questions = refutation ? question_of(*refutation, request_, deadline_) : questions_;
    return smt_lib_text(
        {"relaxcheck, format 1: " + request_.property + " at the Courant number " + to_text(request_.courant),
         (refutation      ? "Refuted: "
          : result().pass ? ""
                          : "Inconclusive: ") +
             result().note,
         questions.empty() ? "Z3 could not restate the counterexample, so this file asks nothing."
         : refutation
             ? "The question is about the counterexample, so sat confirms it."
             : "The last assertion says that a statement below fails, so unsat is a proof of them all."},
        questions);
  }

  const ProofRequest& request_;
  Deadline deadline_ = deadline_in(request_.timeout_seconds);
  Proof proof_;
  Questions questions_;
  std::optional<UserStencil> user_stencil_;
  std::optional<std::string> vanishing_divisor_;
  bool searched_ = false;
  std::optional<Counterexample> found_;
};

}  // namespace

void refute(Result& result, Counterexample counterexample, const std::string& note) {
  counterexample.precision = result.precision;
  counterexample.file = counterexample_path(result.id, result.precision);
  result.counterexample = std::move(counterexample);
  result.verdict = Verdict::refuted;
  result.partial = false;
  result.note = note;
}

void require_prover() {}

void require_provable(const ProofRequest& request) {
  const std::vector<std::string> provable{"conservation", "max-principle",  "tvd",
                                          "monotone",     "l1-contraction", "entropy"};
  if (std::ranges::find(provable, request.property) == provable.end())
    reject_name(request.property, "property to prove", provable);
  if (request.method.relaxing())
    throw InputError(advised("prove takes the relaxed scheme", remedy::leave_out_epsilon));
  const Method& method = request.method;
  if (method.scheme == FaceScheme::suliciu) throw InputError(remedy::suliciu_needs_a_fluid);
  if (!method.is_mean_of_euler_steps() || method.time == TimeScheme::hancock || !method.has_rational_pair())
    throw InputError(
        "prove takes a time scheme that is a mean of Euler steps with rational weights, such as rk2 or rk3, "
        "and not " +
        method.time_name());
  if ((method.limiter.formula && !method.limiter.formula->algebraic()) ||
      (method.numerical_flux && !method.numerical_flux->algebraic_with_roots()))
    throw InputError(
        "a proof needs a formula of +, -, *, /, whole powers, abs, min, max, minmod and if; a numerical flux "
        "may also have sqrt");
}

Proof prove_property(const ProofRequest& request) {
  require_provable(request);
  return Prover(request).run();
}

std::vector<std::string> provable_claims() {
  std::vector<std::string> ids;
  for (const auto& entry : proof_plans()) ids.push_back(entry.first);
  return ids;
}

Result prove_claim(const Claim& claim, double timeout_seconds) {
  const ProofPlan& plan = proof_plans().at(claim.id);
  const Deadline deadline = deadline_in(timeout_seconds);
  Result result = symbolic_result(claim);
  for (std::size_t n = 0; n < plan.questions.size(); ++n) {
    Obligations obligations;
    plan.questions[n](obligations);
    const Answer answer = obligations.settle(deadline);
    if (answer == Answer::proved) continue;
    const std::string which = "question " + std::to_string(n + 1) + " of the proof";
    result.note = answer == Answer::violated
                      ? which + " fails"
                      : "Z3 did not settle " + which + " (" + obligations.question.reason_unknown() + ")";
    return result;
  }
  result.verdict = Verdict::proved;
  result.pass = true;
  result.note = (plan.of_a_scheme ? "proved on every periodic grid, " : "proved ") + plan.scope;
  return result;
}

}  // namespace relaxcheck::detail
