// Jin and Xin 1995, (4.11): the order of the one-step MUSCL scheme.
#include "properties/claims/families/smooth_order.hpp"

namespace relaxcheck::detail {

Claims jin_xin_euler_lw_order() {
  return {order_on_smooth_data({.id = "jin-xin.euler-lw-order",
                                .source = "Jin and Xin 1995, (4.11) and Theorem 4.2",
                                .statement = "The scheme (4.11) is second order.",
                                .expected = Verdict::refuted},
                               method_of(FaceScheme::upwind, "van-leer", TimeScheme::euler_lw), 2)};
}

}  // namespace relaxcheck::detail
