// Cell entropy inequalities of whole first-order steps, after Tang and Wu.
#include "properties/claims/families/entropy_pairs.hpp"

namespace relaxcheck::detail {
namespace {

Claim fully_discrete(FaceScheme scheme, const std::string& flux_text,
                     const HypothesisOn<LineSetting>& bound) {
  return LineClaim{
      .id = "tang-wu." + name_of(scheme),
      .source = "Derived here, in the spirit of Tang and Wu; it is not quoted from their paper",
      .statement = "A first-order " + name_of(scheme) +
                   " step (4.1) of Jin and Xin has a cell entropy inequality, for any $ε$, with " +
                   flux_text + ".",
      .hypotheses = {method_is("the relaxing first-order " + name_of(scheme) + " scheme, with forward Euler",
                               [=](const Method& m) {
                                 return m.relaxing() && m.scheme == scheme && m.first_order() &&
                                        m.time == TimeScheme::euler;
                               }),
                     convex_entropy(), bound},
      .conclusion = fully_discrete_entropy(),
      .generate = [=](Draw& draw) {
        const Method method =
            method_of(scheme, "none", TimeScheme::euler, scheme == FaceScheme::upwind ? 1 : draw.share());
        LineCase input = draw_entropy_case(draw, method, method.beta * draw.share());
        set_stiffness(input, power_of(4, draw.integer(-5, 5)));
        return input;
      }};
}

}  // namespace

Claims tang_wu_fully_discrete_entropy() {
  return {fully_discrete(FaceScheme::upwind, "$Q_{j+1/2} = c(G_j − H_{j+1})$", courant_at_most(1)),
          fully_discrete(FaceScheme::central, "$Q_{j+1/2} = (q_j + q_{j+1})/2 − β(η_{j+1} − η_j)/(2λ)$",
                         courant_at_most("$ν ≤ β ≤ 1$", [](const LineSetting& input) {
                           return stability_bound(input.method());
                         }))};
}

}  // namespace relaxcheck::detail
