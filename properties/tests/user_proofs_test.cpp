// Proofs of users' steps, and the soundness of the prover against the search.
#include <gmock/gmock.h>

#include <random>
#include <relaxcheck/prove.hpp>

#include "properties/claims/catalogue.hpp"
#include "properties/engine/replay.hpp"
#include "properties/proofs/refutation.hpp"
#include "solver/detail/settings/solver_settings.hpp"

namespace relaxcheck {
namespace {

using testing::HasSubstr;

// `flux(ull, ul, ur, lambda)` is at the face between the last two.
template <class Flux>
auto step_with(Flux flux) {
  return [flux](const auto& u, const auto& dx, const auto& dt) {
    const std::size_t n = u.size();
    const auto face = [&](std::size_t j) {
      return flux(u[(j + n - 2) % n], u[(j + n - 1) % n], u[j % n], dt / dx);
    };
    auto next = u;
    for (std::size_t j = 0; j < n; ++j) next[j] -= dt / dx * (face(j + 1) - face(j));
    return next;
  };
}

const auto upwind_step = step_with([](const auto&, const auto& ul, const auto&, const auto&) { return ul; });

const auto minmod_step = step_with([]<class T>(const T& ull, const T& ul, const T& ur, const T& lambda) {
  const T a = ul - ull;
  const T b = ur - ul;
  return T(ul + (1 - lambda) / 2 *
                    select((a > 0 && b > 0) || (a < 0 && b < 0), select(abs(a) < abs(b), a, b), T(0)));
});

const auto godunov_step = step_with([]<class T>(const T&, const T& ul, const T& ur, const T&) {
  const T speed = max(max(ul, T(0)), T(-min(ur, T(0))));
  return T(speed * speed / 2);
});

Settings advection_at(const std::string& courant) { return {{"flux", "advection"}, {"cfl", courant}}; }

TEST(UserStencil, IsProvedUpToItsBoundAndRefutedPastIt) {
  for (const char* property : {"max-principle", "tvd", "monotone", "entropy"}) {
    const Finding finding = prove(upwind_step, property, advection_at("1"));
    EXPECT_EQ(finding.verdict, "proved") << finding.text;
    EXPECT_THAT(finding.text, HasSubstr("every Courant number up to 1"));
    EXPECT_EQ(prove(upwind_step, property, advection_at("1001/1000")).verdict, "refuted") << property;
  }
}

TEST(UserStencil, WithALimiterIsTvdAndNotMonotone) {
  const Finding finding = prove(minmod_step, "tvd", advection_at("1"));
  EXPECT_EQ(finding.verdict, "proved") << finding.text;
  EXPECT_THAT(finding.text, HasSubstr("every Courant number up to 1"));
  EXPECT_THAT(finding.text, HasSubstr("j-2 to j+1"));
  EXPECT_EQ(prove(minmod_step, "monotone", advection_at("1/2")).verdict, "refuted");
  EXPECT_EQ((check<double, Exact>(minmod_step, "tvd", advection_at("0.9")).verdict), "holds");
}

TEST(UserStencil, OfGodunovIsMonotoneForBurgersEquation) {
  for (const char* property : {"conservation", "monotone", "tvd"}) {
    const Finding finding = prove(godunov_step, property, {{"flux", "burgers"}, {"cfl", "1"}});
    EXPECT_EQ(finding.verdict, "proved") << finding.text;
  }
  EXPECT_EQ(prove(godunov_step, "monotone", {{"flux", "burgers"}, {"cfl", "1.1"}}).verdict, "refuted");
}

TEST(UserStencil, HasItsStencilMeasured) {
  const auto spoiled = [](std::size_t cell, std::size_t distance) {
    return [=](const auto& u, const auto& dx, const auto& dt) {
      auto next = upwind_step(u, dx, dt);
      if (cell < u.size()) next[cell] += (u[(cell + distance) % u.size()] - u[cell]) / 1000;
      return next;
    };
  };
  for (const std::size_t cell : {7U, 16U, 50U, 1000U})
    EXPECT_NE(prove(spoiled(cell, 1), "conservation", advection_at("1/2")).verdict, "proved") << cell;
  // On five cells, the far term is zero.
  for (const std::size_t distance : {5U, 20U, 160U}) {
    const auto far = [=](const auto& u, const auto& dx, const auto& dt) {
      auto next = upwind_step(u, dx, dt);
      for (std::size_t j = 0; j < u.size(); ++j) next[j] -= (u[(j + distance) % u.size()] - u[j]) / 1000;
      return next;
    };
    EXPECT_EQ(prove(far, "monotone", advection_at("1/2")).verdict, "refuted") << distance;
  }
}

TEST(UserStencil, ThatMayDivideByZeroIsNotProved) {
  const auto singular = step_with(
      [](const auto&, const auto& ul, const auto&, const auto&) { return ul + 0 / (7919 * ul - 1); });
  EXPECT_EQ(prove(singular, "tvd", advection_at("1/2")).verdict, "inconclusive");
}

TEST(UserStencil, IsRefusedIfItReturnsNothing) {
  const auto empty = [](const auto& u, const auto&, const auto&) { return std::decay_t<decltype(u)>{}; };
  EXPECT_THROW(prove(empty, "tvd", advection_at("1")), InputError);
  EXPECT_THROW(prove(upwind_step, "order", advection_at("1")), InputError);
  EXPECT_THROW(prove(upwind_step, "tvd", {{"flux", "advection"}}), InputError);
}

detail::ProofRequest random_request(unsigned seed) {
  std::mt19937 random(seed);
  const auto eighths = [&](unsigned least, unsigned most) {
    return "(" + std::to_string(least + random() % (most - least + 1)) + "/8)";
  };
  const auto among = [&](const std::vector<std::string>& words) { return words[random() % words.size()]; };
  const std::string mean = "(f(ul)+f(ur))/2";
  const std::string q = eighths(6, 16);
  const std::string k = eighths(4, 18);
  const std::string small = eighths(0, 8);
  const std::string weight = among({"1", "(1-c*lambda)", small});
  const std::string rightward = "minmod(" + k + "*(f(ul)-f(ull)+c*(ul-ull)), f(ur)-f(ul)+c*(ur-ul))";
  const std::string leftward = "minmod(" + k + "*(f(urr)-f(ur)-c*(urr-ur)), f(ur)-f(ul)-c*(ur-ul))";
  const std::string formula = among(
      {mean + "-" + q + "*c*(ur-ul)/2", mean + "-" + small + "*(ur-ul)/(2*lambda)",
       mean + "-(" + small + "/lambda+" + q + "*c^2*lambda)*(ur-ul)/4",
       mean + "-" + q + "*sign(ur-ul)*abs(f(ur)-f(ul))/2",
       mean + "-" + q + "*c*(ur-ul)/2+" + eighths(0, 2) + "*c*(" + among({"ull-urr", "urr-ull"}) + ")/4",
       mean + "-c*(ur-ul)/2+" + weight + "*(" + rightward + "-" + leftward + ")/4", "", ""});
  detail::Options options{{"time", among({"euler", "euler", "rk2"})}};
  if (formula.empty()) {
    options.set(detail::setting::limiter,
                among({"none", "minmod(" + k + "*r," + q + ")", "van-leer", k + "*(r+abs(r))/2/(1+abs(r))"}));
  } else {
    options.set(detail::setting::numerical_flux, formula);
  }
  return {.property = among({"tvd", "tvd", "max-principle", "monotone", "entropy"}),
          .method = detail::method_from(options),
          .courant = Exact(1 + random() % 18) / 16,
          .timeout_seconds = 10,
          .search_after_proof = false};
}

class Soundness : public testing::TestWithParam<unsigned> {};

TEST_P(Soundness, WhatIsProvedIsNotRefutedAndWhatIsRefutedReplays) {
  using namespace detail;
  constexpr unsigned schemes = 50;
  constexpr std::size_t search_cases = 100;
  std::map<Verdict, unsigned> counts;
  for (unsigned seed = GetParam() * schemes; seed < (GetParam() + 1) * schemes; ++seed) {
    ProofRequest request = random_request(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + request.property + ", " + name_of(request.method) +
                 ", at " + to_text(request.courant));
    const Proof proof = prove_property(request);
    ++counts[proof.result.verdict];
    if (const std::optional<Counterexample>& found = proof.result.counterexample) {
      EXPECT_EQ(found->confirmed_in, "exact");
      EXPECT_EQ(replay(*found, catalogue(), {}).verdict, Verdict::refuted);
    }
    if (proof.result.verdict != Verdict::proved) continue;
    if (proof.up_to && seed % 3 == 0) request.courant /= 2;
    request.search_cases = search_cases;
    EXPECT_FALSE(searched_counterexample(request, deadline_in(60))) << proof.result.note;
  }
  std::cout << counts[Verdict::proved] << " proved, " << counts[Verdict::refuted] << " refuted, "
            << counts[Verdict::inconclusive] << " inconclusive\n";
  EXPECT_GT(counts[Verdict::proved], schemes / 5);
  EXPECT_GT(counts[Verdict::refuted], schemes / 5);
}

INSTANTIATE_TEST_SUITE_P(RandomSchemes, Soundness, testing::Values(0U, 1U));

}  // namespace
}  // namespace relaxcheck
