// Whether a user's scheme advances the stated law at all. One that returns its input keeps every total, bound
// and symmetry, so nothing may be said to hold before this is known.
#pragma once

#include "verification/outside/request.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

/// What a user's scheme will be given.
struct SolverTask {
  LawSpec law;
  SolverTraits traits;
  /// Of scalar data, with a bound of their waves. That is the relaxation speed of a relaxing solver, of any
  /// law.
  std::array<Exact, 2> range{0, 1};
  Exact speed = 1;
  /// Of each variable of a user's own system.
  std::vector<std::array<Exact, 2>> ranges;
  Exact courant = ratio(1, 4);
  Exact dx = ratio(1, 16);
  /// If its requests have not one kind of boundary on all sides.
  std::optional<BoundarySides> sides;
  /// For a problem that needs more than a uniform grid: puts a request with any cells in its place, with its
  /// given arrays.
  std::function<void(Request<double>&)> pose;
  /// For such a problem, in place of the bump of `probe_law`.
  std::function<std::string(const Scheme<double>&, const OutputPrecision&)> probe;
};

/// Takes a step on a smooth bump, along each axis and with each kind of boundary, and compares what the step
/// moved with the law's flux. Returns why the scheme is not shown to advance the law; empty if it is.
template <class T>
std::string probe_law(const Scheme<T>& scheme, const SolverTask& task, const OutputPrecision& precision);

inline constexpr auto does_not_repeat_itself = "the solver gave two different answers to the same request";

}  // namespace relaxcheck::detail
