#include <gmock/gmock.h>

#include "solver/detail/formula/named.hpp"
#include "solver/detail/schemes/tableau_text.hpp"
#include "solver/detail/stepping/imex_driver.hpp"
#include "solver/detail/stepping/stepper.hpp"

namespace relaxcheck::detail {
namespace {

using Unknowns = std::array<Exact, 2>;  // u and v

// In place of the transport, so that each cell solves a pair of ordinary differential equations.
Unknowns rate_of(const Unknowns& y) { return {-y[1], 2 * y[0] * y[0]}; }

class PointwiseTransport final : public Transport<Exact> {
 public:
  explicit PointwiseTransport(const Layout& layout) : at_(layout.first) {}

  void prepare(const Speeds<Exact>& /*speeds*/, const Exact& dt) override { dt_ = dt; }

  bool apply(const Stage<Exact>& stage) override {
    const Unknowns rate = rate_of({stage.u.from->block(0)[at_], stage.v.from->block(0)[at_]});
    const Exact zero = 0;
    for (std::size_t n = 0; n < 2; ++n) {
      UpdateRow<Exact> row = stage.update_of(n == 0 ? stage.u : stage.v, 0, at_, 1);
      std::tie(row.behind, row.ahead, row.ratio) = std::tuple(&rate[n], &zero, Coefficient<Exact>{&dt_});
      standard_kernels<Exact>().update(row);
    }
    if (stage.epilogue != nullptr) stage.epilogue->finish_row(0, at_, 1);
    return true;
  }

 private:
  std::size_t at_;
  Exact dt_;
};

// The definition in imex_pair.hpp, for Burgers' flux.
Unknowns by_tableaux(const ImexPair& pair, const Unknowns& start, const Exact& dt, const Exact& epsilon) {
  std::vector<Unknowns> stages;
  for (std::size_t i = 0; i < pair.source.size(); ++i) {
    Unknowns y = start;
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t n = 0; n < 2; ++n) y[n] += dt * pair.transport[i][j] * rate_of(stages[j])[n];
      y[1] -= dt / epsilon * pair.source[i][j] * (stages[j][1] - square(stages[j][0]) / 2);
    }
    const Exact z = dt / epsilon * pair.source[i][i];
    stages.push_back({y[0], (y[1] + z * square(y[0]) / 2) / (1 + z)});
  }
  return stages.back();
}

Unknowns by_driver(const ImexPair& pair, const Unknowns& start, const Exact& dt, const Exact& epsilon) {
  const StepContext<Exact> context{
      {make_law<Exact>(scalar_law(parse_flux("burgers"))), Grid<Exact>::line(3, 1), {}},
      {.epsilon = epsilon},
      standard_kernels<Exact>(),
      1};
  ImexDriver<Exact> driver(context, stage_rules(pair), std::make_unique<PointwiseTransport>(context.layout));
  const std::size_t at = context.layout.first;
  driver.u->block(0)[at] = start[0];
  driver.v->block(0)[at] = start[1];
  driver.configure({}, dt);
  driver.step(0, false, [](std::size_t, const Field<Exact>&) { return true; });
  return {driver.u->block(0)[at], driver.v->block(0)[at]};
}

TEST(TimeSchemes, TheDriverTakesTheStepOfAnyPair) {
  const Exact half = ratio(1, 2);
  const Exact third = ratio(1, 3);
  const Exact sixth = ratio(1, 6);
  std::vector<ImexPair> pairs{
      // SSP2(3,3,2) of Pareschi and Russo 2005.
      {{{}, {half}, {half, half}, {third, third, third}},
       {{half / 2}, {0, half / 2}, {third, third, third}, {third, third, third, 0}}},
      // The classical scheme of fourth order, with a backward Euler source at each stage's own time.
      {{{}, {half}, {0, half}, {0, 0, 1}, {sixth, third, third, sixth}},
       {{0}, {0, half}, {0, 0, half}, {0, 0, 0, 1}, {0, 0, 0, 0, 1}}},
      // An explicit source; Crank and Nicolson's; and a transport that the next stage passes over.
      parse_pair("[0 | 1][0 | 1]"),
      parse_pair("[0; 1 | 1/2 1/2][0; 1/2 1/2 | 1/2 1/2]"),
      parse_pair(
          "[0; 0; 1/3 0; 0 1/5 0 | 1/4 1/4 1/4 1/4][1/3; 1/2 0; 0 1/7 1/2; 1 -1 1/3 0 | 1/8 1/8 1/4 1/2]")};
  for (const TimeSchemeModel& model : time_scheme_models()) pairs.push_back(model.pair);
  const Unknowns start{ratio(3, 2), ratio(-2, 7)};
  for (const ImexPair& pair : pairs)
    EXPECT_EQ(by_driver(pair, start, ratio(1, 5), ratio(3, 11)),
              by_tableaux(pair, start, ratio(1, 5), ratio(3, 11)));
}

template <class T>
std::vector<T> after_stiff_steps(const std::string& time, const std::string& epsilon) {
  Method method{.epsilon = parse_number(epsilon, "epsilon")};
  method.set_time(time);
  Stepper<T> stepper({make_law<T>(scalar_law(parse_flux("burgers"))), Grid<T>::line(4, T(1)), {}}, method);
  stepper.set_state({{T(1), T(0.25), T(-0.5), T(1.5)}});
  stepper.set_relaxation({{T(2), T(-1), T(0.75), T(0)}});
  stepper.configure(equal_speeds(T(2)), T(0.125));
  for (int n = 0; n < 3; ++n) stepper.step();
  std::vector<T> values = stepper.u();
  for (const T& v : stepper.v()) values.push_back(v);
  return values;
}

TEST(TimeSchemes, NoDigitsCancelHoweverStiffTheSource) {
  for (const std::string& time : time_scheme_names()) {
    if (time == "hancock") continue;  // which is relaxed
    for (const char* epsilon : {"1e-8", "1e-16", "1e-30"}) {
      const std::vector<double> rounded = after_stiff_steps<double>(time, epsilon);
      const std::vector<High> accurate = after_stiff_steps<High>(time, epsilon);
      for (std::size_t n = 0; n < rounded.size(); ++n)
        EXPECT_NEAR(rounded[n], to_double(accurate[n]), 3e-14) << time << ' ' << epsilon;
    }
  }
}

}  // namespace
}  // namespace relaxcheck::detail
