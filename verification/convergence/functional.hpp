// The discretisation error of a result, from its values on three grids at a time. Celik et al. 2008,
// section 2.2.
#pragma once

#include "verification/convergence/table.hpp"

namespace relaxcheck::detail {

struct Sample {
  std::optional<std::size_t> cells;
  High step;
  High value;
};

/// The samples go from coarse to fine. A change at or below `floor` is round-off.
Functional analyse_functional(const std::string& label, const std::vector<Sample>& samples, const High& floor,
                              const std::optional<Expectation>& expected);

}  // namespace relaxcheck::detail
