#include "properties/proofs/fluids/fluid_proof.hpp"

#include "properties/engine/verdicts.hpp"
#include "properties/proofs/admissible_states.hpp"
#include "properties/proofs/fluids/positivity.hpp"
#include "properties/proofs/fluids/refuting_states.hpp"
#include "properties/proofs/smt_lib.hpp"
#include "properties/property.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"

namespace relaxcheck::detail {
namespace {

// What must vanish. `fluxes` are from left to right, and then from right to left.
FluidState remainders(const std::string& property, TwoStates& states, const std::vector<FluidState>& fluxes) {
  FluidState rest = fluxes[0];
  if (property != "entropy-conservation") {
    std::ranges::transform(rest, property == "symmetry" ? fluxes[1] : states.flux(0), rest.begin(),
                           std::minus<>());
    return rest;
  }
  rest.emplace_back(-1);
  const FluidState left = states.entropy_variables(0);
  const FluidState right = states.entropy_variables(1);
  Rational production;
  for (std::size_t c = 0; c < rest.size(); ++c) production = production + (right[c] - left[c]) * rest[c];
  return {production};
}

class FluidProver {
 public:
  FluidProver(const ProofRequest& request, const LawSpec& law)
      : request_(request), law_(law), proof_{symbolic_result(property_named(request.property).claim)} {}

  // The search goes first, since it is quick, and so it also tests each proof.
  Proof run() {
    Result& result = proof_.result;
    const Deadline now = std::chrono::steady_clock::now();
    if (const auto found = fluid_counterexample(request_, law_, now + (deadline_ - now) / 4)) {
      refute(result, *found,
             "the search refutes it, in " +
                 std::string(found->confirmed_in == "exact" ? "exact fractions" : "50 digits"));
    } else if (!proves(true) && !proves(false)) {
      result.note = "the search found no counterexample, but " + obstacle_;
    }
    result.pass = result.verdict == Verdict::proved;
    if (request_.wants_smt2)
      proof_.smt2 = smt_lib_text(
          {"relaxcheck, format 1: " + request_.property, result.note,
           questions_.empty()
               ? "No SMT solver had a part in that verdict, so this file asks nothing."
               : "The last assertion says that a statement below fails, so unsat is a proof of them all."},
          questions_);
    return proof_;
  }

 private:
  bool proves(bool any_parameter) {
    TwoStates states(law_, any_parameter);
    const std::string name = law_.has_energy() ? "gamma" : "g";
    const std::string parameters =
        any_parameter ? "every " + name : name + " = " + to_text(law_.parameters[0]);
    try {
      if (!(request_.property == "positivity" ? keeps_states_admissible(states, any_parameter)
                                              : is_an_identity(states)))
        return false;
    } catch (const std::overflow_error&) {
      obstacle_ = "the flux divides by zero on one of the ways through its ifs";
      return false;
    }
    Result& result = proof_.result;
    result.verdict = Verdict::proved;
    result.partial = request_.property == "positivity" && request_.method.stages() > 1;
    result.note = request_.property != "positivity"
                      ? "proved as an identity, for " + parameters +
                            " and all admissible states at which the flux has a value"
                      : "proved on every grid, for " + parameters + " and all " +
                            (law_.has_energy() ? "admissible" : "wet") +
                            " states, at every Courant number up to " + to_text(request_.courant) +
                            " of the cells' |u| + c";
    if (result.partial)
      result.note += "; that is for each Euler stage, so the later stages must keep that bound too";
    return true;
  }

  bool is_an_identity(TwoStates& states) {
    using Faces = std::vector<std::array<std::size_t, 2>>;
    const std::string& property = request_.property;
    obstacle_ = "the two sides do not cancel as rational functions";
    for (const TwoStates::Branch& branch :
         states.branches(*request_.method.numerical_flux,
                         property == "symmetry" ? Faces{{0, 1}, {1, 0}}
                                                : Faces{{0, property == "consistency" ? 0U : 1U}})) {
      if (std::chrono::steady_clock::now() > deadline_) obstacle_ = "the time ran out";
      if (std::chrono::steady_clock::now() > deadline_ ||
          !std::ranges::all_of(remainders(property, states, branch.fluxes),
                               [&](const Rational& rest) { return states.is_zero(rest); }))
        return false;
    }
    return true;
  }

  bool keeps_states_admissible(TwoStates& states, bool first_try) {
    const Method& method = request_.method;
    std::vector<Pose> lemmas = law_.has_energy() ? admissibility_lemmas() : std::vector<Pose>{};
    if (!method.numerical_flux) lemmas.emplace_back(pose_upwind_as_states);
    const Formula flux =
        method.numerical_flux
            ? method.numerical_flux
            : parse_numerical_flux(law_.has_energy()
                                       ? "mean(rho*u) - c*jump(rho)/2; mean(rho*u^2+p) - c*jump(rho*u)/2; "
                                         "mean((E+p)*u) - c*jump(E)/2"
                                       : "mean(h*u) - c*jump(h)/2; mean(h*u^2+g*h^2/2) - c*jump(h*u)/2");
    obstacle_ = "a proof needs a typed flux, or the upwind scheme of first order";
    if (!method.numerical_flux && (!method.first_order() || method.scheme != FaceScheme::upwind))
      return false;
    std::vector<Question> ways = positivity_questions(states, *flux, request_.courant);
    obstacle_ =
        "a proof needs a flux with no function but roots, and for a gas one of the form a f_L + (1 - a) f_R "
        "- b (U_R - U_L), as Rusanov's and HLL are";
    long shares = static_cast<long>(ways.size()) * (first_try ? 2 : 1);
    const auto way = std::ranges::find_if(ways, [&](Question& faces) {
      const Deadline now = std::chrono::steady_clock::now();
      const Question::Answer answer =
          faces.settle(now + (deadline_ - now) / shares--, faces.fresh("y"), Symbolic(0));
      obstacle_ = answer == Question::Answer::violated
                      ? "the sufficient condition on a face fails"
                      : "Z3 did not settle it (" + faces.reason_unknown() + ')';
      return answer == Question::Answer::proved;
    });
    if (way == ways.end()) return false;
    Questions asked{{"the margins of the states that a face gives its two cells", *way}};
    for (const Pose& pose : lemmas) {
      Obligations lemma;
      pose(lemma);
      obstacle_ = "Z3 did not settle a lemma in the time";
      if (lemma.settle(deadline_) != Question::Answer::proved) return false;
      asked.push_back({"a lemma on admissible states", lemma.question});
    }
    questions_ = asked;
    return true;
  }

  const ProofRequest& request_;
  const LawSpec& law_;
  Deadline deadline_ = deadline_in(request_.timeout_seconds);
  Proof proof_;
  Questions questions_;
  std::string obstacle_;
};

}  // namespace

Proof prove_for_fluid(const ProofRequest& request, const LawSpec& law) {
  return FluidProver(request, law).run();
}

}  // namespace relaxcheck::detail
