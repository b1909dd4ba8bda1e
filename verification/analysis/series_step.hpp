// One step of the solver on a line of series.
#pragma once

#include "solver/detail/schemes/method.hpp"
#include "verification/analysis/series.hpp"

namespace relaxcheck::detail {

/// Cells have the width 1, since a step sees only dt / dx and dt / epsilon.
struct SeriesScheme {
  Method method;
  /// In u, and in a second variable whose value is `flux_parameter`.
  Formula flux;
  Rational flux_parameter;
  Exact speed = 1;
  Rational stiffness;

  PowerSeries flux_at(const PowerSeries& u) const;
  PowerSeries slope_at(const PowerSeries& u) const;
  /// How far a step reaches on each side.
  long reach() const { return static_cast<long>(method.reach() * method.stages()); }
};

struct SeriesLine {
  std::vector<PowerSeries> u;
  /// Of a relaxing scheme.
  std::vector<PowerSeries> v;
};

/// With the Courant number as a variable. The result lacks the cells that the step's reach leaves unknown, at
/// both ends.
SeriesLine step_on_series(const SeriesScheme& scheme, const SeriesLine& data);

}  // namespace relaxcheck::detail
