// A law, a grid, boundaries and initial data, with the exact solution where there is one.
#pragma once

#include "reports/records/solution.hpp"
#include "solver/detail/laws/states.hpp"
#include "verification/problems/problem_spec.hpp"

namespace relaxcheck::detail {

template <class T>
struct Problem : GridMeasures {
  /// With an end, if it had none and the data suggest one.
  ProblemSpec spec;
  Domain<T> domain;

  /// Cell averages of the conserved quantities at a time; for a time above 0, only if `no_exact` is empty.
  std::function<Columns<T>(const Grid<T>&, const Exact& time)> averages;
  /// Why there is no exact solution at a time; empty if there is one.
  std::function<std::string(const Exact& time)> no_exact = [](const Exact&) {
    return "none is known for these initial data, this law and these boundaries";
  };
  /// Of scalar initial data, if it is known beyond their cell averages.
  std::vector<Exact> range;
  bool smooth = false;
  /// Of a manufactured solution, in x, y, z and t.
  std::vector<Formula> forcing;
  std::map<std::string, Number> star;
  bool vacuum = false;

  Columns<T> initial() const { return averages(domain.grid, 0); }
  /// By axis and then by component, for these conserved fields.
  Columns<T> initial_v(const Columns<T>& u) const;
  bool periodic() const { return domain.boundaries[0][0].kind == BoundaryKind::periodic; }
};

/// Throws InputError, with the cause, before any large allocation.
template <class T>
Problem<T> make_problem(ProblemSpec spec);

/// What is wrong with its exact or manufactured solution. Throws InputError for one that cannot be used.
std::vector<std::string> remarks_on_solution(const ProblemSpec& spec);

/// The parts of make_problem. Each sets the problem's averages, and may set its boundaries.
template <class T>
void set_line_data(Problem<T>& problem);
template <class T>
void set_gas_flow(Problem<T>& problem, const GasFlow& gas);

/// Those that this rank holds, of a value for each cell of the whole grid.
template <class T>
std::vector<T> own_values(const Grid<T>& grid, const std::vector<Exact>& values) {
  if (grid.slab.communicator == nullptr || values.size() != grid.whole_shape().count())
    return from_exact<T>(values);
  const Exact* first = &values[grid.first_cell()];
  return from_exact<T>(std::vector(first, first + grid.shape.count()));
}

template <class T>
Number to_number(const T& value) {
  if constexpr (std::same_as<T, double>) {
    return value;
  } else {
    return to_text(value);
  }
}

}  // namespace relaxcheck::detail
