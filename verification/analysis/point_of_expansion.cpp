#include "verification/analysis/point_of_expansion.hpp"

#include "verification/analysis/formal_order.hpp"
#include "verification/consistent_flux.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

Exact slope_at_state(const AnalysisSpec& spec) {
  if (!spec.flux) return 1;
  const Expansion expansion({1, 1, 1});
  const auto flux_at = [&](int sign) {
    std::vector<Rational> u(highest_formal_order + 2);
    std::tie(u[0], u[1]) = std::pair(Rational(spec.state), Rational(sign));
    return SeriesScheme{.flux = spec.flux}.flux_at(PowerSeries(u));
  };
  const PowerSeries right = flux_at(1);
  const PowerSeries left = flux_at(-1);
  for (long k = 0; k <= static_cast<long>(highest_formal_order); ++k) {
    if (!(right[k] - left[k] * Rational(k % 2 == 0 ? 1 : -1)).without_noise(expansion.noise).is_zero())
      throw NoExpansion(
          advised("the flux has a kink at u = " + brief(spec.state) + ", the point of expansion",
                  remedy::choose_state));
  }
  return right[1].top().leading_coefficient();
}

void refuse_kink_at_state(const AnalysisSpec& spec, const Exact& speed) {
  if (!spec.flux || !spec.method.numerical_flux) return;
  const auto law = make_law<High>(scalar_law(spec.flux));
  for (const Instruction& step : spec.method.numerical_flux->instructions) {
    using enum Operation;
    if (step.operation != abs && step.operation != min && step.operation != max && step.operation != if_less)
      continue;
    Program gap = *spec.method.numerical_flux;
    gap.instructions.push_back({step.operation == abs ? negate : subtract, step.operands});
    const auto is_zero_at = [&](const Exact& u) {
      return magnitude(on_constant_data(std::make_shared<const Program>(gap), *law, {from_exact<High>(u)},
                                        from_exact<High>(speed),
                                        from_exact<High>(spec.courant / speed))[0]) <=
             round_off(from_exact<High>(speed * (1 + magnitude(u))));
    };
    if (is_zero_at(spec.state) &&
        !(is_zero_at(spec.state - ratio(1, 101)) && is_zero_at(spec.state + ratio(1, 101))))
      throw NoExpansion(
          advised("the numerical flux has a kink at u = " + brief(spec.state) + ", the point of expansion",
                  remedy::choose_state));
  }
}

}  // namespace relaxcheck::detail
