#include <gmock/gmock.h>

#include "properties/claims/catalogue.hpp"
#include "properties/engine/replay.hpp"
#include "properties/proofs/prove.hpp"
#include "properties/proofs/relaxation_entropy.hpp"
#include "properties/proofs/theorems.hpp"
#include "properties/tests/faults.hpp"
#include "solver/detail/settings/solver_settings.hpp"

namespace relaxcheck::detail {
namespace {

ProofRequest request_for(const std::string& property, const Options& options, const Exact& courant) {
  return {property, method_from(Options{{"time", "euler"}}.with(options)), courant};
}

Verdict verdict_on(const std::string& property, const Options& options, const Exact& courant) {
  return prove_property(request_for(property, options, courant)).result.verdict;
}

Question::Answer answer_to(const std::vector<Pose>& questions) {
  for (const Pose& pose : questions) {
    Obligations obligations;
    pose(obligations);
    const Question::Answer answer = obligations.settle(deadline_in(60));
    if (answer != Question::Answer::proved) return answer;
  }
  return Question::Answer::proved;
}

TEST(Proofs, EndExactlyAtHartensBounds) {
  const std::map<std::string, Exact> bounds{{"none", 1},
                                            {"minmod", ratio(2, 3)},
                                            {"mc", ratio(1, 2)},
                                            {"superbee", ratio(1, 2)},
                                            {"max(0,min(3/2*r,1),min(r,3/2))", ratio(4, 7)}};
  for (const auto& [limiter, bound] : bounds) {
    for (const char* property : {"tvd", "max-principle"}) {
      EXPECT_EQ(verdict_on(property, {{"limiter", limiter}}, bound), Verdict::proved)
          << property << ' ' << limiter;
      EXPECT_EQ(verdict_on(property, {{"limiter", limiter}}, bound + ratio(1, 300)), Verdict::refuted)
          << property << ' ' << limiter;
    }
  }
}

TEST(Proofs, CoverEveryGridForAMirroredLimiter) {
  const Result result = prove_property(request_for("tvd", {{"limiter", "koren"}}, ratio(1, 2))).result;
  EXPECT_EQ(result.verdict, Verdict::proved);
  EXPECT_FALSE(result.partial);
}

TEST(Proofs, FirstOrderSchemesAreMonotoneAndEntropyStable) {
  for (const char* property : {"monotone", "entropy"}) {
    const Options central{{"limiter", "none"}, {"scheme", "central"}};
    EXPECT_EQ(verdict_on(property, central, ratio(1, 2)), Verdict::proved);
    EXPECT_EQ(verdict_on(property, central, ratio(51, 100)), Verdict::refuted);
  }
  EXPECT_EQ(verdict_on("monotone", {{"limiter", "minmod"}}, ratio(1, 10)), Verdict::refuted);
}

TEST(Proofs, AModelReplaysInFractions) {
  ProofRequest request = request_for("tvd", {{"scheme", "central"}, {"beta", "1"}}, ratio(1, 4));
  request.cells = 4;
  const Counterexample found = prove_property(request).result.counterexample.value_or(Counterexample{});
  EXPECT_EQ(replay(found, catalogue(), {}).verdict, Verdict::refuted);
}

TEST(Proofs, ATimeoutIsInconclusive) {
  ProofRequest request = request_for("tvd", {{"limiter", "van-leer"}, {"time", "jin-rk2"}}, ratio(1, 2));
  request.timeout_seconds = 0.001;
  EXPECT_EQ(prove_property(request).result.verdict, Verdict::inconclusive);
}

TEST(Proofs, ContradictoryHypothesesProveNothing) {
  Question question;
  const Symbols u = question.fresh("u", 2);
  question.assume_at_most(u[0] + Symbolic(1), u[0]);
  question.require_at_most(u[0], u[1]);
  EXPECT_EQ(question.settle(deadline_in(60), u[0], u[1]), Question::Answer::unknown);
  EXPECT_THAT(question.reason_unknown(), testing::HasSubstr("vacuous"));
}

TEST(Proofs, AFaultySchemeIsNotProvedToHaveWhatItBreaks) {
  struct Broken {
    std::string fault;
    std::string property;
    Options options;
    Exact courant;
  };
  const Options first_order{{"limiter", "none"}};
  const Options central{{"limiter", "none"}, {"scheme", "central"}};
  const std::vector<Broken> cases{
      {"not-conservative", "conservation", first_order, 1},
      {"periodic-wrap-off-by-one", "conservation", first_order, 1},
      {"outer-ghost-repeats-the-inner", "conservation", {}, ratio(1, 2)},
      {"last-cell-not-updated", "conservation", first_order, 1},
      {"downwind-flux", "tvd", first_order, ratio(1, 2)},
      {"update-sign-flipped", "max-principle", first_order, ratio(1, 2)},
      {"upwind-dissipation-5%-low", "monotone", first_order, ratio(1, 2)},
      {"central-dissipation-5%-low", "entropy", central, ratio(1, 2)},
      {"central-dissipation-missing", "tvd", central, ratio(1, 2)},
      {"time-step-1%-long", "monotone", first_order, 1},
      {"first-order-has-slopes", "monotone", first_order, ratio(1, 2)},
      {"slopes-5%-steep", "tvd", {}, ratio(2, 3)},
      {"superbee-5%-above-the-region", "tvd", {{"limiter", "superbee"}}, ratio(1, 2)},
      {"mc-5%-left-of-the-region", "max-principle", {{"limiter", "mc"}}, ratio(1, 2)},
      {"minmod-active-at-extrema", "tvd", {}, ratio(2, 3)},
      {"euler-lw-factor-missing", "tvd", {{"time", "euler-lw"}}, 1}};
  for (const Broken& broken : cases) {
    ProofRequest request = request_for(broken.property, broken.options, broken.courant);
    request.kernels = &faulty_kernels<Symbolic>(broken.fault);
    request.tested = faulty_scheme(broken.fault);
    request.cells = 6;
    EXPECT_EQ(prove_property(request).result.verdict, Verdict::refuted) << broken.fault;
  }
}

TEST(Proofs, AWrongRungeKuttaWeightDoesNotInheritTheEulerProof) {
  const SymbolicScheme scheme{method_from({{"limiter", "none"}}), Symbolic(1),
                              &faulty_kernels<Symbolic>("runge-kutta-weight-0.51")};
  EXPECT_EQ(answer_to({[&](Obligations& o) { pose_mean_of_stages(o, scheme); }}), Question::Answer::violated);
}

TEST(Proofs, NothingRequiredIsNothingProved) {
  EXPECT_EQ(answer_to({[](Obligations& o) { o.u = o.question.fresh("u", 2); }}), Question::Answer::unknown);
}

TEST(Proofs, TheRelaxationEntropyFailsPastItsBound) {
  const Exact past = ratio(11, 10);
  EXPECT_EQ(answer_to({faces_meet_5_12(FaceScheme::central, false, past)}), Question::Answer::violated);
  // Limited in u and v, as Theorem 5 is printed.
  EXPECT_EQ(answer_to({faces_meet_5_12(FaceScheme::central, true)}), Question::Answer::violated);
  for (const FaceScheme scheme : {FaceScheme::upwind, FaceScheme::central})
    EXPECT_EQ(answer_to(fully_discrete_entropy_questions(scheme, past)), Question::Answer::violated);
}

TEST(Proofs, ARegionIsProvedOnlyWithinItsCornersAndForTheKernelThatRuns) {
  const auto answer_for = [](const Exact& corner, const Exact& most, const Kernels<Symbolic>* kernels) {
    const SymbolicScheme sound{method_from({{"limiter", "none"}, {"time", "euler"}}), Symbolic(corner)};
    Region region{
        sound, {step_map(sound)}, [&](Question& question, const Symbolic& courant, const Symbolic& /*beta*/) {
          question.assume_at_most(courant, Symbolic(most));
          return Symbols{courant / Symbolic(corner)};
        }};
    region.scheme.kernels = kernels;
    return answer_to(throughout(region, {"monotone"}, {TimeScheme::euler}));
  };
  EXPECT_EQ(answer_for(1, 1, nullptr), Question::Answer::proved);
  EXPECT_EQ(answer_for(1, 2, nullptr), Question::Answer::violated);
  EXPECT_EQ(answer_for(2, 2, nullptr), Question::Answer::violated);
  EXPECT_EQ(answer_for(1, 1, &faulty_kernels<Symbolic>("time-step-1%-long")), Question::Answer::violated);
}

TEST(Proofs, EachClaimIsProvedWhole) {
  for (const Claim& claim : select_claims(catalogue(), provable_claims())) {
    const Result result = prove_claim(claim, 100);
    EXPECT_EQ(result.verdict, Verdict::proved) << claim.id << ": " << result.note;
    EXPECT_EQ(claim.expected, Verdict::holds) << claim.id;
  }
}

// For van Albada's limiter, Harten's bound is 1 / (1 + sqrt(2) / 2) = 0.586; cut off below r = 0, it is
// 0.624.
TEST(Proofs, CoverLimitersThatAreNotPiecewiseLinear) {
  const std::vector<std::tuple<std::string, Exact, Exact>> limiters{
      {"van-leer", ratio(1, 2), ratio(11, 20)},
      {"(r^2+r)/(r^2+1)", ratio(7, 12), ratio(7, 10)},
      {"if(r>0,(r^2+r)/(r^2+1),0)", ratio(3, 5), ratio(7, 10)}};
  for (const auto& [limiter, within, past] : limiters) {
    EXPECT_TRUE(prove_property(request_for("tvd", {{"limiter", limiter}}, within)).up_to) << limiter;
    EXPECT_EQ(verdict_on("tvd", {{"limiter", limiter}}, past), Verdict::refuted) << limiter;
  }
  EXPECT_EQ(verdict_on("tvd", {{"limiter", "3*(r+abs(r))/(2+abs(r))"}}, ratio(1, 2)), Verdict::refuted);
}

}  // namespace
}  // namespace relaxcheck::detail
