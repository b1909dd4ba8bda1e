// Looks over a solver's state: its fastest waves, and any cell that has broken down.
#pragma once

#include <optional>

#include "solver/detail/stepping/stepper.hpp"

namespace relaxcheck::detail {

struct Defect {
  std::size_t cell;  // in the whole grid
  std::string cause;
};

/// The first cell that is not finite and physical.
template <class T>
std::optional<Defect> find_defect(const Stepper<T>& stepper);

/// The first cell in which a wave speed is not real.
template <class T>
std::optional<Defect> find_complex_wave(const Stepper<T>& stepper);

/// The largest wave speed along each axis, over the cells and the states that the boundaries prescribe at
/// `time`. States that are not physical are passed over, and so may be any wave below `ignored`.
template <class T>
std::array<double, 3> fastest_waves(const Stepper<T>& stepper, const T& time, std::size_t threads,
                                    const std::array<double, 3>& ignored = {});

}  // namespace relaxcheck::detail
