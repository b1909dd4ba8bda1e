// The one place where round-off is allowed for.
#pragma once

#include <limits>
#include <numbers>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

/// The most that rounding can move a sum of `terms` values, each the result of one time step on data of the
/// given size. A two-stage MUSCL step rounds about 60 times on the way to one value, by epsilon / 2 each
/// time, and a stable step does not amplify those errors. Fractions get no allowance.
template <class T>
T round_off(const T& size, std::size_t terms = 1) {
  if constexpr (is_algebraic<T>) {
    return T(0);
  } else {
    constexpr std::size_t epsilons_per_step = 32;
    return std::numeric_limits<T>::epsilon() * size * static_cast<T>(epsilons_per_step * terms);
  }
}

/// How finely a program prints its results. By default it loses nothing.
struct OutputPrecision {
  /// A unit in the last digit of a number between 1 and 10.
  Exact resolution = 0;
  /// The size of the data that this was measured on. With a fixed number of decimals, smaller data gain
  /// nothing.
  Exact unit = 0;
  /// Whether it was seen not to print a fixed number of decimals.
  bool floating = false;

  /// Whether it has no more digits than single precision.
  bool single() const { return resolution >= ratio(1, 1'000'000); }

  template <class T>
  T size_of(const T& size) const {
    return resolution == 0 ? size : maximum(size, from_exact<T>(unit));
  }

  /// The same, for data that may be far smaller than those that it was measured on.
  template <class T>
  T size_in_any_units(const T& size) const {
    return floating ? size : size_of(size);
  }

  /// round_off, and what printing adds. `size` is one from size_of, or follows from one.
  template <class T>
  T allowance(const T& size, std::size_t terms) const {
    if (resolution == 0) return round_off(size, terms);
    return round_off(size, terms) + from_exact<T>(resolution) * size * static_cast<T>(terms);
  }

  /// What both are likely to do to a run, if the errors of successive steps add like a random walk.
  template <class T>
  T noise(const T& size, std::size_t steps) const {
    return allowance(size_of(size), 1) * T(std::ceil(std::sqrt(static_cast<double>(steps + 1))));
  }

  /// The same for a run that is printed at its end only. Single precision rounds at every step.
  template <class T>
  T noise_in_one_answer(const T& size, std::size_t steps) const {
    return single() ? noise(size, steps)
                    : T(OutputPrecision{}.noise(size, steps) + allowance(size_of(size), 1));
  }

  /// The most that printing can do to it. On a smooth slope, every step may round the same way.
  template <class T>
  T drift(const T& size, std::size_t steps) const {
    return from_exact<T>(resolution) * size_of(size) * static_cast<T>(steps) / 2;
  }
};

/// What rounding is likely to have done to a user's file. Its steps are not known; a wave that crosses the
/// grid takes a few for each cell.
inline double rounding_in_a_file(double size, std::size_t cells) {
  return OutputPrecision{}.noise(size, 4 * cells);
}

/// Half a unit in the last digit of the largest value.
inline double printing_in_a_file(double size, std::size_t digits) {
  return size == 0 ? 0 : std::pow(10.0, std::floor(std::log10(size)) + 1 - static_cast<double>(digits)) / 2;
}

/// What a shift by a share of the domain does to a field with this range, if it is about one wave.
inline double misplacement_in_a_file(double range, double share) { return std::numbers::pi * range * share; }

/// A user's scheme may round far worse than round_off allows. Smoothness indicators that are written as
/// quadratic forms cancel on nearly level data, which can cost up to half of the digits. So a miss below this
/// is weighed against what the scheme's rounding is measured to be, on the same data.
template <class T>
T worst_user_rounding(const T& size) {
  using std::sqrt;
  return size * sqrt(std::numeric_limits<T>::epsilon());
}

/// The runs that measure it, and how many times their largest scatter is then allowed.
inline constexpr int rounding_probes = 4;
inline constexpr int scatter_factor = 32;

/// A change counts as measured only if it is this many times what rounding could have done.
inline constexpr int clear_of_noise = 1000;

}  // namespace relaxcheck::detail
