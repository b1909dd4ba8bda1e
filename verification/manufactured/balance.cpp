#include "verification/manufactured/balance.hpp"

#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

Balance::Balance(const FormulaState& given) {
  const LawSpec& law = given.law;
  if (law.has_stiff_source() && given.epsilon == 0) throw InputError(remedy::forcing_needs_epsilon);
  const std::vector<Expression> coordinates = Expression::variables(4);
  std::vector<Expression> position = Expression::variables(3);
  std::ranges::copy(expressions_of(given.map, coordinates), position.begin());

  // The inverse of the map's Jacobian, by cofactors.
  const auto entry = [&](std::size_t a, std::size_t k) { return position[a % 3].derivative(k % 3); };
  const auto cofactor = [&](std::size_t a, std::size_t k) {
    return entry(a + 1, k + 1) * entry(a + 2, k + 2) - entry(a + 1, k + 2) * entry(a + 2, k + 1);
  };
  const Expression determinant =
      entry(0, 0) * cofactor(0, 0) + entry(0, 1) * cofactor(0, 1) + entry(0, 2) * cofactor(0, 2);
  for (std::size_t n = 0; n < 9; ++n) inverse_[n / 3][n % 3] = cofactor(n % 3, n / 3) / determinant;

  state = expressions_of(given.components, coordinates);
  if (!given.conserved) state = conserved_expressions(law, state);
  for (const Expression& component : state) rate.push_back(component.derivative(time_variable));
  for (std::size_t axis = 0; axis < law.dimensions; ++axis) {
    std::vector<Expression>& slopes = flux_slopes.emplace_back();
    for (const Expression& flux : fluxes.emplace_back(flux_expressions(law, axis, state, position)))
      slopes.push_back(slope(flux, axis));
  }
  std::vector<Expression> arguments = state;
  arguments.insert(arguments.end(), {Expression(given.epsilon), position[0], position[1], position[2],
                                     coordinates[time_variable]});
  source = expressions_of(law.source, arguments);
  source.resize(state.size());
}

Expression Balance::slope(const Expression& of, std::size_t axis) const {
  Expression sum;
  for (std::size_t k = 0; k < 3; ++k) sum = sum + inverse_[k][axis] * of.derivative(k);
  return sum;
}

std::vector<Expression> Balance::forcing() const {
  std::vector<Expression> sums = rate;
  for (std::size_t c = 0; c < sums.size(); ++c) {
    for (const std::vector<Expression>& slopes : flux_slopes) sums[c] = sums[c] + slopes[c];
    sums[c] = sums[c] - source[c];
  }
  return sums;
}

}  // namespace relaxcheck::detail
