// The user's own Riemann problems reach their exact solutions.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/plateaus.hpp"
#include "properties/grids/studies.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
void check_riemann_problem(CaseChecker<T>& checker, const JumpCase& input) {
  if (!input.scalar()) judge_plateaus(checker, input);
  if (!checker.violated()) tube_converges().check(checker, input);
}

// Each along every axis.
std::vector<JumpCase> users_tubes(const CheckSpec& spec) {
  std::vector<JumpCase> tubes;
  for (const TubeStates& states : spec.riemann_problems) {
    for (std::size_t axis = 0; axis < spec.dimensions; ++axis)
      tubes.push_back(tube_for_plateaus(spec, states, most_open(spec.traits.boundaries), axis));
  }
  return tubes;
}

void take_users_tubes(Claim& claim, const CheckSpec& spec) {
  for (const JumpCase& tube : users_tubes(spec)) claim.examples.emplace_back(tube);
  claim.counts = {.in_double = claim.examples.size(), .fewest = claim.examples.size(), .examples_only = true};
}

}  // namespace

Property riemann_problems_property() {
  Claim claim = claim_on_long_runs<RiemannCase, JumpCase>(
      {.id = "riemann-problems",
       .statement = "The scheme converges to the exact solutions of your own Riemann problems.",
       .hypotheses = {jumps_stay_apart()},
       .conclusion =
           ConclusionOn<JumpCase>::analytic("those of strong-shocks, for a fluid, and of entropy-solution",
                                            []<class T>(CaseChecker<T>& checker, const JumpCase& input) {
                                              check_riemann_problem(checker, input);
                                            }),
       .plot = convergence_plot()});
  claim.breakdown_refutes = true;
  return {.claim = claim,
          .reach = Reach::limit,
          .obstacle =
              [](const CheckSpec& spec) {
                return spec.riemann_problems.empty() ? Obstacle{remedy::needs_riemann_problems}
                                                     : needs_an_axis_for_tubes(spec);
              },
          .takes = {Feature::sides},
          .on_tubes = true,
          .comes_with_its_data = true,
          .specialise = take_users_tubes};
}

}  // namespace relaxcheck::detail
