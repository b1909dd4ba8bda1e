// The C++ interface for systems: a generic step, in double, 50 digits and fractions.
#include <gmock/gmock.h>
#include <relaxcheck/gtest.hpp>

namespace relaxcheck {

namespace {

using testing::HasSubstr;

// Lax and Friedrichs' scheme for shallow water with g = 1, in one or two dimensions. `wall` is what a wall
// multiplies the discharge into it by.
template <class T>
std::vector<std::vector<T>> lax_friedrichs(const Block<T>& block, const T& dt, const T& wall) {
  const std::vector<std::vector<T>>& q = block.fields;
  std::vector<std::vector<T>> next = q;
  for (std::size_t axis = 0, stride = 1; axis < block.dimensions; stride *= block.cells[axis++]) {
    const std::size_t last = block.cells[axis] - 1;
    for (std::size_t n = 0; n < q[0].size(); ++n) {
      for (const bool up : {false, true}) {
        const bool end = n / stride % block.cells[axis] == (up ? last : 0);
        const std::size_t across = block.ends != Block<T>::Ends::periodic ? n
                                   : up                                   ? n - last * stride
                                                                          : n + last * stride;
        const std::size_t from = end ? across : up ? n + stride : n - stride;
        const T sign = end && block.ends == Block<T>::Ends::reflecting ? wall : T(1);
        const T velocity = sign * q[1 + axis][from] / q[0][from];
        for (std::size_t c = 0; c < q.size(); ++c) {
          const T value = c == 1 + axis ? T(sign * q[c][from]) : q[c][from];
          const T flux = value * velocity + (c == 1 + axis ? T(q[0][from] * q[0][from] / 2) : T(0));
          next[c][n] += (value - q[c][n]) / static_cast<T>(2 * block.dimensions) +
                        (up ? -dt : dt) / block.widths[axis] * flux / 2;
        }
      }
    }
  }
  return next;
}

const auto sound_water = []<class T>(const Block<T>& block, const T& dt) {
  return lax_friedrichs(block, dt, T(-1));
};
const Settings pond{{"law", "shallow-water"},
                    {"dimensions", "2"},
                    {"boundary", "periodic,reflecting"},
                    {"min-cells", "3"},
                    {"cases", "20"}};

TEST(BlockScheme, RunsInEveryScalarType) {
  for (const char* property : {"conservation", "mirror", "axis-swap", "scaling"}) {
    const Finding finding = check<double, High, Exact>(sound_water, property, pond);
    EXPECT_EQ(finding.verdict, "holds") << finding.text;
    EXPECT_THAT(finding.text, HasSubstr("holds (20)  holds (20)  holds (20)"));
  }
}

// Upwinding for u and v, and then a backward Euler step of the source, at `rate` times its strength.
template <class T>
std::vector<std::vector<T>> relaxing_step(const Block<T>& block, const T& dt, int rate) {
  using std::sqrt;
  const std::vector<T>& u = block.fields[0];
  const std::vector<T>& v = block.fields[1];
  const T c = sqrt(block.parameters.at("a"));
  const T z = rate * dt / block.parameters.at("epsilon");
  std::vector<std::vector<T>> next = block.fields;
  for (std::size_t j = 0; j < u.size(); ++j) {
    const std::size_t behind = (j + u.size() - 1) % u.size();
    const std::size_t ahead = (j + 1) % u.size();
    const T half = dt / block.widths[0] / 2;
    next[0][j] -= half * (v[ahead] - v[behind] - c * ((u[ahead] - u[j]) + (u[behind] - u[j])));
    next[1][j] -= half * c * (c * (u[ahead] - u[behind]) - ((v[ahead] - v[j]) + (v[behind] - v[j])));
    next[1][j] = (next[1][j] + z * next[0][j] * next[0][j] / 2) / (1 + z);
  }
  return next;
}

TEST(BlockScheme, TheStiffSuiteTakesARelaxingStep) {
  const auto at_rate = [](int rate) {
    return [rate]<class T>(const Block<T>& block, const T& dt) { return relaxing_step(block, dt, rate); };
  };
  const Settings burgers{{"flux", "burgers"}, {"a", "4"}, {"relaxing", "true"}};
  const Finding sound = check_suite(at_rate(1), "stiff", burgers);
  EXPECT_EQ(sound.verdict, "holds") << sound.text;
  const Finding hasty = check<double, High>(at_rate(2), "relaxation-rate", burgers);
  EXPECT_EQ(hasty.verdict, "refuted");
  EXPECT_THAT(hasty.text, HasSubstr("confirmed in 50 digits"));
}

TEST(BlockScheme, FractionsShowALeakThatDoubleCannot) {
  const auto leaky = []<class T>(const Block<T>& block, const T& dt) {
    const T tiny = T(1) / 1'000'000'000;
    return lax_friedrichs(block, dt, T(tiny * tiny - 1));
  };
  EXPECT_TRUE(holds(leaky, "conservation", pond));
  const Finding finding = check<double, Exact>(leaky, "conservation", pond);
  EXPECT_EQ(finding.verdict, "refuted");
  EXPECT_THAT(finding.text, HasSubstr("confirmed in exact"));
}

TEST(BlockScheme, PassesItsSuiteButNotOneOfHigherOrder) {
  const Settings channel{
      {"law", "shallow-water"}, {"cfl", "0.9"}, {"boundary", "periodic,outflow"}, {"cases", "2"}};
  EXPECT_TRUE(passes_suite(sound_water, "monotone", channel));
  EXPECT_EQ(check_suite(sound_water, "high-order", channel).verdict, "refuted");
  EXPECT_TRUE(holds<High>(sound_water, "overshoot", channel));
  EXPECT_EQ(check_suite<Exact>(sound_water, "basic", channel).verdict,
            "inconclusive");  // its studies cannot run
}

TEST(BlockScheme, AnExceptionRefutesThePropertyOfItsCase) {
  const auto timid = [](const Block<double>& block, double dt) {
    const auto [least, most] = std::minmax_element(block.fields[0].begin(), block.fields[0].end());
    if (*most > 2 * *least) throw std::domain_error("too steep");
    return sound_water(block, dt);
  };
  EXPECT_THAT(check(timid, "positivity", pond).text, HasSubstr("The step threw an exception: too steep"));
  EXPECT_EQ(check(timid, "conservation", pond).verdict, "refuted");
  EXPECT_EQ(check(timid, "constants", pond).verdict, "holds");
}

TEST(BlockScheme, IsSentItsMeshItsInflowAndAForcing) {
  const auto upwind_with_decay = [](double decay) {
    return [decay](const Block<double>& block, double dt) {
      const std::vector<double>& u = block.fields[0];
      std::vector<double> next = u;
      for (std::size_t n = 0; n < u.size(); ++n) {
        const double behind = n > 0 ? u[n - 1] : block.given.at("x-low-u").back();
        const double forcing = block.given.contains("source-u") ? block.given.at("source-u")[n] : 0;
        next[n] += dt * ((behind - u[n]) / block.given.at("volumes")[n] - decay * u[n] + forcing);
      }
      return std::vector<std::vector<double>>{next};
    };
  };
  const Settings pipe{
      {"flux", "advection"}, {"source", "-u"}, {"grid-x", "xi*(1+xi)/2"}, {"boundary", "inflow,outflow"}};
  EXPECT_TRUE(passes_suite(upwind_with_decay(1), "basic", pipe));
  EXPECT_TRUE(is_refuted(upwind_with_decay(2), "source", pipe));
  EXPECT_TRUE(is_refuted(upwind_with_decay(2), "order", pipe));
}

TEST(BlockScheme, AStepOfTheWrongShapeIsRefused) {
  const auto short_of_a_field = [](const Block<double>& block, double /*dt*/) {
    return std::vector{block.fields[0], block.fields[1]};
  };
  EXPECT_THAT(check(short_of_a_field, "constants", pond).text, HasSubstr("2 fields for 3"));
  const auto on_a_line = [](const std::vector<double>& u, double /*dx*/, double /*dt*/) { return u; };
  EXPECT_THROW(check(on_a_line, "constants", pond), InputError);
}

}  // namespace

}  // namespace relaxcheck
