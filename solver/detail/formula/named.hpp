// The formulas that a name stands for.
#pragma once

#include "solver/detail/formula/formula.hpp"

namespace relaxcheck::detail {

std::vector<std::string> flux_names();

/// A named flux, or a formula in u.
Formula parse_flux(const std::string& text);

/// A formula in one variable, parsed once per thread. Text that looks like a misspelt one of `names` is
/// reported as that, and not as a syntax error.
Formula parse_name_or_formula(const std::string& text, const std::string& variable, const std::string& what,
                              const std::vector<std::string>& names);

bool is_in_a_name(char c);
/// Throws InputError unless it can name `what` in the formulas of a grid with so many axes.
void require_plain_name(const std::string& name, const std::string& what, std::size_t dimensions);
/// Whether the text of a formula has it.
bool has_name(const std::string& text, const std::string& name);
/// The text of a formula, with each of the names replaced by its meaning. Letter case counts as it does
/// there.
std::string with_names_replaced(const std::string& text, const std::vector<std::string>& names,
                                const std::vector<std::string>& meanings);

}  // namespace relaxcheck::detail
