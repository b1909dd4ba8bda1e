// Tang I, (4.1) and (4.2): the limit of small epsilon.
#include "properties/claims/families/relaxed_limit.hpp"

namespace relaxcheck::detail {

Claims tang_1_relaxed_limit() {
  return {relaxed_limit_of("tang-1.relaxed-limit", "Tang I, (4.1) and (4.2)",
                           "the upwind or central scheme, with tang-rk2 or tang-damped",
                           {FaceScheme::upwind, FaceScheme::central},
                           {TimeScheme::tang_damped, TimeScheme::tang_rk2})};
}

}  // namespace relaxcheck::detail
