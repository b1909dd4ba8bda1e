// Jin and Xin 1995, Proposition 2.1: when the reduced system on a line is dissipative.
#include "properties/claims/jin_xin/gas_states.hpp"

namespace relaxcheck::detail {
namespace {

Claim equal_speeds_dissipate() {
  return ClaimOn<GasWithSpeeds>{
      .id = "jin-xin.prop-2.1",
      .source = "Jin and Xin 1995, Proposition 2.1",
      .statement = "For $A = aI$, (2.10) makes the reduced system dissipative.",
      .hypotheses = {admissible_gas(),
                     multiples_at_least_one("$λμ ≤ a$, for the spectral radii of $η″F′$ and $F′η″^{−1}$")},
      .conclusion = form_a2_is_non_negative("aI"),
      .generate = [](Draw& draw) {
        return GasWithSpeeds{draw_gas(draw, 1), {1 / draw.share()}};
      }};
}

}  // namespace

Claims jin_xin_proposition_2_1() { return {equal_speeds_dissipate()}; }

}  // namespace relaxcheck::detail
