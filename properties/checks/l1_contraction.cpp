// A step brings two states no further apart.
#include "properties/checks/parts.hpp"

namespace relaxcheck::detail {

namespace {

void fill_any_pair(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  input.upper = draw.one_in(2) ? draw_above(draw, input.primitive, spec.data_range())
                               : draw_columns(draw, input.shape(), {spec.data_range()}, 0).front();
}

template <class T>
void check_distance(CaseChecker<T>& checker, const GridCase& input) {
  Stepping<T> one(checker, input);
  Stepping<T> other(checker, input, true);
  const auto distance = [weights = one.run.weights()](const std::vector<T>& a, const std::vector<T>& b) {
    T sum(0);
    for (std::size_t n = 0; n < a.size(); ++n) sum += weights[n] * magnitude(T(a[n] - b[n]));
    return sum;
  };
  T bound = distance(one.run.state[0], other.run.state[0]);
  if (off_equilibrium(input)) {
    const auto first = travelling_parts<T>(input);
    const auto second = travelling_parts<T>(input, true);
    bound = summed_distance(first[0], second[0]) + summed_distance(first[1], second[1]);
  }
  while (one.next() && other.next()) {
    checker.at_most("distance between the states after the step", distance(one.after[0], other.after[0]),
                    bound, T(one.sizes[0] + other.sizes[0]), 2 * one.run.steps * one.after[0].size());
  }
}

}  // namespace

GridConclusion contracts_in_l1() {
  return GridConclusion::of_steps(
      "$∑_j |u_j^{n+1} − w_j^{n+1}| ≤ ∑_j |u_j^n − w_j^n|$",
      []<class T>(CaseChecker<T>& checker, const GridCase& input) { check_distance(checker, input); });
}

Property l1_contraction_property() {
  return {.claim = with_line_form(claim_on_steps({.id = "l1-contraction",
                                                  .statement = "A step brings two states no further apart.",
                                                  .hypotheses = {ends_among(periodic_only({}))},
                                                  .conclusion = contracts_in_l1()})),
          .draw = one_step_from(fill_any_pair),
          .suites = {Suite::monotone, Suite::scalar_default},
          .reach = Reach::courant_bound,
          .obstacle = needs_a_scalar,
          .boundaries = periodic_only,
          .takes = {Feature::mesh},
          .suggest = paired,
          .theorems = {{{"scheme.l1-contraction"}, {"scheme.l1-contraction"}}}};
}

}  // namespace relaxcheck::detail
