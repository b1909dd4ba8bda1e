// What a file of claims needs.
#pragma once

#include "properties/claims/catalogue.hpp"
#include "properties/conclusions/conclusions.hpp"
#include "properties/conclusions/line.hpp"
#include "properties/generators.hpp"
#include "properties/hypotheses.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {

inline Span range_of(const LineSetting& input) { return natural_range(input.flux_text); }

inline LineCase with_steps(LineCase input, Draw& draw) {
  input.steps = draw_steps(draw);
  return input;
}

inline TimeScheme euler_or_rk2(Draw& draw) {
  return draw.one_in(2) ? TimeScheme::euler : TimeScheme::jin_rk2;
}

/// What sets apart the claims of one family.
struct Heading {
  std::string id;
  std::string source;
  std::string statement;
  Verdict expected = Verdict::holds;
};

template <class C>
Claim headed(const Heading& heading, ClaimOn<C> claim) {
  claim.id = heading.id;
  claim.source = heading.source;
  claim.statement = heading.statement;
  claim.expected = heading.expected;
  return claim;
}

}  // namespace relaxcheck::detail
