// Tang II, (3.9): the order of the damped splitting scheme.
#include "properties/claims/families/time_schemes.hpp"

namespace relaxcheck::detail {

Claims tang_2_splitting_scheme() {
  return {second_order_time_scheme(
      {.id = "tang-2.rk2-order",
       .source = "Tang II, (3.9)",
       .statement = "With $α = −1$ and $γ = 0$, the splitting scheme is second order in time.",
       .expected = Verdict::refuted},
      TimeScheme::tang_damped)};
}

}  // namespace relaxcheck::detail
