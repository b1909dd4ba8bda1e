#include "verification/advice.hpp"

#include "solver/detail/schemes/numerical_flux.hpp"
#include "verification/amplification.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

Exact upwind_tvd_bound(const Method& method) {
  if (method.first_order() || (method.time == TimeScheme::euler_lw && !method.local_speed)) return 1;
  return method.limiter.kind == kind_of<Minmod> && !method.local_speed ? ratio(2, 3) : ratio(1, 2);
}

std::optional<std::string> advice_on_speed(const Method& method, double speed, double fastest_wave) {
  const bool matters = method.numerical_flux
                           ? method.numerical_flux->uses_variable(
                                 is_two_point(*method.numerical_flux) ? +two_point_speed : +face_speed)
                           : method.scheme == FaceScheme::upwind || method.relaxing();
  if (method.positivity && fastest_wave > speed)
    return advised("the relaxation speed " + brief(speed) + " is below the fastest wave, " +
                       brief(fastest_wave) + ", so positivity takes each step in parts at a higher speed",
                   remedy::raise_speed);
  if (!matters || !(fastest_wave > speed * (1 + 1e-3))) return std::nullopt;
  return advised("the subcharacteristic condition fails: the relaxation speed is " + brief(speed) +
                     " and the fastest wave " + brief(fastest_wave),
                 remedy::raise_speed);
}

std::vector<std::string> advice_on(const Method& method, const CourantNumbers& courant, double dt) {
  constexpr double slack = 1 + 1e-9;
  std::vector<std::string> warnings;
  if (method.numerical_flux) return warnings;
  const bool upwind = !method.is_central();
  const double bound =
      to_double(method.limiter.wide() || (upwind && method.time == TimeScheme::hancock) ? Exact(1)
                : upwind               ? upwind_tvd_bound(method)
                : method.first_order() ? method.beta
                                       : Exact(1));
  const double number = method.scheme == FaceScheme::upwind ? courant.relaxation : courant.waves;
  if (number > bound * slack) {
    warnings.push_back(advised("the Courant number " + brief(number) + " is past this scheme's CFL bound " +
                                   brief(bound) + ", so it may oscillate or blow up",
                               remedy::lower_step));
  }
  const double positive_bound =
      method.first_order() && !method.local_speed && !method.has_side_states() ? 1 : 0.5;
  if (method.positivity && (upwind ? courant.relaxation > positive_bound * slack
                                   : to_double(method.beta) > positive_bound ||
                                         courant.relaxation > to_double(method.beta) * slack)) {
    warnings.push_back(advised("positivity is sure only up to a Courant number of " + brief(positive_bound) +
                                   (upwind ? "" : ", and for a beta between the two"),
                               remedy::lower_step));
  }
  if (!upwind && (method.beta > 1 || (method.beta == 1 && !method.first_order()))) {
    warnings.emplace_back(
        advised("the central scheme is unstable for beta above 1, and with a limiter loses its order at 1",
                remedy::lower_beta));
  }
  // Motamed, Macdonald and Ruuth 2011.
  if (method.limiter.wide() && method.stages() < 3)
    warnings.push_back(advised(
        name_of(method.limiter) + " is stable with " + method.time_name() + " for very short steps only",
        remedy::use_rk3));
  if (!method.relaxing() || (method.stages() == 1 && !method.has_stiff_pair())) return warnings;
  if (method.alpha == Exact(0)) {
    warnings.emplace_back(advised(
        "with alpha = 0 the second source stage is explicit, and has no stiff limit", remedy::change_alpha));
  }
  Method model = method;
  model.scheme = FaceScheme::upwind;
  const double stiffness = std::clamp(dt / to_double(method.epsilon), 1e-6, 1e6);
  if (grows(model, stiffness, std::clamp(courant.relaxation, 1e-3, 1.0))) {
    warnings.push_back(
        advised("dt/epsilon = " + brief(stiffness) + " lies in the unstable band of " + method.time_name(),
                method.has_stiff_pair() ? remedy::lower_step : remedy::leave_the_band));
  }
  return warnings;
}

}  // namespace relaxcheck::detail
