// Named problems are sets of options, which the user's own options override.
#pragma once

#include "solver/detail/settings/options.hpp"

namespace relaxcheck::detail {

struct NamedProblem {
  std::string name;
  std::string description;
  Options options;
};

const std::vector<NamedProblem>& named_problems();

/// The options with those of their named problem, and with "data" saying where the initial data come from:
/// values, formula, pieces, sine, or the name of a flow of gas.
Options resolve_problem(const Options& given);

}  // namespace relaxcheck::detail
