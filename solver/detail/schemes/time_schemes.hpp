// The time schemes that have a name. A new one is its pair, and a line in time_schemes.cpp or
// stiff_pairs.cpp.
#pragma once

#include <algorithm>

#include "solver/detail/schemes/imex_pair.hpp"

namespace relaxcheck::detail {

/// A place in the list of time schemes, which starts with those that the theorems are about; or a user's
/// pair.
enum class TimeScheme : std::size_t {
  euler,
  euler_lw,
  jin_rk2,
  tang_rk2,
  tang_damped,
  rk3,
  hancock,
  user_pair = ~std::size_t{0}
};

struct TimeSchemeModel {
  /// Of a user's pair, the whole text of tableau_text.hpp.
  std::string name;
  ImexPair pair;
  /// For a member of a family: the pair for another alpha.
  ImexPair (*with_alpha)(const Exact&) = nullptr;
  std::vector<StageRule> rules = stage_rules(pair);
  std::size_t transports = static_cast<std::size_t>(
      std::ranges::count_if(rules, [](const StageRule& rule) { return rule.weight != 0; }));
};

const std::vector<TimeSchemeModel>& time_scheme_models();

}  // namespace relaxcheck::detail
