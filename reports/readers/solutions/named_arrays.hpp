// A solution from arrays that have names and shapes, and no stated roles, as in HDF5 and .npz.
#pragma once

#include <functional>

#include "reports/readers/solutions/lattice.hpp"

namespace relaxcheck::detail {

struct NamedArray {
  /// With its groups, as in flow/rho.
  std::string path;
  std::vector<std::size_t> shape;
  /// The name of each axis, if the format gives those.
  std::vector<std::string> axes;
  std::size_t digits = lossless_digits;
  /// With the first index running fastest.
  std::function<std::vector<double>()> read;
};

/// Arrays named x, y and z hold the centres or the edges. The others are fields, unless the hints pick some.
SolutionFile from_named_arrays(SolutionFile file, const std::vector<NamedArray>& arrays,
                               const SolutionHints& hints);

}  // namespace relaxcheck::detail
