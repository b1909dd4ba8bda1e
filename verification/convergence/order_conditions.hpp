// The order conditions of a pair of tableaux, up to order 4: one for each rooted tree, with each node given
// to one of the two. Kennedy and Carpenter 2003.
#pragma once

#include "solver/detail/schemes/imex_pair.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t highest_condition = 4;

enum class Coupling { explicit_only, implicit_only, any };

struct OrderCondition {
  std::size_t order = 0;
  Coupling coupling = Coupling::any;
  /// Such as "b_e.(A_i c_e) = 1/6".
  std::string text;
  Exact value;
  /// What the rounding of the entries can do to it.
  Exact allowance;
  bool holds = false;
};

/// By order; within one, those of each tableau alone come first.
std::vector<OrderCondition> order_conditions(const ImexPair& pair);
std::size_t order_of(const std::vector<OrderCondition>& conditions, Coupling coupling);

}  // namespace relaxcheck::detail
