// The steps in data/exact-steps.json come from an implementation independent of this one.
#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <relaxcheck/solver.hpp>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Exact> fractions(const nlohmann::json& list) {
  std::vector<Exact> values;
  for (const auto& item : list) values.push_back(parse_number(item.get<std::string>(), "reference"));
  return values;
}

template <class T>
void expect_close(const std::vector<T>& computed, const std::vector<Exact>& expected) {
  // No reference value is above 3 in size; a step has some tens of roundings. Fractions have epsilon = 0.
  const Exact tolerance = to_exact(T(std::numeric_limits<T>::epsilon() * 64));
  ASSERT_EQ(computed.size(), expected.size());
  for (std::size_t j = 0; j < expected.size(); ++j) {
    EXPECT_LE(magnitude(Exact(to_exact(computed[j]) - expected[j])), tolerance) << "cell " << j;
  }
}

template <class T>
class ExactSteps : public testing::Test {};
using Scalars = testing::Types<double, High, Exact>;
TYPED_TEST_SUITE(ExactSteps, Scalars, );

TYPED_TEST(ExactSteps, MatchTheIndependentImplementation) {
  using T = TypeParam;
  const auto data =
      nlohmann::json::parse(std::ifstream(RELAXCHECK_SOURCE_DIR "/solver/tests/data/exact-steps.json"));
  const auto number = [&](const char* key) {
    return from_exact<T>(parse_number(data[key].get<std::string>(), key));
  };
  ASSERT_EQ(data["cases"].size(), 130U);
  for (const auto& reference : data["cases"]) {
    Settings settings{{"speed", data["speed"]}};
    for (const auto& [key, value] : reference.items()) {
      if (value.is_string()) settings[key] = value;
    }
    SCOPED_TRACE(nlohmann::json(settings).dump());
    Solver<T> solver(settings, from_exact<T>(fractions(data["values"])), number("dx"));
    solver.advance(number("dt"), reference["steps"]);
    expect_close(solver.u(), fractions(reference["u"]));
    if (reference.contains("v")) expect_close(solver.v(), fractions(reference["v"]));
  }
}

TEST(TangTimeScheme, AlphaSelectsAnyConsistentMember) {
  const std::vector<Exact> u{0, 1, 3, 2};
  const auto run = [&](Settings settings) {
    settings.insert({{"speed", "4"}, {"epsilon", "1/64"}});
    Solver<Exact> solver(settings, u, Exact(1));
    solver.advance(ratio(1, 16), 2);
    return solver.v();
  };
  EXPECT_EQ(run({{"alpha", "-1"}}), run({{"time", "tang-damped"}}));
  EXPECT_EQ(run({{"tang-gamma", "-2"}}), run({{"time", "tang-rk2"}}));
  EXPECT_NE(run({{"alpha", "-2"}}), run({{"time", "tang-damped"}}));
  EXPECT_THROW(run({{"alpha", "1"}, {"tang-gamma", "1"}}), InputError);
}

}  // namespace
}  // namespace relaxcheck::detail
