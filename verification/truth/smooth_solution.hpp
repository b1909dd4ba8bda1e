// A smooth plane wave of a user's own system, by Fourier collocation and the classical Runge-Kutta method. It
// shares only the flux with the solver.
#pragma once

#include "verification/truth/plane_wave.hpp"

namespace relaxcheck::detail {

/// Each variable is a sine about its mean, in a phase of its own.
struct SmoothWave : PlaneWave {
  std::vector<double> amplitudes;
};

class SmoothSolution {
 public:
  SmoothSolution(SmoothWave wave, double end);

  /// Whether its highest modes stay below 1e-11 of the data, as they do well before a shock in a hyperbolic
  /// system.
  bool resolved() const { return resolved_; }
  Columns<double> fields(const Grid<double>& grid, bool at_the_end, bool point_values) const;

 private:
  SmoothWave wave_;
  /// At equal steps over one period.
  Columns<double> start_;
  Columns<double> end_;
  bool resolved_ = true;
};

}  // namespace relaxcheck::detail
