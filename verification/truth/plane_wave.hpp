// Smooth periodic solutions in any direction: simple waves, and waves that the flow carries.
#pragma once

#include "solver/detail/grid/domain.hpp"

namespace relaxcheck::detail {

struct PlaneWave {
  LawSpec law;
  std::vector<double> mean;  // primitive
  /// For a system, over the speed of sound.
  double amplitude = 0;
  /// Periods for each unit of length, along each axis; and those at the origin.
  Point<double> wavenumber{};
  double phase = 0;
  /// Density and the velocity across the wave swing at uniform pressure. Otherwise it is sound.
  bool carried = false;
};

/// The conserved fields, as cell averages or as values at the centres, right to round-off. The time must be
/// at most a third of the way to a shock.
Columns<double> plane_wave_fields(const PlaneWave& wave, const Grid<double>& grid, double time,
                                  bool point_values);

/// The same from values at equal steps over one period of the wave's phase.
Columns<double> fields_from_period(const PlaneWave& wave, const Columns<double>& period,
                                   const Grid<double>& grid, bool point_values);

}  // namespace relaxcheck::detail
