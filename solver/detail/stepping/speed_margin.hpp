// How far an automatic relaxation speed is above the waves.
#pragma once

#include <cmath>

namespace relaxcheck::detail {

/// A little above a wave's speed, with few digits, so that the speed seldom changes and fractions stay short.
/// 1 where nothing moves.
inline double speed_above(double wave) {
  if (wave == 0) return 1;
  int exponent = 0;
  const double significand = std::frexp(1.05 * wave, &exponent);
  return std::ldexp(std::ceil(64 * significand) / 64, exponent);
}

}  // namespace relaxcheck::detail
