// Tang I, Theorem 4: the entropy inequality of the first-order central scheme.
#include "properties/claims/families/entropy_pairs.hpp"

namespace relaxcheck::detail {
namespace {

Claim first_order_central_has_entropy() {
  return LineClaim{
      .id = "tang-1.thm-4",
      .source = "Tang I, Theorem 4",
      .statement = "The first-order central scheme has the semi-discrete entropy inequality.",
      .hypotheses = {method_is(
                         "the first-order central scheme",
                         [](const Method& m) { return m.scheme == FaceScheme::central && m.first_order(); }),
                     beta_is_one(), convex_entropy(), not_needed(subcharacteristic()), courant_at_most(1)},
      .conclusion = semi_discrete_entropy(),
      .generate = [](Draw& draw) {
        return draw_entropy_case(draw, method_of(FaceScheme::central, "none", TimeScheme::euler, 1),
                                 draw.share());
      }};
}

}  // namespace

Claims tang_1_theorem_4() { return {first_order_central_has_entropy()}; }

}  // namespace relaxcheck::detail
