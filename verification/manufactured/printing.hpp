// Formulas as text, in the notation of a language.
#pragma once

#include <map>
#include <optional>

#include "solver/detail/formula/expression.hpp"

namespace relaxcheck::detail {

struct Notation {
  /// After a floating-point number. None to write fractions.
  std::optional<std::string> number_suffix;
  /// An operator, or else the name of a function.
  std::string power = "^";
  /// With {0} < {1} for the condition, and then the two values.
  std::string choice = "if({0} < {1}, {2}, {3})";
  /// Before the name of a function, and of pi.
  std::string library;
  /// The names that are not the usual ones.
  std::map<Operation, std::string> functions;
};

struct PrintedFormulas {
  /// The name and the text of each term that later ones read.
  std::vector<std::pair<std::string, std::string>> terms;
  std::vector<std::string> results;
};

/// Of expressions in x, y, z and t. A term that is needed twice is named, and so is a part of a long line.
PrintedFormulas with_shared_terms(const std::vector<Expression>& expressions, const Notation& notation = {});

/// As one formula that relaxcheck reads. None if it would be longer than such a formula may be.
std::optional<std::string> in_one_formula(const Expression& expression);

/// Each {key} of the text is replaced by its value.
std::string filled_in(const std::string& text, const std::map<std::string, std::string>& values);

}  // namespace relaxcheck::detail
