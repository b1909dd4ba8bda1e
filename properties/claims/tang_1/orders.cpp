// Tang I: the order of its splitting scheme in time, and of its MUSCL scheme in space.
#include "properties/claims/families/smooth_order.hpp"
#include "properties/claims/families/time_schemes.hpp"

namespace relaxcheck::detail {

Claims tang_1_orders() {
  return {
      second_order_time_scheme(
          {.id = "tang-1.rk2-order",
           .source = "Tang I, (3.5)",
           .statement = "With $α = 1$ and $γ = −2$, the splitting scheme is second order in time.",
           .expected = Verdict::refuted},
          TimeScheme::tang_rk2),
      order_on_smooth_data(
          {.id = "tang-1.muscl-order",
           .source =
               "Tang I, the remark after Theorem 2; section 4 itself claims consistency only, which is true",
           .statement = "The central MUSCL scheme, with $β = 1$ as printed, is second-order accurate.",
           .expected = Verdict::refuted},
          method_of(FaceScheme::central, "van-leer", TimeScheme::tang_rk2, 1), 2)};
}

}  // namespace relaxcheck::detail
