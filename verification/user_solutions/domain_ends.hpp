// Where the domain ends along an axis, by the positions in a user's files.
#pragma once

#include "verification/user_solutions/placement.hpp"

namespace relaxcheck::detail {

/// Within so many cells, a position counts as a centre, a node or an end.
inline constexpr double position_slack = 0.12;
inline constexpr std::size_t most_ghosts = 8;

/// From each end of the domain to the nearest value, in cells.
using Insets = std::array<double, 2>;
inline constexpr Insets at_centres{0.5, 0.5};
/// With both ends, without one as on a periodic grid, and without either.
inline constexpr std::array<Insets, 4> at_nodes{{{0, 0}, {0, 1}, {1, 0}, {1, 1}}};

inline bool is_near(double a, double b) { return std::abs(a - b) <= position_slack; }
inline bool is_near(const Insets& a, const Insets& b) { return is_near(a[0], b[0]) && is_near(a[1], b[1]); }
inline double spacing_of(const std::vector<double>& x) {
  return (x.back() - x.front()) / static_cast<double>(x.size() - 1);
}
Insets insets_of(const std::vector<double>& x, const std::array<double, 2>& ends);

/// What rounding, in the file or in the program that summed them, can have done to its positions.
double slack_of(const SolutionFile& file, std::size_t axis);
bool is_even(const SolutionFile& file, std::size_t axis);

struct DomainEnds {
  std::array<double, 2> ends{0, 1};
  /// How far they may be from the true ones.
  double error = 0;
  std::string note;
};

/// For files from coarse to fine. An end whose digits are those of a simple number, such as 2 pi, is that
/// number.
DomainEnds common_ends(const std::vector<SolutionFile>& files, std::size_t axis);

/// Throws InputError, with the likeliest cause, for a file that does not cover the domain.
[[noreturn]] void refuse_extent(const SolutionFile& file, std::size_t axis,
                                const std::array<double, 2>& ends);

}  // namespace relaxcheck::detail
