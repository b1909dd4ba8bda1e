// Whether an outside solver tends to the solution of the law that it claims to solve. Orders cannot show
// that: a solver converges to itself whatever it solves, and one that does nothing is right after a whole
// period.
#pragma once

#include "verification/run.hpp"

namespace relaxcheck::detail {

/// A share of a run at which no periodic solution is likely to be back at its start: 2 less the golden ratio.
inline Exact midway() { return ratio(382, 1000); }

/// A solver's values on one level of a study, at one time.
struct Sighting {
  Grid<double> grid;
  Exact time;
  std::vector<double> values;
  double noise = 0;
};

/// From the solver's run on the coarsest and on the finest level.
struct Sightings {
  std::array<Sighting, 2> on_the_way;
  std::array<Sighting, 2> at_the_end;
};

/// Compares with the exact solution of `finest`, or else with the built-in solver's limit. Returns what is
/// wrong, or an empty text. With `refined`, the two levels have different grids.
std::string inconsistency(const Problem<double>& finest, const Sightings& seen, bool refined);

}  // namespace relaxcheck::detail
