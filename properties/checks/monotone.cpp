// A step keeps two states in order.
#include "properties/checks/parts.hpp"
#include "properties/grids/relaxing_runs.hpp"

namespace relaxcheck::detail {

namespace {

void fill_ordered_pair(GridCase& input, const CheckSpec& spec, Draw& draw) {
  fill_moderate(input, spec, draw);
  input.upper = draw_above(draw, input.primitive, spec.data_range());
}

// The first failure that most users meet.
std::string why_not_monotone(const Result& result, const Report& report, const CheckSpec& spec) {
  const auto fails = [](const Result& own) {
    return !own.pass && own.counterexample && own.counterexample->finite();
  };
  if (!fails(result) || (spec.method && spec.method->first_order())) return "";
  const bool oscillates = std::ranges::any_of(report.results, [&](const Result& other) {
    const Property& property = property_named(other.id);
    return fails(other) && property.claim.conclusion.searchable && property.is_in(Suite::tvd, spec);
  });
  return std::string(
             "A monotone scheme is at most of first order (Godunov 1959; Harten, Hyman and Lax 1976), so no "
             "scheme "
             "of second order or more can pass monotone or l1-contraction, and it may fail entropy. ") +
         (oscillates ? remedy::suite_if_it_oscillates : remedy::suite_if_high_order);
}

}  // namespace

GridConclusion keeps_order() {
  return GridConclusion::of_steps("$u_j^{n+1} ≤ w_j^{n+1}$ in every cell: the scheme is monotone",
                                  []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                                    Stepping<T> lower(checker, input);
                                    for (Stepping<T> upper(checker, input, true);
                                         lower.next() && upper.next();) {
                                      const T size = lower.sizes[0] + upper.sizes[0];
                                      for (std::size_t n = 0; n < lower.after[0].size(); ++n)
                                        checker.at_most("new value of the lower state", lower.after[0][n],
                                                        upper.after[0][n], size, 2 * lower.run.steps, n);
                                    }
                                  });
}

Property monotone_property() {
  return {
      .claim = with_line_form(claim_on_steps({.id = "monotone",
                                              .statement = "A step keeps two states in order.",
                                              .hypotheses = {second_state_above(), ordered_waves()},
                                              .conclusion = keeps_order()})),
      .draw = one_step_from(fill_ordered_pair),
      .suites = {Suite::monotone, Suite::scalar_default},
      .reach = Reach::courant_bound,
      .obstacle = needs_a_scalar,
      .takes = mesh_and_sides,
      .suggest = paired,
      .note = why_not_monotone,
      .theorems = {{{"jin-xin.thm-4.1", "scheme.l1-contraction"}, {"tang-1.thm-1", "scheme.l1-contraction"}}},
      .keywords = {"is monotone", "stay in order"}};
}

}  // namespace relaxcheck::detail
