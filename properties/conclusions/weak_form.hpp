// Whether a step changes smooth data as the law says, in the weak sense:
//   d/dt of the integral of phi U  =  the integral of (grad phi . F + phi S),
// for test functions phi that vanish near the sides. That needs no exact solution, and no smooth coefficient.
#pragma once

#include "properties/grids/posed.hpp"
#include "verification/outside/probe.hpp"

namespace relaxcheck::detail {

/// Of one conserved field: by how much a step's rate of change misses, and how much it may.
struct WeakMiss {
  std::string field;
  double miss = 0;
  double allowed = 0;
  /// The largest rate that was due, and what rounding can do to a rate.
  double due = 0;
  double noise = 0;

  bool fits() const { return miss <= allowed; }
};

struct WeakTrial {
  GridSetting setting;
  std::size_t dimensions = 1;
  /// The texts of the data.
  std::string state;
  bool flat_bed = false;
  double time = 0;
  /// The step, over the longest that the solver takes.
  double share_of_step = 1;
  /// Each field may miss by a sixteenth of its own rate, and by this share of the largest rate of any, in its
  /// units.
  double share_of_others = 0;
};

/// On up to three grids, until every field fits: as it is, or with the error of first order taken off by
/// Richardson's extrapolation. A field whose source has the slope of a coefficient that may jump is left out.
std::vector<WeakMiss> weak_misses(const WeakTrial& trial, const OutputPrecision& precision,
                                  const std::function<Columns<double>(const GridRun<double>&)>& advance);

/// Whether a source has such a slope.
bool has_slope_of_a_jump(const LawSpec& law, std::size_t component);

/// Gives the task of a setting with a domain its first requests, and its probe.
void pose(SolverTask& task, const GridSetting& setting);

}  // namespace relaxcheck::detail
