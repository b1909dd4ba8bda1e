// Sums and norms of cell values. Each is NaN if any value is.
#pragma once

#include <array>
#include <vector>

#include "solver/detail/grid/grid.hpp"
#include "solver/detail/numbers/numbers.hpp"
#include "solver/detail/ranks/reductions.hpp"

namespace relaxcheck::detail {

/// The larger of the two, or whichever is not finite.
template <class T>
T larger_or_nan(const T& a, const T& b) {
  return !is_finite(a) || b < a ? a : b;
}

template <class T>
T largest_magnitude(const std::vector<T>& values) {
  T largest(0);
  for (const T& value : values) largest = larger_or_nan(largest, magnitude(value));
  return largest;
}

template <class T>
T sum_of(const std::vector<T>& values) {
  T sum(0);
  for (const T& value : values) sum = sum + value;
  return sum;
}

/// On a periodic grid.
template <class T>
T total_variation(const std::vector<T>& u) {
  T sum(0);
  for (std::size_t j = 0; j < u.size(); ++j) sum = sum + magnitude(T(u[(j + 1) % u.size()] - u[j]));
  return sum;
}

/// The sum of |a - b| over the cells.
template <class T>
T summed_distance(const std::vector<T>& a, const std::vector<T>& b) {
  T sum(0);
  for (std::size_t j = 0; j < a.size(); ++j) sum = sum + magnitude(T(a[j] - b[j]));
  return sum;
}

template <class T>
T largest_difference(const std::vector<T>& a, const std::vector<T>& b) {
  T largest(0);
  for (std::size_t j = 0; j < a.size(); ++j) largest = larger_or_nan(largest, magnitude(T(a[j] - b[j])));
  return largest;
}

inline const std::vector<std::string> norm_names{"l1", "l2", "linf"};

/// The L1, L2 and maximum norms of a - b, with value n weighted by `volume_of(n)`.
template <class T, class Volume>
std::array<T, 3> weighted_norms(Volume volume_of, const std::vector<T>& a, const std::vector<T>& b,
                                const Slab& slab = {}) {
  using std::sqrt;
  const T largest = largest_magnitude(from_all_slabs<T>(slab, {largest_difference(a, b)}));
  if (largest == 0) return {T(0), T(0), largest};
  const std::vector<T> sums = in_turn<T>(slab, {T(0), T(0)}, [&](std::vector<T>& totals) {
    for (std::size_t n = 0; n < a.size(); ++n) {
      const T volume = volume_of(n);
      const T error = magnitude(T(a[n] - b[n]));
      totals[0] += volume * error;
      totals[1] += volume * square(T(error / largest));  // scaled, so that a tiny error does not underflow
    }
  });
  return {sums[0], largest * sqrt(sums[1]), largest};
}

template <class T>
std::array<T, 3> error_norms(const Grid<T>& grid, const std::vector<T>& a, const std::vector<T>& b) {
  return weighted_norms([&](std::size_t n) { return grid.volume(grid.shape.index_of(n)); }, a, b, grid.slab);
}

}  // namespace relaxcheck::detail
