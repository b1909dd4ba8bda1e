// The conclusions that claims and the properties of `check` share.
#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

// Of one step, on the lists u and other.
Conclusion conserves();
/// Within the three nearest cells, if the case has the key "local".
Conclusion keeps_bounds();
Conclusion diminishes_variation();
Conclusion keeps_order();
Conclusion contracts_in_l1();

/// Kruzhkov's cell inequality at the case's level, with Crandall and Majda's flux.
Conclusion kruzhkov_cell_inequality();
/// The same if the case has a level; otherwise the sum over the cells of the case's entropy does not rise.
Conclusion entropy_of_any_scheme();
/// Tang I (5.7), from the solver's face values or from the case's.
Conclusion semi_discrete_entropy();
Conclusion fully_discrete_entropy();

/// On the case's sine, between the case's order-low and, if it has one, order-high.
Conclusion has_order_in_space(const std::string& text);
Conclusion second_order_in_time();
Conclusion reaches_entropy_solution();
Conclusion has_relaxed_limit();

/// The values of epsilon that the relaxed limit is followed through.
template <class T>
std::vector<Exact> epsilon_ladder() {
  std::vector<Exact> ladder;
  const bool in_double = std::same_as<T, double>;
  for (long digits = 6; digits <= (in_double ? 12 : 30); digits += in_double ? 2 : 8)
    ladder.push_back(power_of(10, -digits));
  return ladder;
}

/// Judges `distance(epsilon)`, the largest difference of relaxing from relaxed, along that ladder.
template <class T>
void judge_relaxed_limit(Trial<T>& trial, const std::function<T(const Exact&)>& distance, const T& size,
                         const Exact& dt, std::size_t steps);

}  // namespace relaxcheck::detail
