// Kinds of formula, and bounds of their values and slopes.
#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/interval.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/tests/support.hpp"

namespace relaxcheck::detail {
namespace {

Interval<double> range_of(const std::string& text, double low, double high) {
  return Differentiator<Interval<double>>(in_u(text))({low, high}).value;
}

const std::vector<std::string> linear_formulas{"u", "3*u-1", "-u*3", "(u+1)/4"};
const std::vector<std::string> kinked_formulas{"abs(u-1)/3", "min(u,1)*2", "2*max(u,1)", "if(u<1,u,2-u)"};

TEST(Formula, IsClassified) {
  for (const std::string& text : linear_formulas)
    EXPECT_TRUE(in_u(text)->linear()) << text + " is not taken as linear";
  for (const std::string& text : kinked_formulas) {
    const Formula formula = in_u(text);
    EXPECT_TRUE(formula->piecewise_linear() && formula->piecewise() && !formula->linear())
        << text + " is not taken as piecewise linear";
  }
  for (const std::string text : {"u*u", "2*u*u", "1/u", "u/(u+1)", "u^2", "sin(u)", "pi*u"}) {
    const Formula formula = in_u(text);
    EXPECT_TRUE(!formula->piecewise_linear() && !formula->piecewise() && !formula->linear())
        << text + " is not taken as curved";
  }
}

TEST(Formula, OfALimiterHasAHomogeneousForm) {
  for (const std::vector<std::string>* texts : {&linear_formulas, &kinked_formulas}) {
    for (const std::string& text : *texts) {
      const Evaluator<Exact> phi(in_u(text));
      const Evaluator<Exact> form(homogeneous_form(*in_u(text)));
      for (const long a : {-2, 2, 7})
        EXPECT_TRUE(form(a, 3) == 3 * phi(ratio(a, 3))) << "the form of " + text + " is not b phi(a / b)";
    }
  }
}

TEST(Intervals, EncloseRoundedValues) {
  for (const std::string text : {"1/3", "-1/3", "u/3", "u+1/3", "u*u", "-u*u", "sqrt(u)", "exp(u)", "log(u)",
                                 "sin(u)", "cos(u)", "tanh(u)", "atan(u)"}) {
    for (const double u : {0.1, 0.7, 1.3, 2.9}) {
      const Interval<double> range = range_of(text, u, u);
      const High value = Evaluator<High>(in_u(text))(High(u));
      EXPECT_TRUE(range.low <= value && value <= range.high && range.high - range.low < 1e-12)
          << "the interval of " + text + " misses its value, or is wide";
    }
  }
}

// The sum of cos(k u) for k up to n is the Dirichlet kernel, sin((n + 1/2) u) / (2 sin(u / 2)) - 1/2.
TEST(SlopeBound, OfManyTermsIsSafeAndTightOnRangesThatOverlap) {
  constexpr int terms = 30;
  std::string text = "0";
  for (int k = 1; k <= terms; ++k) text += "+sin(" + std::to_string(k) + "*u)/" + std::to_string(k);
  for (long n = 1; n < 40; ++n) {
    const Exact low = ratio(n, 13);
    const Exact high = low + ratio(1 + n % 7, 11);
    double largest = 0;
    for (long i = 0; i <= 4000; ++i) {
      const double u = to_double(Exact(low + (high - low) * ratio(i, 4000)));
      largest = std::max(largest, std::abs(std::sin((terms + 0.5) * u) / (2 * std::sin(u / 2)) - 0.5));
    }
    const double bound = to_double(slope_bound(in_u(text), low, high));
    EXPECT_GE(bound, largest) << low;
    EXPECT_LE(bound, 1.001 * largest) << low;
  }
}

// f'' is 0 on both sides of these kinks, and the steep part between them is narrow.
TEST(SlopeBound, SeesASteepPartBetweenTwoKinks) {
  for (const std::string kinked : {"max(0,min(50*(u-0.3),0.01))", "25*(abs(u-0.3)-abs(u-0.3002))",
                                   "if(u<0.3,0,if(u<0.3002,50*(u-0.3),0.01))"})
    EXPECT_NEAR(to_double(slope_bound(in_u("exp(u)+" + kinked), 0, 1)), 50 + std::exp(0.3), 0.05) << kinked;
}

// Where u stands once, an interval is the range itself. The samples come within 1/100 of its ends.
TEST(Intervals, EncloseWideRanges) {
  for (const std::string text :
       {"2-3*u", "1/(u+5)", "u^2", "u^3", "abs(u)", "min(u,1)", "max(u,-1)", "(u+5)^(1/3)", "(u+5)^(-1/2)",
        "sqrt(u+5)", "exp(-u)", "log(u+5)", "sin(u)", "cos(u)", "tanh(u)", "atan(u)", "if(u<1/4,1,2)"}) {
    for (const auto& [low, high] : {std::pair{-4.0, 4.0}, {-4, -2}, {-1.5, 0.5}, {0.5, 1}, {1, 3}, {3, 4}}) {
      const Interval<double> range = range_of(text, low, high);
      const Evaluator<double> f(in_u(text));
      std::vector<double> samples;
      for (int n = 0; n <= 64; ++n) samples.push_back(f(low + (high - low) * n / 64));
      const auto [least, most] = std::ranges::minmax(samples);
      constexpr double room = 0.01;
      EXPECT_TRUE(range.bounded && range.low <= least && most <= range.high && least - range.low < room &&
                  range.high - most < room)
          << "the interval of " + text + " from " + brief(low) + " misses its range, or is wide";
    }
  }
}

TEST(Intervals, AreUnboundedAtAPole) {
  for (const std::string text : {"1/u+u",
                                 "u-1/u",
                                 "1/u*u",
                                 "u*(1/u)",
                                 "1/u/(u+3)",
                                 "u/(1/u+3)",
                                 "(1/u)^2",
                                 "abs(1/u)",
                                 "min(1/u,u)",
                                 "max(u,1/u)",
                                 "if(u<0,1/u,u)",
                                 "if(u<0,u,1/u)",
                                 "exp(1/u)",
                                 "tanh(1/u)",
                                 "cos(1/u)",
                                 "log(u)",
                                 "sqrt(-u)",
                                 "u^(1/3)",
                                 "exp(800*u)",
                                 "exp(-800*u)",
                                 "(u+1)*1e308*(u+9)",
                                 "(u-1)*1e308*(u+9)"})
    EXPECT_TRUE(!range_of(text, -1, 1).bounded) << text + " is taken as bounded";
  for (const std::string text : {"if(1/u<5,1,2)", "if(5<1/u,1,2)"}) {
    const Interval<double> range = range_of(text, -1, 1);
    EXPECT_TRUE(range.low == 1 && range.high == 2) << "the condition of " + text + " is taken as decided";
  }
}

// A bound has 12 binary digits.
TEST(Intervals, BoundKnownSlopes) {
  for (const std::string text : {" 1 *\tsin(u)\r\n", "1/(u^2-u+1)", "if(1/(u^2-u+1)<2,u,0)"}) {
    const Exact bound = slope_bound(in_u(text), 0, 1);
    EXPECT_TRUE(bound >= 1 && bound <= 1 + power_of(2, -10))
        << "the bound of the slope of " + text + " is " + brief(bound);
  }
}

}  // namespace
}  // namespace relaxcheck::detail
