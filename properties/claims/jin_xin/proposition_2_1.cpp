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

// Chen, Levermore and Liu's interlacing, where each of the speeds -c and c comes three times.
Claim speeds_interlace() {
  return ClaimOn<GasWithSpeeds>{
      .id = "jin-xin.interlacing",
      .source = "Jin and Xin 1995, Proposition 2.1, remark (iii), which doubts it in general",
      .statement = "Under (2.10), the speeds of the law lie between those of the relaxation system.",
      .hypotheses = {admissible_gas(),
                     multiples_at_least_one("$λμ ≤ a$, for the spectral radii of $η″F′$ and $F′η″^{−1}$")},
      .conclusion = ConclusionOn<GasWithSpeeds>::analytic(
          "no eigenvalue of $F′$ has a square above $a$",
          []<class T>(CaseChecker<T>& checker, const GasWithSpeeds& input) {
            const GasMatrices<T> gas = input.on_a_line<T>();
            const T a = std::ranges::min(multiples_of_radii(input, gas));
            checker.at_most("square of the fastest wave", square(largest_magnitude(gas.wave_speeds())), a, a,
                            4);
          }),
      .generate =
          [](Draw& draw) {
            return GasWithSpeeds{draw_gas(draw, 1), {1 / draw.share()}};
          },
      .counts = {500, 50}};
}

}  // namespace

Claims jin_xin_proposition_2_1() {
  return {equal_speeds_dissipate(false), equal_speeds_dissipate(true), speeds_interlace()};
}

}  // namespace relaxcheck::detail
