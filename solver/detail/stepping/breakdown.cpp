#include "solver/detail/stepping/breakdown.hpp"

#include "solver/detail/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

std::string advice_after(const BrokenRun& run) {
  constexpr double slack = 1 + 1e-9;
  const Method& method = run.method;
  if (method.numerical_flux)
    return "the numerical flux may divide by zero, or be unstable at this Courant number";
  const bool upwind = !method.is_central();
  const bool offers_positivity =
      run.can_keep_positive && !method.positivity &&
      (!method.first_order() || method.stages() > 1 || run.speed_is_given || method.has_side_states());
  const bool full_step = method.first_order() && !method.local_speed;
  std::vector<std::string> advice;
  // The central scheme's dissipation stands in for the speed, and must be above the waves.
  const double courant = upwind ? run.courant : run.wave_courant;
  const double bound = !upwind ? std::min(to_double(method.beta), full_step ? 1 : 0.5) : full_step ? 1 : 0.5;
  if (courant > bound * slack)
    advice.push_back(remedy::shorten_the_step + brief(courant, 3) + ", above " + brief(bound));
  if (!upwind && method.beta > (full_step ? Exact(1) : ratio(1, 2)))
    advice.emplace_back(remedy::lower_the_beta);
  if (offers_positivity)
    advice.push_back(std::string(remedy::keep_positive) + (method.relaxing() ? remedy::if_relaxed : "") +
                     (method.relaxing() && !run.speeds_are_equal ? " and" : "") +
                     (run.speeds_are_equal ? "" : remedy::if_one_speed));
  const bool speed_matters = (upwind || method.relaxing()) && run.speed_is_given && !method.positivity;
  if (speed_matters && (run.wave_courant > run.courant * slack || (run.is_system && !offers_positivity)))
    advice.emplace_back(remedy::raise_the_speed);
  if (offers_positivity || method.positivity) return joined(advice, "; ");
  if (!method.first_order())
    advice.emplace_back(method.limiter.kind == kind_of<Minmod> ? remedy::take_first_order
                                                               : remedy::take_minmod);
  if (method.relaxing()) advice.emplace_back(remedy::take_relaxed);
  return joined(advice, "; ");
}

}  // namespace relaxcheck::detail
