// A manufactured solution that hides no term: each variable has its own phase and frequency along each axis.
#pragma once

#include "verification/outside/request.hpp"
#include "verification/user_ranges.hpp"

namespace relaxcheck::detail {

struct SolutionDesign {
  /// For each axis, the text of a coordinate that runs from 0 to 1; empty if it does not vary along that
  /// axis.
  std::vector<std::string> coordinates;
  /// Of the variables of a law that formulas give.
  std::vector<Span> ranges;
  /// The solution is flat at an outflow side or a wall, so that their ghost cells are right for it.
  BoundarySides sides = on_all_sides(BoundaryKind::periodic);
  /// Whether the walls are not across the axes.
  bool curved = false;
  /// The primitive state about which it swings, and which it has on Dirichlet sides; empty to choose one.
  std::vector<Exact> held;
  /// Whether it must not vary in time on Dirichlet sides.
  bool steady_sides = false;
  /// Its frequencies are a few times this; 0 for a steady one.
  Exact frequency = 1;
  Exact phase = 1;
  /// Whether all variables have their extremes at the same places, as in a simple wave. Otherwise a limiter
  /// that acts on each of them alone loses order in a fast flow.
  bool one_shape = false;
  /// To which order it is flat at a side. It is even.
  int flatness = 6;
};

/// The texts of its primitive variables, in the coordinates and t. A variable that relaxes is its equilibrium
/// and eps times a wave, so that the forcing stays bounded.
std::vector<std::string> default_solution(const LawSpec& law, const SolutionDesign& design);

}  // namespace relaxcheck::detail
