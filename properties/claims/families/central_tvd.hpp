// What the claims on the variation of Tang's relaxed central scheme share.
#pragma once

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

/// With Tang's own time scheme.
inline Method central_rk2(const std::string& limiter, const Exact& beta) {
  return method_of(FaceScheme::central, limiter, TimeScheme::tang_rk2, beta);
}

/// A relaxed central scheme never reads c, so with c = sup |f'| the Courant number is lambda sup |f'|.
LineCase draw_central(Draw& draw, const Method& method, const Exact& bound);

/// The result of the first Runge-Kutta stage of the sound solver.
std::vector<Exact> first_stage(const LineCase& input);
/// Both stages must meet the theorem's bound, so the range of f' takes in the first one's result.
Exact wave_courant_of_both_stages(const LineCase& input, const std::vector<Exact>& stage);

/// Steps of hill climbing that find the rare rise in variation.
inline constexpr std::size_t variation_climb = 40;
inline void refit_speed(LineCase& input) { fit_speed(input); }

}  // namespace relaxcheck::detail
