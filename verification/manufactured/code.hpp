// A manufactured solution and its forcing, as a file of source code.
#pragma once

#include "verification/manufactured/balance.hpp"

namespace relaxcheck::detail {

std::vector<std::string> language_names();

/// It compiles alone. Throws InputError for an unknown name of a language.
std::string manufactured_code(const FormulaState& solution, const std::string& name);

}  // namespace relaxcheck::detail
