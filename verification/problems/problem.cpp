#include "verification/problems/problem.hpp"

#include "verification/problems/memory.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {
namespace {

// A Riemann problem's solution on the whole line also fits ends that hold its two states.
template <class T>
bool keep_the_solution(const BoundarySpec& asked, const Domain<T>& domain) {
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    for (std::size_t side = 0; side < 2; ++side) {
      const BoundaryKind kind = asked.kinds[axis][side];
      const BoundaryKind own = domain.boundaries[axis][side].kind;
      const bool held = kind == BoundaryKind::dirichlet && own == BoundaryKind::outflow;
      if (!asked.states[side].components.empty() || (kind != own && !held)) return false;
    }
  }
  return true;
}

}  // namespace

template <class T>
Problem<T> make_problem(ProblemSpec spec) {
  Problem<T> problem;
  problem.domain.law = make_law<T>(spec.law);
  require_memory(spec, problem.domain.components(), precision_of<T>);
  static_cast<GridMeasures&>(problem) = lay_out(spec.grid, problem.domain.grid);
  problem.spec = std::move(spec);
  const GasFlow* gas = std::get_if<GasFlow>(&problem.spec.data);
  if (gas == nullptr) {
    set_line_data(problem);
  } else if constexpr (is_algebraic<T>) {
    throw InputError(
        advised("the problem " + gas->name + " has irrational data", remedy::use_floating_point));
  } else {
    set_gas_flow(problem, *gas);
  }
  if (const std::optional<BoundarySpec>& asked = problem.spec.boundaries) {
    if (!keep_the_solution(*asked, problem.domain)) problem.no_exact = Problem<T>{}.no_exact;
    set_boundaries<T>(*asked, problem.domain, [&] { return problem.initial(); });
  }
  return problem;
}

template Problem<double> make_problem(ProblemSpec);
template Problem<High> make_problem(ProblemSpec);
template Problem<Exact> make_problem(ProblemSpec);

}  // namespace relaxcheck::detail
