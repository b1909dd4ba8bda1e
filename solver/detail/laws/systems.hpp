// The systems that the solver knows. Each is invariant under rotation, and gives its flux along the first
// axis only.
#pragma once

#include <tuple>

#include "solver/detail/laws/euler.hpp"
#include "solver/detail/laws/shallow_water.hpp"

namespace relaxcheck::detail {

using Systems = std::tuple<Euler<1>, Euler<2>, Euler<3>, ShallowWater<1>, ShallowWater<2>>;

inline constexpr std::size_t system_count = std::tuple_size_v<Systems>;

/// Calls `action.operator()<System>(index)` for each system.
template <class Action>
constexpr void for_each_system(Action action) {
  [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    (action.template operator()<std::tuple_element_t<Index, Systems>>(Index), ...);
  }
  (std::make_index_sequence<system_count>{});
}

}  // namespace relaxcheck::detail
