#include "properties/grids/totals.hpp"

#include "properties/grids/hypotheses.hpp"
#include "solver/detail/laws/vocabulary.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

// The position comes first in the factors, and the fields after it.
Total total_from(const std::string& text, const LawSpec& law) {
  const std::size_t size = law.components();
  std::vector<Expression> meanings = Expression::variables(size, 4);
  std::ranges::copy(Expression::variables(3), std::back_inserter(meanings));
  const Expression density(
      Vocabulary().add_position(law, size).add_state(law).parse(text, "a conserved total"), meanings);
  Total total{text};
  for (std::size_t c = 0; c < size; ++c) {
    const Formula factor = density.derivative(4 + c).formula(text);
    for (std::size_t other = 0; other < size; ++other) {
      if (factor->uses_variable(4 + other))
        throw InputError("a conserved total must be linear in the conserved variables, unlike " +
                         in_quotes(text));
    }
    if (!factor->is_zero()) total.factors[c] = factor;
  }
  if (total.factors.empty())
    throw InputError("the conserved total " + in_quotes(text) + " has no variable in it");
  return total;
}

}  // namespace

std::vector<Total> kept_totals(const GridSetting& setting, std::size_t dimensions, bool uneven_bed) {
  const LawSpec law = setting.law_on(dimensions);
  std::vector<Total> totals;
  if (setting.problem.conserved.empty()) {
    static const Formula one = Expression(1).formula();
    const Components names = law.names();
    for (std::size_t c = 0; c < names.components(); ++c) {
      if (law.conserves(c)) totals.push_back({names.conserved_names()[c], {{c, one}}});
    }
  } else {
    for (const std::string& part : split_components(setting.problem.conserved)) {
      for (const std::string& text : split_list(part)) totals.push_back(total_from(text, law));
    }
  }
  std::vector<std::size_t> pushed = reversed_by_walls(setting, dimensions);
  for (std::size_t axis = 0; uneven_bed && axis < dimensions; ++axis) pushed.push_back(1 + axis);
  std::erase_if(totals, [&](const Total& total) {
    return std::ranges::any_of(pushed, [&](std::size_t c) { return total.factors.contains(c); });
  });
  return totals;
}

}  // namespace relaxcheck::detail
