// Exact solutions on a line, each given by its primitive in x. A cell average is a difference of two values
// of the primitive, so it needs no quadrature; the guard digits of Wide absorb the cancellation.
#pragma once

#include <functional>

#include "solver/detail/formula/formula.hpp"

namespace relaxcheck::detail {

/// One value for each conserved quantity.
using Primitive = std::function<std::vector<Wide>(const Wide& x)>;

/// mean + amplitude sin(2 pi (x - origin) / period).
struct SineWave {
  Exact mean;
  Exact amplitude;
  Exact origin = 0;
  Exact period = 1;
};

/// When characteristics first cross; infinite if they never do.
double breaking_time(const Formula& flux, const SineWave& wave);

/// By characteristics, for any flux, before the breaking time.
Primitive sine_primitive(const Formula& flux, const SineWave& wave, const Exact& time, Precision precision);

/// The entropy solution for any flux, convex or not, with the jump at x = 0, for a time above 0.
Primitive scalar_riemann_primitive(const Formula& flux, const Exact& left, const Exact& right,
                                   const Exact& time, Precision precision = Precision::high);

}  // namespace relaxcheck::detail
