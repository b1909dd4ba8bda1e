// A step makes no new maximum or minimum.
#include "properties/checks/parts.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
void check_bounds(CaseChecker<T>& checker, const GridCase& input) {
  const std::vector<T> bounds = off_equilibrium(input) ? from_exact<T>(input.equilibria()) : std::vector<T>{};
  for (Stepping<T> step(checker, input); step.next();) {
    const std::vector<T>& before = step.run.state[0];
    const std::size_t cells = before.size();
    const auto [least, most] = std::ranges::minmax(bounds.empty() ? before : bounds);
    for (std::size_t j = 0; j < cells; ++j) {
      const auto [low, high] =
          input.local ? std::minmax({before[(j + cells - 1) % cells], before[j], before[(j + 1) % cells]})
                      : std::pair(least, most);
      checker.at_most("new value", step.after[0][j], high, step.sizes[0], step.run.steps, j);
      checker.at_least("new value", step.after[0][j], low, step.sizes[0], step.run.steps, j);
    }
  }
}

}  // namespace

GridConclusion keeps_bounds() {
  return GridConclusion::of_steps(
      "$min u^n ≤ u_j^{n+1} ≤ max u^n$",
      []<class T>(CaseChecker<T>& checker, const GridCase& input) { check_bounds(checker, input); });
}

Property max_principle_property() {
  return {.claim = with_line_form(claim_on_steps({.id = "max-principle",
                                                  .statement = "A step makes no new maximum or minimum.",
                                                  .conclusion = keeps_bounds()})),
          .draw = one_step_from(fill_moderate),
          .suites = {Suite::monotone, Suite::tvd, Suite::scalar_default},
          .reach = Reach::courant_bound,
          .obstacle = needs_a_scalar,
          .takes = mesh_and_sides,
          .suggest = as_found,
          .leads_the_search = true,
          .theorems = {{{"scheme.max-principle"}, {"scheme.max-principle"}}}};
}

}  // namespace relaxcheck::detail
