// A user's solution on a Cartesian grid, as its file has it.
#pragma once

#include "reports/records/solution.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t lossless_digits = 17;

struct SolutionFile {
  /// What messages call it.
  std::string name;
  std::vector<std::size_t> counts;  // of values along each axis
  /// Increasing, for each axis; none if the file has none.
  std::vector<std::vector<double>> positions;
  /// The same for the edges of the cells, if the file has those.
  std::vector<std::vector<double>> edges;
  /// A name is empty where the file gives none.
  std::vector<Column> fields;
  std::optional<double> time;
  /// The most significant digits that any value has.
  std::size_t digits = lossless_digits;
  /// Whether it is an array that does not say which index is x. The first is taken for it.
  bool open_index_order = false;
  /// Whether it is columns of text.
  bool is_text = false;
  std::vector<std::string> warnings;
};

/// The same values, with the last axis running fastest in place of the first.
inline std::vector<double> with_axes_reversed(const std::vector<double>& values,
                                              const std::vector<std::size_t>& counts) {
  std::vector<double> turned(values.size());
  for (std::size_t n = 0; n < values.size(); ++n) {
    std::size_t place = 0;
    std::size_t rest = n;
    for (const std::size_t count : counts) {
      place = place * count + rest % count;
      rest /= count;
    }
    turned[place] = values[n];
  }
  return turned;
}

}  // namespace relaxcheck::detail
