// What a file of claims needs.
#pragma once

#include "properties/claims/catalogue.hpp"
#include "properties/conclusions/conclusions.hpp"
#include "properties/conclusions/line.hpp"
#include "properties/generators.hpp"
#include "properties/hypotheses.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {

inline Span range_of(const Case& input) { return natural_range(input.text("flux")); }

inline Case with_steps(Case input, Draw& draw) {
  input.numbers["steps"] = draw_steps(draw);
  return input;
}

inline TimeScheme euler_or_rk2(Draw& draw) {
  return draw.one_in(2) ? TimeScheme::euler : TimeScheme::jin_rk2;
}

inline Hypothesis beta_is_one() {
  return method_is("$β = 1$", [](const Method& method) { return method.beta == 1; });
}

inline Hypothesis limiter_is(const std::string& name) {
  return {"the limiter is " + name,
          [name](const Case& input) { return lower_case(input.text("limiter")) == name; }};
}

}  // namespace relaxcheck::detail
