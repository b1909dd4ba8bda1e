// A nonlinear step multiplies the digits of a fraction, and its cost grows with their square.
#pragma once

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

inline constexpr double most_fraction_work = 2e10;

inline double fraction_work(const Exact& value) { return square(static_cast<double>(bit_size(value))); }

}  // namespace relaxcheck::detail
