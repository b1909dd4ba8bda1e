// A step does not raise the total variation.
#include "properties/checks/parts.hpp"

namespace relaxcheck::detail {

namespace {

// Each cell's jumps to its next neighbours. A jump counts with the area of its face, over the largest such
// area.
template <class T>
std::vector<T> jumps_in(const GridCase& input, const Shape& shape, const std::vector<T>& u) {
  const Exact narrowest = std::ranges::min(input.widths);
  std::vector<T> jumps(u.size(), T(0));
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    const T area = from_exact<T>(narrowest / input.widths[axis]);
    const std::size_t stride = shape.stride(axis);
    for (std::size_t n = 0; n < u.size(); ++n) {
      const bool last = shape.index_of(n)[axis] + 1 == shape.cells[axis];
      if (last && input.boundary_kind() != BoundaryKind::periodic) continue;
      jumps[n] += area * magnitude(T(u[n + stride - (last ? shape.cells[axis] * stride : 0)] - u[n]));
    }
  }
  return jumps;
}

template <class T>
void check_variation(CaseChecker<T>& checker, const GridCase& input) {
  Stepping<T> step(checker, input);
  const Shape& shape = step.run.shape();
  std::optional<T> of_both_waves;
  if (off_equilibrium(input)) {
    const auto [right, left] = travelling_parts<T>(input);
    of_both_waves = sum_of(jumps_in(input, shape, right)) + sum_of(jumps_in(input, shape, left));
  }
  while (step.next()) {
    const std::vector<T> before = jumps_in(input, shape, step.run.state[0]);
    const std::vector<T> after = jumps_in(input, shape, step.after[0]);
    std::size_t grew_most = 0;
    for (std::size_t n = 1; checker.detailed() && n < after.size(); ++n) {
      if (after[n] - before[n] > after[grew_most] - before[grew_most]) grew_most = n;
    }
    checker.at_most("total variation after the step", sum_of(after),
                    of_both_waves ? *of_both_waves : sum_of(before), step.sizes[0],
                    2 * step.run.steps * after.size() * shape.dimensions, grew_most);
  }
}

// Only on a line does an open end keep the variation of a monotone scheme.
BoundaryKinds ends_that_keep_variation(const CheckSpec& spec) {
  return spec.dimensions > 1 ? periodic_only(spec)
                             : BoundaryKinds{BoundaryKind::periodic, BoundaryKind::outflow};
}

}  // namespace

GridConclusion diminishes_variation() {
  return GridConclusion::of_steps(
      "$TV(u^{n+1}) ≤ TV(u^n)$",
      []<class T>(CaseChecker<T>& checker, const GridCase& input) { check_variation(checker, input); });
}

Property tvd_property() {
  return {.claim = with_line_form(claim_on_steps({.id = "tvd",
                                                  .statement = "A step does not raise the total variation.",
                                                  .conclusion = diminishes_variation()})),
          .draw = one_step_from(fill_moderate),
          .suites = {Suite::monotone, Suite::scalar_default},
          // In several dimensions a TVD scheme is of first order. Goodman and LeVeque 1985.
          .suites_on_a_line = {Suite::tvd},
          .reach = Reach::courant_bound,
          .obstacle =
              [](const CheckSpec& spec) {
                return spec.scalar() && spec.dimensions > 1 && spec.problem.has_mesh()
                           ? Obstacle{"needs a uniform grid in several dimensions", true}
                           : needs_a_scalar(spec);
              },
          .boundaries = ends_that_keep_variation,
          .takes = mesh_and_sides,
          .suggest = as_found,
          .theorems = {{{"jin-xin.thm-4.2", "jin-xin.thm-4.2.lines", "jin-xin.thm-4.2.rk2",
                         "scheme.l1-contraction"},
                        {"tang-1.thm-2.repaired", "scheme.l1-contraction"}}},
          .keywords = {"TV(", "total variation"}};
}

}  // namespace relaxcheck::detail
