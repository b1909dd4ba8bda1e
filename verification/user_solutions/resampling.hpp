// The values of one grid at the places of another.
#pragma once

#include "verification/user_solutions/placement.hpp"

namespace relaxcheck::detail {

/// Along an axis, by the polynomial through the nearest values: a quintic, unless `most_points` is lower.
std::vector<double> interpolated(const std::vector<double>& values, Shape shape, std::size_t axis,
                                 const std::vector<double>& from, const std::vector<double>& to,
                                 std::size_t most_points = 6);

/// The values of a finer file, as they would be in a coarser one.
std::vector<double> resampled(const std::vector<double>& values, const PlacedFile& fine,
                              const PlacedFile& coarse, bool point_values);

}  // namespace relaxcheck::detail
