#include <relaxcheck/solver.hpp>

#include "solver/tests/support.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Settings> every_scheme_and_limiter() {
  std::vector<std::string> limiters = limiter_names();
  limiters.emplace_back("(r^2+r)/(r^2+1)");
  std::vector<Settings> all;
  for (const char* scheme : {"upwind", "central", "central-characteristic"}) {
    for (const std::string& limiter : limiters) {
      all.push_back({{"scheme", scheme}, {"limiter", limiter}, {"speed", "2"}});
    }
  }
  return all;
}

std::vector<double> stepped(const Settings& settings, const std::vector<double>& u) {
  Solver<double> solver(settings, u, 1);
  solver.advance(0.125, 3);
  return solver.u();
}

TEST(HardInputs, FlatDataStayFlat) {
  for (const Settings& settings : every_scheme_and_limiter()) {
    for (const double level : {0.0, 1.0}) {
      EXPECT_THAT(stepped(settings, std::vector(19, level)), testing::Each(level));
    }
  }
}

TEST(HardInputs, LimitersNeitherOverflowNorHaveAGuardConstant) {
  const auto scaled = [](std::vector<double> values, int exponent) {
    for (double& value : values) value = std::ldexp(value, exponent);
    return values;
  };
  const std::vector<double> u{0, 1, 3, 2, 0, 0, 1, 3, 2, 0};
  for (Settings settings : every_scheme_and_limiter()) {
    settings["flux"] = "advection";
    for (const int exponent : {600, -600}) {
      EXPECT_EQ(stepped(settings, scaled(u, exponent)), scaled(stepped(settings, u), exponent));
    }
  }
}

template <class T>
T deviation_after_a_step(const Options& options) {
  Stepper<T> stepper(line_domain<T>(options, 4), method_from(options));
  stepper.set_state({std::vector<T>(4, T(2))});
  stepper.set_relaxation({std::vector<T>(4, T(3))});
  stepper.configure(equal_speeds(T(2)), T(1) / 4);
  stepper.step();
  return stepper.v().front() - 2;
}

TEST(HardInputs, VRelaxesHoweverStiffTheSource) {
  for (const std::string& time : time_scheme_names()) {
    if (time == "hancock") continue;  // which is relaxed
    for (const char* epsilon : {"1", "1e-8", "1e-300"}) {
      const auto deviation = deviation_after_a_step<double>({{"time", time}, {"epsilon", epsilon}});
      EXPECT_GE(deviation, parse_time_scheme(time) > TimeScheme::rk3 ? -0.34 : 0) << time << ' ' << epsilon;
      EXPECT_LT(deviation, 1) << time << ' ' << epsilon;
    }
  }
}

TEST(TangTimeScheme, DampsUniformDataByItsFactor) {
  // Tang II (3.9) gives (1 + (1 + gamma z) / ((1 + z)(1 - alpha z))) / 2; here z = 1, alpha = -2, gamma = 1.
  EXPECT_EQ(deviation_after_a_step<Exact>({{"alpha", "-2"}, {"epsilon", "1/4"}}), ratio(2, 3));
}

TEST(HardInputs, ThePoleIsRefused) {
  for (const char* time : {"jin-rk2", "tang-rk2"}) {
    Solver<double> solver({{"time", time}, {"epsilon", "0.1"}, {"speed", "1"}}, {0, 1, 0}, 1);
    EXPECT_THAT([&] { solver.advance(0.1); }, fails_with("pole"));
  }
}

TEST(HardInputs, NaNIsRefusedAndABlowUpNamesItsCell) {
  EXPECT_THAT([] { stepped({{"speed", "1"}}, {0, std::nan(""), 0}); }, fails_with("cell 1, u is nan"));
  Solver<double> solver({{"speed", "1"}}, {0, 5, 0, 1, 2}, 1);
  EXPECT_THAT([&] { solver.advance(3, 1000); }, fails_with<Breakdown>("in cell"));
}

}  // namespace
}  // namespace relaxcheck::detail
