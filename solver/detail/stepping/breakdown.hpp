// What may help a run that has broken down.
#pragma once

#include "solver/detail/schemes/method.hpp"

namespace relaxcheck::detail {

struct BrokenRun {
  Method method;
  /// Whether the law is a gas or shallow water, on a Cartesian grid.
  bool can_keep_positive = false;
  /// Of the relaxation speeds at the start, summed over the axes.
  double courant = 0;
  /// The same, of the waves.
  double wave_courant = 0;
  bool speed_is_given = false;
  bool speeds_are_equal = true;
  /// Whether the waves may have grown past those of the start.
  bool is_system = false;
};

/// Only what the settings leave to be gained; empty if there is nothing.
std::string advice_after(const BrokenRun& run);

}  // namespace relaxcheck::detail
