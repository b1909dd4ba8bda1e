#include "verification/advice.hpp"

#include "verification/amplification.hpp"

namespace relaxcheck::detail {

Exact upwind_tvd_bound(const Method& method) {
  if (method.first_order() || method.time == TimeScheme::euler_lw) return 1;
  return method.limiter.kind == kind_of<Minmod> ? ratio(2, 3) : ratio(1, 2);
}

std::vector<std::string> advice_on(const Method& method, const CourantNumbers& courant, double dt) {
  constexpr double slack = 1 + 1e-9;
  std::vector<std::string> warnings;
  const bool upwind = method.scheme == FaceScheme::upwind;
  const double bound = to_double(upwind                 ? upwind_tvd_bound(method)
                                 : method.first_order() ? method.beta
                                                        : Exact(1));
  const double number = upwind ? courant.relaxation : courant.waves;
  if (number > bound * slack) {
    warnings.push_back("the Courant number " + brief(number) + " is past this scheme's CFL bound " +
                       brief(bound) + ", so it may oscillate or blow up; lower --cfl or --dt");
  }
  if (!upwind && (method.beta > 1 || (method.beta == 1 && !method.first_order()))) {
    warnings.emplace_back(
        "the central scheme is unstable for beta above 1, and with a limiter loses its order at 1; lower "
        "--beta");
  }
  if (!method.relaxing() || !method.two_stage()) return warnings;
  if (method.source_weights().alpha == 0) {
    warnings.emplace_back(
        "with alpha = 0 the second source stage is explicit, and has no stiff limit; use another --alpha");
  }
  Method model = method;
  model.scheme = FaceScheme::upwind;
  const double stiffness = std::clamp(dt / to_double(method.epsilon), 1e-6, 1e6);
  if (grows(model, stiffness, std::clamp(courant.relaxation, 1e-3, 1.0))) {
    warnings.push_back("dt/epsilon = " + brief(stiffness) + " lies in the unstable band of " +
                       name_of(method.time) + "; keep dt/epsilon at 3 or more, or use --time tang-damped");
  }
  return warnings;
}

}  // namespace relaxcheck::detail
