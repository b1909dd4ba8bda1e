// Conservative restriction of cell averages to a coarser grid, at any ratio.
#pragma once

#include <algorithm>

#include "solver/detail/numbers/numbers.hpp"
#include "verification/convergence/grid_lines.hpp"

namespace relaxcheck::detail {

/// The integral of a line of cell averages from its start to edge `edge` of `coarse_cells` equal parts, in
/// units of a fine cell. Between fine edges it is the quintic through the six nearest partial sums, so that
/// grids need not nest and the restriction's own error is far below a second-order scheme's.
template <class T>
T partial_sum_at(const std::vector<T>& sums, std::size_t edge, std::size_t coarse_cells) {
  const std::size_t fine_cells = sums.size() - 1;
  const std::size_t whole = edge * fine_cells / coarse_cells;
  const std::size_t rest = edge * fine_cells % coarse_cells;
  if (rest == 0) return sums[whole];
  const std::size_t points = std::min<std::size_t>(6, sums.size());
  const std::size_t first = std::min(whole - std::min<std::size_t>(whole, 2), sums.size() - points);
  const T x = static_cast<T>(whole - first) + static_cast<T>(rest) / static_cast<T>(coarse_cells);
  T value = sums[whole];
  for (std::size_t i = 0; i < points; ++i) {
    T term = sums[first + i] - sums[whole];
    for (std::size_t k = 0; k < points; ++k) {
      if (k != i) term *= (x - static_cast<T>(k)) / (static_cast<T>(i) - static_cast<T>(k));
    }
    value += term;
  }
  return value;
}

/// Cell averages from values at the centres of a uniform grid, to the eighth order where it is periodic and
/// away from its ends. The weights are those of the series of delta / (2 asinh(delta / 2)).
template <class T>
std::vector<T> averaged(std::vector<T> values, const Grid<T>& grid, bool periodic) {
  const std::vector<T> weights =
      from_exact<T>(std::vector{ratio(1, 24), ratio(-17, 5760), ratio(367, 967680)});
  return along_each_axis(
      std::move(values), grid, grid, [&](const std::vector<T>& points, std::vector<T>& averages) {
        const std::size_t last = points.size() - 1;
        const std::size_t wrap = periodic ? last : 0;
        std::vector<T> differences = averages = points;
        for (const T& weight : weights) {
          const std::vector<T> lower = differences;
          for (std::size_t n = 0; n <= last; ++n) {
            differences[n] = lower[n > 0 ? n - 1 : wrap] - 2 * lower[n] + lower[n < last ? n + 1 : n - wrap];
            averages[n] += weight * differences[n];
          }
        }
      });
}

/// Both grids cut the same computational domain into equal parts.
template <class T>
std::vector<T> restricted(std::vector<T> values, const Grid<T>& fine, const Grid<T>& coarse) {
  std::vector<T> volumes(values.size());
  for (std::size_t n = 0; n < values.size(); ++n) {
    volumes[n] = fine.volume(fine.shape.index_of(n));
    values[n] *= volumes[n];
  }
  std::vector<T> sums;
  const auto gather = [&](const std::vector<T>& amounts, std::vector<T>& gathered) {
    sums.assign(amounts.size() + 1, T(0));
    for (std::size_t i = 0; i < amounts.size(); ++i) sums[i + 1] = sums[i] + amounts[i];
    for (std::size_t i = 0; i < gathered.size(); ++i)
      gathered[i] = partial_sum_at(sums, i + 1, gathered.size()) - partial_sum_at(sums, i, gathered.size());
  };
  values = along_each_axis(std::move(values), fine, coarse, gather);
  volumes = along_each_axis(std::move(volumes), fine, coarse, gather);
  for (std::size_t n = 0; n < values.size(); ++n) values[n] /= volumes[n];
  return values;
}

}  // namespace relaxcheck::detail
