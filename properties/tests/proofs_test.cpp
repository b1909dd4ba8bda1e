#include <gmock/gmock.h>

#include "properties/claims/catalogue.hpp"
#include "properties/engine/replay.hpp"
#include "properties/proofs/obligations.hpp"
#include "properties/proofs/prove.hpp"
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
  request.timeout_seconds = 0.2;
  EXPECT_EQ(prove_property(request).result.verdict, Verdict::inconclusive);
}

TEST(Proofs, ContradictoryHypothesesProveNothing) {
  Question question;
  const Symbols u = question.fresh("u", 2);
  question.assume_at_most(u[0] + Symbolic(1), u[0]);
  question.require_at_most(u[0], u[1]);
  EXPECT_EQ(question.settle(std::chrono::steady_clock::now() + std::chrono::minutes(1), u[0], u[1]),
            Question::Answer::unknown);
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
    request.subject = faulty_subject(broken.fault);
    request.cells = 6;
    EXPECT_EQ(prove_property(request).result.verdict, Verdict::refuted) << broken.fault;
  }
}

TEST(Proofs, AWrongRungeKuttaWeightDoesNotInheritTheEulerProof) {
  Obligations obligations;
  pose_for_every_grid(
      obligations, "tvd",
      {method_from({{"limiter", "none"}}), 1, &faulty_kernels<Symbolic>("runge-kutta-weight-0.51")});
  EXPECT_EQ(obligations.settle(std::chrono::steady_clock::now() + std::chrono::minutes(1)),
            Question::Answer::violated);
}

TEST(Proofs, TheRelaxationEntropyFailsPastItsBound) {
  for (const bool fully_discrete : {false, true}) {
    Obligations obligations;
    const Method method = method_from(
        {{"limiter", "none"}, {"time", "euler"}, {"scheme", "central"}, {"beta", "1"}, {"epsilon", "1"}});
    pose_relaxation_entropy(obligations, {method, ratio(11, 10)}, fully_discrete);
    EXPECT_EQ(obligations.settle(std::chrono::steady_clock::now() + std::chrono::minutes(1)),
              Question::Answer::violated);
  }
}

}  // namespace
}  // namespace relaxcheck::detail
