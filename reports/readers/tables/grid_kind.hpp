// What the column that tells one grid from another holds.
#pragma once

#include <array>

namespace relaxcheck::detail {

/// In order of preference, where a table has several.
enum class GridKind { h, cells, dt, epsilon, unknowns, level };

/// Whether a finer grid has a smaller value.
constexpr bool is_a_width(GridKind kind) {
  return kind == GridKind::h || kind == GridKind::dt || kind == GridKind::epsilon;
}

inline constexpr std::array grid_kind_names{"h", "cells", "dt", "epsilon", "unknowns", "level"};

}  // namespace relaxcheck::detail
