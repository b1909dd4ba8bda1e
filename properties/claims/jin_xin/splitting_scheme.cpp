// Jin and Xin 1995, (3.19): the order and the stability of the splitting scheme.
#include "properties/claims/families/report_figures.hpp"
#include "properties/claims/families/time_schemes.hpp"

namespace relaxcheck::detail {

Claims jin_xin_splitting_scheme() {
  Claim always_stable =
      stable_time_scheme({.id = "jin-xin.rk2-stable",
                          .source = "Jin and Xin 1995, the sentence after (3.19), without the remark that "
                                    "follows it and excludes Δt near ε",
                          .statement = "Under the CFL condition, (3.19) is stable whatever $ε$.",
                          .expected = Verdict::refuted},
                         TimeScheme::jin_rk2, 0);
  always_stable.illustrate = stability_figures;
  return {second_order_time_scheme({.id = "jin-xin.rk2-order",
                                    .source = "Jin and Xin 1995, (3.19)",
                                    .statement = "The splitting scheme (3.19) is second order in time."},
                                   TimeScheme::jin_rk2),
          always_stable,
          stable_time_scheme({.id = "jin-xin.rk2-stable.stiff",
                              .source = "Jin and Xin 1995, the remark on (3.19), made precise here",
                              .statement = "The splitting scheme (3.19) is stable when the source is stiff."},
                             TimeScheme::jin_rk2, 3)};
}

}  // namespace relaxcheck::detail
