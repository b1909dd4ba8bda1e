// What theory says against a run's settings.
#pragma once

#include "solver/detail/schemes/method.hpp"

namespace relaxcheck::detail {

/// Summed over the axes.
struct CourantNumbers {
  double relaxation = 0;  // of the largest relaxation speed
  double waves = 0;       // of the fastest wave
};

/// The largest Courant number at which the relaxed upwind scheme is known to be TVD.
Exact upwind_tvd_bound(const Method& method);

/// Warnings, each with its remedy.
std::optional<std::string> advice_on_speed(const Method& method, double speed, double fastest_wave);
std::vector<std::string> advice_on(const Method& method, const CourantNumbers& courant, double dt);

}  // namespace relaxcheck::detail
