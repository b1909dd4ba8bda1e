#include "properties/settings/impossible_calls.hpp"

#include <cmath>

#include "relaxcheck/solver.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

using Pulse = Solver<double>;

Pulse pulse(const Settings& settings = {}, double dx = 1) { return {settings, {0.0, 1.0, 0.5}, dx}; }

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw Breakdown(otherwise);
}

// From the time 1, to one that is so many units in the last place away.
void advance_by_roundings(double units) {
  Pulse solver = pulse();
  solver.advance(0.25, 4);
  solver.advance_to(1 + units * std::numeric_limits<double>::epsilon());
  require(solver.steps() == 4, "it took a step");
}

void select_with(const std::vector<std::string>& patterns, const std::vector<std::size_t>& wanted) {
  require(select_by_patterns(patterns, {"ab", "ac", "b"}, "name") == wanted, "others were selected");
}

// The bound has 12 binary digits.
void bound_a_sine() {
  const Exact bound = slope_bound(parse_formula(" 3 *\tsin(u)\r\n", {"u"}, "the flux"), -1, 2);
  require(bound >= 3 && bound <= 3 + power_of(2, -9), "the bound of the slope is " + brief(bound));
}

}  // namespace

const std::vector<BorderlineCall>& borderline_calls() {
  static const std::vector<BorderlineCall> all{
      {"no-axes", "one, two or three axes",
       [] {
         const Pulse solver({}, {}, 1, {{0, 1, 2}});
       }},
      {"four-axes", "one, two or three axes",
       [] {
         const Pulse solver({}, {3, 3, 3, 3}, 1, {{0, 1, 2}});
       }},
      {"two-cells", "too few cells",
       [] {
         const Pulse solver({}, {2}, 1, {{0, 1}});
       }},
      {"short-state", "each in 4 cells",
       [] {
         const Pulse solver({}, {4}, 1, {{0, 1, 2}});
       }},
      {"extra-component", "needs 1 conserved",
       [] {
         const Pulse solver({}, {3}, 1, {{0, 1, 2}, {0, 1, 2}});
       }},
      {"nan-state", "in cell 1, u is nan",
       [] {
         const Pulse solver({}, {3}, 1, {{0, -NAN, 2}});
       }},
      {"infinite-width", "finite", [] { pulse({}, HUGE_VAL); }},
      {"unknown-setting", "the nearest are: limiter, ",
       [] {
         pulse({{"limitre", "mc"}});
       }},
      {"grid-given-twice", "unknown setting",
       [] {
         pulse({{"dx", "1"}});
       }},
      {"step-given-twice", "not both",
       [] {
         pulse({{"dt", "1"}, {"cfl", "1"}});
       }},
      {"speeds-of-no-axis", "along y",
       [] {
         pulse({{"speed", "1"}, {"speed-y", "1"}});
       }},
      {"second-component", "no such component", [] { pulse().u(1); }},
      {"second-axis-of-v", "no such component", [] { pulse().v(0, 1); }},
      {"second-axis-of-centres", "no such component", [] { pulse().centres(1); }},
      {"zero-step", "dt must be positive", [] { pulse().advance(0); }},
      {"infinite-step", "dt must be positive", [] { pulse().advance(HUGE_VAL); }},
      {"step-at-a-pole", "pole",
       [] {
         pulse({{"epsilon", "1/4"}}).advance(0.25);
       }},
      {"infinite-time", "must be finite", [] { pulse().advance_to(HUGE_VAL); }},
      {"well-before", "not before 1", [] { advance_by_roundings(-5); }},
      {"just-before", "", [] { advance_by_roundings(-4); }},
      {"just-after", "", [] { advance_by_roundings(4); }},
      {"well-after", "it took a step", [] { advance_by_roundings(5); }},
      {"every-name", "",
       [] {
         select_with({}, {0, 1, 2});
       }},
      {"some-names", "",
       [] {
         select_with({"b", "?b"}, {0, 2});
       }},
      {"no-name", "nothing matches",
       [] {
         select_with({"b", "c*"}, {});
       }},
      {"infinite-fraction", "a value is inf", [] { to_exact(HUGE_VAL); }},
      {"bound-of-a-sine", "", bound_a_sine}};
  return all;
}

}  // namespace relaxcheck::detail
