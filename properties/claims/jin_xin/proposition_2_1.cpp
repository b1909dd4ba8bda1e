// Jin and Xin 1995, Proposition 2.1: when the reduced system on a line is dissipative.
#include "properties/claims/jin_xin/gas_states.hpp"

namespace relaxcheck::detail {
namespace {

Claim equal_speeds_dissipate(bool water) {
  return ClaimOn<GasWithSpeeds>{
      .id = water ? "jin-xin.prop-2.1.shallow-water" : "jin-xin.prop-2.1",
      .source = "Jin and Xin 1995, Proposition 2.1",
      .statement = "For $A = aI$, (2.10) makes the reduced system dissipative.",
      .hypotheses = {water ? admissible_water() : admissible_gas(),
                     multiples_at_least_one("$λμ ≤ a$, for the spectral radii of $η″F′$ and $F′η″^{−1}$")},
      .conclusion = form_a2_is_non_negative("aI"),
      .generate = [=](Draw& draw) {
        return GasWithSpeeds{water ? draw_water(draw, 1) : draw_gas(draw, 1), {1 / draw.share()}};
      }};
}

}  // namespace

Claims jin_xin_proposition_2_1() { return {equal_speeds_dissipate(false), equal_speeds_dissipate(true)}; }

}  // namespace relaxcheck::detail
