// A law, a grid, boundaries and initial data, with the exact solution where there is one.
#pragma once

#include "reports/records/solution.hpp"
#include "solver/detail/settings/options.hpp"
#include "solver/detail/stepping/stepper.hpp"

namespace relaxcheck::detail {

template <class T>
struct Problem {
  Options options;
  LawSpec law;
  Domain<T> domain;
  /// The ends of the domain along each axis, and the width of the narrowest cell.
  std::array<std::array<Exact, 2>, 3> extent;
  std::array<Exact, 3> narrowest;

  /// Cell averages of the conserved quantities at a time; for a time above 0, only if `no_exact` is empty.
  std::function<Columns<T>(const Grid<T>&, const Exact& time)> averages;
  /// Why there is no exact solution at a time; empty if there is one.
  std::function<std::string(const Exact& time)> no_exact = [](const Exact&) {
    return "none is known for these initial data, this law and these boundaries";
  };
  /// Of scalar initial data, if it is known beyond their cell averages.
  std::vector<Exact> range;
  bool smooth = false;
  std::map<std::string, Number> star;
  bool vacuum = false;

  Columns<T> initial() const { return averages(domain.grid, 0); }
  bool periodic() const { return domain.boundaries[0][0].kind == BoundaryKind::periodic; }
};

/// Throws InputError, with the cause, before any large allocation.
template <class T>
Problem<T> make_problem(const Options& options);

/// The parts of make_problem. Each initial-data step sets the problem's averages, and may set its boundaries.
template <class T>
void set_grid(Problem<T>& problem);
template <class T>
void set_boundaries(Problem<T>& problem);
template <class T>
void set_line_data(Problem<T>& problem);
template <class T>
void set_gas_flow(Problem<T>& problem);

Shape shape_from(const Options& options);

template <class T>
Number to_number(const T& value) {
  if constexpr (std::same_as<T, double>) {
    return value;
  } else {
    return to_text(value);
  }
}

/// Throws InputError, naming `what`, unless the primitive state is physical. Returns it in conserved form.
template <class T>
std::vector<T> conserved_state(const Law<T>& law, std::vector<T> state, const std::string& what) {
  if (state.size() != law.components()) {
    throw InputError(what + " has " + std::to_string(state.size()) + " value(s), but the law needs " +
                     std::to_string(law.components()));
  }
  law.to_conserved(state);
  if (const std::string defect = law.defect(state); !defect.empty()) {
    throw InputError(what + " is not physical: " + defect);
  }
  return state;
}

}  // namespace relaxcheck::detail
