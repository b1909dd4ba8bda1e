// The boundaries that the options describe: boundary, left-value and right-value.
#include "solver/detail/formula/evaluate.hpp"
#include "verification/problems/problem.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
Boundary<T> timed_boundary(const Problem<T>& problem, const std::string& key) {
  std::vector<Evaluator<T>> values;
  std::vector<T> at_start;
  for (const std::string& text : split_list(problem.options.text(key))) {
    at_start.push_back(values.emplace_back(parse_formula(text, {"t"}, "--" + key))(T(0)));
  }
  conserved_state(*problem.domain.law, at_start, "--" + key);
  return {BoundaryKind::dirichlet,
          [values, law = problem.domain.law](const Point<T>&, const T& time, std::span<T> state) {
            for (std::size_t c = 0; c < state.size(); ++c) state[c] = values[c](time);
            law->to_conserved(state);
            return true;
          }};
}

// The first or the last cell's initial state, kept for all time.
template <class T>
Boundary<T> frozen_boundary(const Problem<T>& problem, std::size_t side) {
  std::vector<T> state;
  for (const std::vector<T>& column : problem.initial())
    state.push_back(side == 0 ? column.front() : column.back());
  return Boundary<T>::fixed(state);
}

}  // namespace

template <class T>
void set_boundaries(Problem<T>& problem) {
  const std::size_t dimensions = problem.domain.dimensions();
  const std::array<std::string, 2> value_keys{"left-value", "right-value"};
  std::vector<std::string> kinds = split_list(problem.options.text("boundary", "outflow"));
  if (kinds.size() != 1 && kinds.size() != 2 * dimensions) {
    throw InputError("--boundary takes one kind, or one for the low and one for the high side of each axis");
  }
  kinds.resize(2 * dimensions, std::string(kinds.front()));
  bool as_before = true;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    auto& sides = problem.domain.boundaries[axis];
    for (std::size_t side = 0; side < 2; ++side) {
      const BoundaryKind kind = parse_boundary_kind(kinds[2 * axis + side]);
      const bool valued = axis == 0 && problem.options.has(value_keys[side]);
      if (valued && problem.options.has("boundary") && kind != BoundaryKind::dirichlet) {
        throw InputError("--" + value_keys[side] + " needs a dirichlet boundary on its side");
      }
      if (kind == BoundaryKind::reflecting && problem.law.scalar()) {
        throw InputError("a scalar law has no momentum for a wall to reflect; use outflow or dirichlet");
      }
      if (kind == BoundaryKind::dirichlet && !valued && dimensions > 1) {
        throw InputError(
            "in several dimensions, dirichlet is for the first axis, with --left-value or --right-value");
      }
      // A Riemann problem's solution on the whole line also fits ends that hold its two states.
      const bool held = kind == BoundaryKind::dirichlet && sides[side].kind == BoundaryKind::outflow;
      as_before = as_before && !valued && (held || kind == sides[side].kind);
      sides[side] = valued                            ? timed_boundary(problem, value_keys[side])
                    : kind == BoundaryKind::dirichlet ? frozen_boundary(problem, side)
                                                      : Boundary<T>{kind, {}};
    }
    if ((sides[0].kind == BoundaryKind::periodic) != (sides[1].kind == BoundaryKind::periodic)) {
      throw InputError("a periodic boundary must be periodic on both sides");
    }
  }
  if (!as_before) problem.no_exact = Problem<T>{}.no_exact;
}

template void set_boundaries(Problem<double>&);
template void set_boundaries(Problem<High>&);
template void set_boundaries(Problem<Exact>&);

}  // namespace relaxcheck::detail
