// Each claim of the catalogue is a test, and each is seen to fail.
#include <gmock/gmock.h>

#include "properties/cases/grid_case.hpp"
#include "properties/claims/families/entropy_pairs.hpp"
#include "properties/engine/campaign.hpp"
#include "properties/engine/sharpness.hpp"
#include "properties/tests/faults.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<std::string> ids_of(const std::vector<Claim>& claims) {
  std::vector<std::string> ids;
  for (const Claim& claim : claims) ids.push_back(claim.id);
  return ids;
}

std::string test_name(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

Campaign quiet_campaign() {
  Campaign campaign;
  campaign.figures = false;
  return campaign;
}

class Catalogue : public testing::TestWithParam<std::string> {};

TEST_P(Catalogue, ClaimHasItsExpectedVerdict) {
  for (const Result& result :
       run_campaign(select_claims(catalogue(), {GetParam()}), {}, quiet_campaign()).results) {
    EXPECT_EQ(result.verdict, result.expected) << result.precision << ": " << result.note << result.error;
    // An order that is refuted may leave some of its cases unclear.
    EXPECT_EQ(result.tally.cases + (result.counterexample ? result.tally.unclear : 0), result.requested);
    EXPECT_EQ(result.tally.round_off_cases, 0U);
  }
}

INSTANTIATE_TEST_SUITE_P(, Catalogue, testing::ValuesIn(ids_of(catalogue())), test_name);

TEST(Sharpness, EachHypothesisIsNeededOrNotAsTheorySays) {
  Campaign campaign = quiet_campaign();
  campaign.precisions = {Precision::double_precision};
  for (const Result& result : run_campaign(without_each_hypothesis(catalogue()), {}, campaign).results) {
    EXPECT_TRUE(result.pass) << result.id << ": " << result.note << result.error;
  }
}

// The claims on matrices and on given face values never call the solver. They are seen to fail without a
// hypothesis, above, or against closed forms, in the verification tests. Those on formulas, numbers,
// entropies and refusals fail in solver_claims_test.cpp.
TEST(Checkers, EveryClaimAboutTheSolverCatchesSomeFault) {
  const std::vector<std::string> solverless{"jin-xin.prop-2.1",
                                            "jin-xin.prop-2.2",
                                            "jin-xin.lemma-a.1",
                                            "jin-xin.prop-2.1.shallow-water",
                                            "jin-xin.prop-2.2.shallow-water",
                                            "jin-xin.cond-2.5",
                                            "jin-xin.cond-2.19",
                                            "jin-xin.cond-2.26",
                                            "tang-1.equilibrium-pair",
                                            "tang-1.identity-5.11",
                                            "tang-1.pair-5.3",
                                            "tang-wu.source",
                                            "jin-xin.interlacing",
                                            "jin-xin.cond-2.10.scalar",
                                            "jin-xin.prop-2.2.symmetric",
                                            "jin-xin.majda-pego",
                                            "jin-xin.remark-2.11.literal",
                                            "tang-1.thm-3",
                                            "solver.formula",
                                            "solver.wave-bound",
                                            "solver.numbers",
                                            "solver.entropy",
                                            "solver.refusals"};
  const std::vector<std::string> likely{
      "update-sign-flipped",   "periodic-wrap-off-by-one", "source-missing",
      "rounds-through-float",  "ghosts-of-v-not-filled",   "slopes-5%-steep",
      "not-conservative",      "flux-ignores-its-axis",    "first-stage-source-flipped",
      "vector-tail-skipped",   "threads-leave-no-ghosts",  "floor-with-units",
      "cells-leak-to-the-left"};
  Campaign campaign = quiet_campaign();
  campaign.precisions = {Precision::double_precision};
  campaign.cases = 100;
  campaign.fail_fast = true;
  for (const Claim& claim : catalogue()) {
    if (claim.expected != Verdict::holds ||
        std::find(solverless.begin(), solverless.end(), claim.id) != solverless.end())
      continue;
    EXPECT_TRUE(std::any_of(likely.begin(), likely.end(), [&](const std::string& fault) {
      const Tally tally = run_campaign({claim}, faulty_scheme(fault), campaign).results.front().tally;
      return tally.violations + tally.round_off_cases > 0;
    })) << claim.id;
  }
}

Outcome judged_exactly(const std::string& id, const Case& input) {
  const Claim claim = select_claims(catalogue(), {id}).front();
  EXPECT_TRUE(claim.admits(input)) << id;
  return claim.judge(input, Precision::exact, {}, true);
}

// Water of depth 5/4 and 1, with the mass flux sqrt(45/32), is a standing shock. In this order it makes
// energy.
TEST(Suliciu, ASchemeThatKeepsAnExpansionShockBreaksTheInequalityAtItsFace) {
  const Claim claim = select_claims(catalogue(), {"suliciu.entropy.face"}).front();
  const Exact flux = to_exact(std::sqrt(45.0 / 32));
  GridCase input{{{method_of(FaceScheme::suliciu, "none", TimeScheme::euler)}, "shallow-water", {1}}};
  input.boundary = BoundaryKind::outflow;
  std::tie(input.cells, input.widths, input.dt) =
      std::tuple(std::vector<Exact>{4}, std::vector<Exact>{1}, ratio(1, 8));
  input.speeds = {3, 3};
  const Exact deep = ratio(5, 4);
  input.primitive = {deep, flux / deep, deep, flux / deep, 1, flux, 1, flux};
  ASSERT_TRUE(claim.admits(input));
  EXPECT_FALSE(claim.judge(input, Precision::double_precision, {}).violated);
  SchemeUnderTest standing;
  standing.set_user(Scheme<double>{[](const Request<double>& request) { return request.fields; }});
  EXPECT_TRUE(claim.judge(input, Precision::double_precision, standing).violated);
  input.primitive = {2, 1, 2, 1, 2, 1, 2, 1};
  EXPECT_FALSE(claim.could_fail(input));
}

// On Burgers' equation with beta = 1, and the entropy pair G = w^2/2, H = 0.
LineCase central_minmod(TimeScheme time, const Exact& speed, const Exact& courant,
                        const std::vector<Exact>& u) {
  LineCase input = case_with("burgers", method_of(FaceScheme::central, "minmod", time, 1), courant);
  input.speed = speed;
  input.u = u;
  input.g = "w^2/2";
  input.h = "0";
  return input;
}

// The counterexamples of docs/findings.md, whose numbers were worked out apart from this code.
TEST(Findings, TangsTheorem2) {
  LineCase input = central_minmod(TimeScheme::tang_rk2, 2, ratio(1, 4), {-2, 0, 0, 1});
  const Counterexample witness = judged_exactly("tang-1.thm-2", input).witness;
  EXPECT_EQ(witness.bound, "6");
  EXPECT_EQ(witness.value, "97/16");
  input.courant = ratio(2, 10000);
  EXPECT_TRUE(judged_exactly("tang-1.thm-2", input).violated);
}

TEST(Findings, TangsSchemeWithinItsPrintedBound) {
  const Claim claim = select_claims(catalogue(), {"tang-2.tvd.within-4.6b"}).front();
  auto input = claim.examples.front().as<LineCase>();
  const Counterexample witness = judged_exactly(claim.id, input).witness;
  EXPECT_EQ(witness.bound, "16");
  EXPECT_EQ(witness.value, "30959/1920");
  input.u = {-8, -8, -8, -8, 8, 8, 8, 7};  // a ratio of 1/15 beside the jump leaves almost no room
  EXPECT_FALSE(claim.admits(input));
}

TEST(Findings, TangsTheorem5) {
  const LineCase input = central_minmod(TimeScheme::euler, 4, ratio(1, 3), {-1, -2, 0, 1});
  // Here v_3 = v_0, so two ratios divide by zero, and the claim's own hypotheses would set the case aside.
  const Counterexample witness =
      select_claims(catalogue(), {"tang-1.thm-5"}).front().judge(input, Precision::exact, {}, true).witness;
  EXPECT_EQ(witness.value, "5/2");
  EXPECT_EQ(witness.cell, 0U);
}

TEST(Findings, TangsTheorem5WithEveryRatioDefined) {
  LineCase input = central_minmod(TimeScheme::euler, 2, ratio(1, 3), {-1, -2, 0});
  EXPECT_EQ(judged_exactly("tang-1.thm-5", input).witness.value, "3/4");
  input.flux_text = "-7/8*abs(u)";
  input.speed = 1;
  input.level = ratio(-11, 4);
  input.u = {-5, -3, 0, 2};
  set_kruzhkov_pair(input, ratio(-11, 4));
  EXPECT_EQ(judged_exactly("tang-1.thm-5.equilibrium", input).witness.value, "1/8");
}

TEST(Findings, JinAndXinsStepAmplifiesAUniformState) {
  // At z = 3/2 the eigenvalues are 1 and (1 + (1 - 2z)/(1 - z^2))/2 = 13/10.
  const StoredCase mode{
      {{"scheme", "upwind"}, {"limiter", "none"}, {"time", "jin-rk2"}},
      {{"courant", ratio(3, 4)}, {"epsilon", ratio(1, 2)}, {"slope", 0}, {"tan-half-angle", 0}},
      {}};
  const Case input = select_claims(catalogue(), {"jin-xin.rk2-stable"}).front().load(mode, Fields::Way::load);
  EXPECT_EQ(judged_exactly("jin-xin.rk2-stable", input).witness.value, "529/100");  // the trace, squared
}

TEST(Findings, TheSearchRefutesTheorem2AtAnySeed) {
  Campaign campaign = quiet_campaign();
  campaign.precisions = {Precision::exact};
  campaign.fail_fast = true;
  const std::vector<Claim> claims = select_claims(catalogue(), {"tang-1.thm-2"});
  ASSERT_TRUE(claims.front().examples.empty());
  for (campaign.seed = 1; campaign.seed <= 10; ++campaign.seed) {
    EXPECT_GE(run_campaign(claims, {}, campaign).results.front().tally.violations, 20U) << campaign.seed;
  }
}

}  // namespace
}  // namespace relaxcheck::detail
