#include "verification/convergence/consistency.hpp"

#include "verification/convergence/restriction.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

double mean_distance(const std::vector<double>& a, const std::vector<double>& b) {
  return summed_distance(a, b) / static_cast<double>(a.size());
}

/// Mean distances from the reference: of a solver's values, and of the initial data.
struct Distances {
  double error;
  double moved;
  double uncertainty;  // of the reference, and from rounding
};

// Minmod is the limiter that reaches the entropy solution for fluxes that are not convex too.
std::vector<double> built_in_solution(const Problem<double>& problem, const Sighting& seen,
                                      const Exact& refinement) {
  ProblemSpec spec = problem.spec;
  for (std::size_t axis = 0; axis < spec.law.dimensions; ++axis)
    spec.grid.shape.cells[axis] =
        static_cast<std::size_t>(to_double(floor_of(seen.grid.shape.cells[axis] * refinement)));
  spec.point_values = false;
  spec.method = {.limiter = {kind_of<Minmod>},
                 .epsilon = spec.method.epsilon,
                 .implicit_source = spec.method.implicit_source};
  if (spec.method.epsilon > 0 || spec.method.implicit_source) spec.method.set_time("ars222");
  if (!spec.method.relaxing()) spec.speeds = {};
  spec.schedule = {.end = seen.time};
  const Problem<double> fine = make_problem<double>(spec);
  return restricted(run_problem(fine).stepper.u(), fine.domain.grid, seen.grid);
}

Distances distances_of(const Problem<double>& problem, const Sighting& seen) {
  std::vector<double> reference;
  double uncertainty = seen.noise;
  if (problem.no_exact(seen.time).empty()) {
    reference = problem.averages(seen.grid, seen.time).front();
  } else if (problem.spec.starts_from<ListedValues>() ||
             problem.spec.grid.dx) {  // its grid cannot be refined
    reference = built_in_solution(problem, seen, 1);
  } else {
    const Shape& shape = seen.grid.shape;
    const Exact refinement = shape.dimensions > 1 ? 1 : maximum(Exact(1), Exact(Exact(512) / shape.cells[0]));
    reference = built_in_solution(problem, seen, 2 * refinement);
    uncertainty += 2 * mean_distance(reference, built_in_solution(problem, seen, refinement));
  }
  return {mean_distance(seen.values, reference),
          mean_distance(problem.averages(seen.grid, 0).front(), reference), uncertainty};
}

}  // namespace

std::string inconsistency(const Problem<double>& finest, const Sightings& seen, bool refined) {
  constexpr double least_order = 0.4;  // Kuznetsov's rate for monotone schemes is 1/2
  const auto measure = [&](const std::array<Sighting, 2>& levels) {
    return std::array{distances_of(finest, levels[0]), distances_of(finest, levels[1])};
  };
  const std::array early = measure(seen.on_the_way);
  const std::array late = measure(seen.at_the_end);
  const double moved = std::max(early[1].moved, late[1].moved);
  const double promised =
      std::pow(seen.at_the_end[1].grid.width[0] / seen.at_the_end[0].grid.width[0], least_order);
  const auto falls = [&](const std::array<Distances, 2>& d) {
    return refined && d[1].error - d[1].uncertainty <= promised * (d[0].error + d[0].uncertainty);
  };
  // A solver at half the speed is off by half of what moved.
  const auto near = [&](const Distances& d, double scale) { return d.error - d.uncertainty <= scale / 3; };
  const auto describe = [&](const std::array<Distances, 2>& d, const Sighting& at) {
    return "at t = " + brief(at.time) + " the solver's mean distance from " +
           (finest.no_exact(at.time).empty() ? "the exact solution" : "the built-in solver's limit") +
           " is " + brief(d[0].error, 3) + " on the coarsest level and " + brief(d[1].error, 3) +
           " on the finest, where the solution has moved by " + brief(d[1].moved, 3) +
           ": it does not solve this law, or the grids are too coarse to show that it does";
  };
  const bool judged_by_truth = refined && finest.no_exact(seen.at_the_end[1].time).empty();
  if (!judged_by_truth && (!near(late[1], moved) || (refined && !falls(late))))
    return describe(late, seen.at_the_end[1]);
  if (!near(early[1], early[1].moved) && !falls(early)) return describe(early, seen.on_the_way[1]);
  return "";
}

}  // namespace relaxcheck::detail
