// The exact solution of the Riemann problem for the Euler equations, vacuum included. Toro 2009, chapter 4.
#pragma once

#include <array>

#include "verification/truth/primitive.hpp"

namespace relaxcheck::detail {

class EulerRiemann {
 public:
  /// Density, velocity and pressure.
  using Gas = std::array<Wide, 3>;

  /// A state with zero density and pressure is a vacuum.
  EulerRiemann(const std::vector<Exact>& left, const std::vector<Exact>& right, const Exact& gamma);

  bool vacuum() const { return pressure_ == 0; }
  const Wide& star_pressure() const { return pressure_; }
  /// In a vacuum, the mean speed of its fronts.
  Wide star_velocity() const { return (sides_[0].inner_velocity - sides_[1].inner_velocity) / 2; }
  /// `side` is 0 for the left and 1 for the right.
  Wide star_density(std::size_t side) const;
  /// The largest magnitude of the speed of an outer wave's head.
  double fastest_wave() const;

  Gas sample(const Wide& ray) const;
  /// With the jump at x = 0, for a time above 0.
  Primitive primitive(const Exact& time) const;

 private:
  /// The right side is kept mirrored, so that both are left sides.
  struct Side {
    Wide density, velocity, pressure, sound, inner_velocity;
  };

  Wide velocity_drop(const Side& side, const Wide& pressure) const;
  Wide head_speed(const Side& side) const;
  Gas sample_side(std::size_t index, const Wide& ray) const;

  Wide gamma_;
  std::array<Side, 2> sides_;
  Wide pressure_ = 0;
};

}  // namespace relaxcheck::detail
