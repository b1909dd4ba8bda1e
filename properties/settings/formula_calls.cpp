#include "properties/settings/formula_calls.hpp"

#include "properties/settings/impossible_calls.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/slope_bound.hpp"

namespace relaxcheck::detail {
namespace {

Formula in_u(const std::string& text) { return parse_formula(text, {"u"}, "the formula"); }

const std::vector<std::string> linear_formulas{"u", "3*u-1", "-u*3", "(u+1)/4"};
const std::vector<std::string> kinked_formulas{"abs(u-1)/3", "min(u,1)*2", "2*max(u,1)", "if(u<1,u,2-u)"};

}  // namespace

void classify_formulas() {
  for (const std::string& text : linear_formulas)
    require(in_u(text)->linear(), text + " is not taken as linear");
  for (const std::string& text : kinked_formulas) {
    const Formula formula = in_u(text);
    require(formula->piecewise_linear() && formula->piecewise() && !formula->linear(),
            text + " is not taken as piecewise linear");
  }
  for (const std::string text : {"u*u", "2*u*u", "1/u", "u/(u+1)", "u^2", "sin(u)", "pi*u"}) {
    const Formula formula = in_u(text);
    require(!formula->piecewise_linear() && !formula->piecewise() && !formula->linear(),
            text + " is not taken as curved");
  }
}

void clear_the_ratio_of_limiters() {
  for (const std::vector<std::string>* texts : {&linear_formulas, &kinked_formulas}) {
    for (const std::string& text : *texts) {
      const Evaluator<Exact> phi(in_u(text));
      const Evaluator<Exact> form(homogeneous_form(*in_u(text)));
      for (const long a : {-2, 2, 7})
        require(form(a, 3) == 3 * phi(ratio(a, 3)), "the form of " + text + " is not b phi(a / b)");
    }
  }
}

void enclose_rounded_values() {
  for (const std::string text : {"1/3", "-1/3", "u/3", "u+1/3", "u*u", "-u*u", "sqrt(u)", "exp(u)", "log(u)",
                                 "sin(u)", "cos(u)", "tanh(u)", "atan(u)"}) {
    for (const double u : {0.1, 0.7, 1.3, 2.9}) {
      const Interval<double> range = Differentiator<Interval<double>>(in_u(text))({u, u}).value;
      const High value = Evaluator<High>(in_u(text))(High(u));
      require(range.low <= value && value <= range.high && range.high - range.low < 1e-12,
              "the interval of " + text + " misses its value, or is wide");
    }
  }
}

// A bound has 12 binary digits.
void bound_known_slopes() {
  for (const std::string text : {" 1 *\tsin(u)\r\n", "1/(u^2-u+1)", "if(1/(u^2-u+1)<2,u,0)"}) {
    const Exact bound = slope_bound(in_u(text), 0, 1);
    require(bound >= 1 && bound <= 1 + power_of(2, -10),
            "the bound of the slope of " + text + " is " + brief(bound));
  }
}

}  // namespace relaxcheck::detail
