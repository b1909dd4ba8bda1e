// Numbers that are typed as formulas, such as 2*pi or 1/sqrt(3).
#pragma once

#include "solver/detail/formula/formula.hpp"

namespace relaxcheck::detail {

struct Constant {
  Exact value;
  /// If not, the value is right to 70 digits.
  bool exact = true;
};

/// None unless the text is a formula without a variable, whose value is finite.
std::optional<Constant> constant_of(std::string_view text);

}  // namespace relaxcheck::detail
