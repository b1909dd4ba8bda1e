// The names that a user's formulas may use: a law's variables, the position, and given coefficients.
#pragma once

#include "solver/detail/formula/expression.hpp"
#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

inline const std::vector<std::string> space_and_time{"x", "y", "z", "t"};

class Vocabulary {
 public:
  /// A name that is there already keeps its meaning.
  Vocabulary& add(const std::string& name, const Expression& meaning);
  /// The conserved variables, which are the first of a formula's own. A fluid also has its primitive ones,
  /// their usual letters, and its parameters.
  Vocabulary& add_state(const LawSpec& law);
  /// The law's axes, as the variables from `first` on; and its coefficients, with slopes such as v_x.
  Vocabulary& add_position(const LawSpec& law, std::size_t first);

  /// It keeps its text. Throws InputError, in which `what` names it.
  Formula parse(const std::string& text, const std::string& what) const;
  /// Whether the text has one of the names.
  bool occurs_in(const std::string& text) const;

 private:
  std::vector<std::string> names_;
  std::vector<Expression> meanings_;
};

/// From NAME=FORMULA for each, with semicolons between them. Throws InputError.
std::vector<GivenCoefficient> parse_coefficients(const std::string& text, const LawSpec& law);

/// Whether the text of a formula has a slope of the coefficient.
bool has_slope_of(const std::string& text, const std::string& coefficient);

/// The conserved variables of a primitive state.
std::vector<Expression> conserved_expressions(const LawSpec& law, std::vector<Expression> state);
/// The flux along an axis, of a conserved state at a position.
std::vector<Expression> flux_expressions(const LawSpec& law, std::size_t axis, std::vector<Expression> state,
                                         const std::vector<Expression>& position);

/// A quantity that must stay above zero, in the conserved variables.
struct Bounded {
  std::string name;
  Formula formula;
};
std::vector<Bounded> positive_quantities(const LawSpec& law);

}  // namespace relaxcheck::detail
