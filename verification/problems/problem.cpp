#include "verification/problems/problem.hpp"

#include "verification/settings/named_problems.hpp"

namespace relaxcheck::detail {

template <class T>
Problem<T> make_problem(const Options& options) {
  Problem<T> problem;
  problem.options = resolve_problem(options);
  problem.domain.grid.shape = shape_from(problem.options);
  problem.law = law_from(problem.options, problem.domain.dimensions());
  problem.domain.law = make_law<T>(problem.law);
  set_grid(problem);
  const std::string data = problem.options.text("data");
  if (data == "values" || data == "formula" || data == "pieces" || data == "sine") {
    set_line_data(problem);
  } else if constexpr (is_algebraic<T>) {
    throw InputError("the problem " + data + " has irrational data; use --precision double or high");
  } else {
    set_gas_flow(problem);
  }
  if (problem.options.has("boundary") || problem.options.has("left-value") ||
      problem.options.has("right-value")) {
    set_boundaries(problem);
  }
  return problem;
}

template Problem<double> make_problem(const Options&);
template Problem<High> make_problem(const Options&);
template Problem<Exact> make_problem(const Options&);

}  // namespace relaxcheck::detail
