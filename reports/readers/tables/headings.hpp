// What a heading says of its column.
#pragma once

#include "reports/readers/tables/table_reading.hpp"

namespace relaxcheck::detail {

/// `size` is a grid of a kind that the heading leaves open; `aside` is a timing, a count of steps or the
/// like.
enum class Meaning { unknown, grid, size, error, rate, counter, aside, label };

struct Heading {
  Meaning meaning = Meaning::unknown;
  GridKind grid = GridKind::cells;
  /// l1, l2 or linf, if it names one of these and nothing else.
  std::string norm;
  /// Whether it is a norm or "error", and names no quantity.
  bool bare = false;
  /// Whether it counts cells along one axis, as Nx does.
  bool along_an_axis = false;
};

Heading read_heading(const std::string& text);

}  // namespace relaxcheck::detail
