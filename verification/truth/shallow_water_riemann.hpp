// The exact solution of the Riemann problem for shallow water over a flat bed, which may be dry or run dry.
// Toro 2001, chapters 5 and 6.
#pragma once

#include <array>

#include "verification/truth/primitive.hpp"

namespace relaxcheck::detail {

class ShallowWaterRiemann {
 public:
  /// Depth and velocity.
  using Water = std::array<Wide, 2>;

  /// A state of zero depth is a dry bed, and its velocity is not used.
  ShallowWaterRiemann(const std::vector<Exact>& left, const std::vector<Exact>& right, const Exact& gravity);

  bool dry() const { return depth_ == 0; }
  const Wide& star_depth() const { return depth_; }
  /// On a dry bed, the mean speed of its fronts.
  Wide star_velocity() const { return (sides_[0].inner_velocity - sides_[1].inner_velocity) / 2; }
  /// The largest magnitude of the speed of an outer wave's head, or of a front.
  double fastest_wave() const;

  Water sample(const Wide& ray) const;
  /// With the jump at x = 0, for a time above 0.
  Primitive primitive(const Exact& time) const;

 private:
  /// The right side is kept mirrored, so that both are left sides.
  struct Bank {
    Wide depth, velocity, celerity, inner_velocity;
  };

  Wide velocity_drop(const Bank& side, const Wide& depth) const;
  Wide head_speed(const Bank& side) const;
  Water sample_side(const Bank& side, const Wide& ray) const;

  Wide gravity_;
  std::array<Bank, 2> sides_;
  Wide depth_ = 0;
};

}  // namespace relaxcheck::detail
