#include "verification/truth/shallow_water_riemann.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {

ShallowWaterRiemann::ShallowWaterRiemann(const std::vector<Exact>& left, const std::vector<Exact>& right,
                                         const Exact& gravity)
    : gravity_(from_exact<Wide>(gravity)) {
  for (std::size_t index = 0; index < 2; ++index) {
    const std::vector<Wide> water = from_exact<Wide>(index == 0 ? left : right);
    Bank& side = sides_[index];
    side = {water[0],
            water[0] == 0 ? Wide(0)
            : index == 0  ? water[1]
                          : -water[1],
            sqrt(gravity_ * water[0]), 0};
    side.inner_velocity = side.velocity + 2 * side.celerity;  // of a front on a dry bed
  }
  for (std::size_t index = 0; index < 2; ++index) {
    if (sides_[index].depth == 0) sides_[index].inner_velocity = -sides_[1 - index].inner_velocity;
  }
  if (sides_[0].inner_velocity + sides_[1].inner_velocity <= 0) return;
  // The root is sought in the logarithm of the depth, which may be tiny or huge.
  const auto mismatch = [&](const Wide& logarithm) -> Wide {
    const Wide depth = exp(logarithm);
    return velocity_drop(sides_[0], depth) + velocity_drop(sides_[1], depth) - sides_[0].velocity -
           sides_[1].velocity;
  };
  const std::optional<Wide> root = find_rising_root(mismatch, log(sides_[0].depth));
  if (!root) return;  // dry, to the working precision
  depth_ = exp(*root);
  for (Bank& side : sides_) side.inner_velocity = side.velocity - velocity_drop(side, depth_);
}

// Across a bore, from the Rankine-Hugoniot conditions; across a fan, u + 2c is constant.
Wide ShallowWaterRiemann::velocity_drop(const Bank& side, const Wide& depth) const {
  if (depth <= side.depth) return 2 * (sqrt(gravity_ * depth) - side.celerity);
  return (depth - side.depth) * sqrt(gravity_ * (depth + side.depth) / (2 * depth * side.depth));
}

Wide ShallowWaterRiemann::head_speed(const Bank& side) const {
  if (side.depth == 0) return side.inner_velocity;
  if (depth_ <= side.depth) return side.velocity - side.celerity;
  return side.velocity - sqrt(gravity_ * depth_ * (depth_ + side.depth) / (2 * side.depth));
}

double ShallowWaterRiemann::fastest_wave() const {
  return to_double(maximum(magnitude(head_speed(sides_[0])), magnitude(head_speed(sides_[1]))));
}

ShallowWaterRiemann::Water ShallowWaterRiemann::sample_side(const Bank& side, const Wide& ray) const {
  if (side.depth == 0 || ray <= head_speed(side)) return {side.depth, side.velocity};
  // In a fan, u - c = x / t.
  const Wide celerity = (side.velocity + 2 * side.celerity - ray) / 3;
  if (depth_ > side.depth || celerity <= sqrt(gravity_ * depth_)) return {depth_, side.inner_velocity};
  return {celerity * celerity / gravity_, ray + celerity};
}

ShallowWaterRiemann::Water ShallowWaterRiemann::sample(const Wide& ray) const {
  if (ray <= star_velocity()) return sample_side(sides_[0], ray);
  const Water mirrored = sample_side(sides_[1], -ray);
  return {mirrored[0], -mirrored[1]};
}

// x U - t F(U), as for a gas.
Primitive ShallowWaterRiemann::primitive(const Exact& time) const {
  return [*this, t = from_exact<Wide>(time)](const Wide& x) -> std::vector<Wide> {
    const auto [depth, velocity] = sample(x / t);
    const Wide carried = depth * (x - t * velocity);
    return {carried, carried * velocity - t * gravity_ * depth * depth / 2};
  };
}

}  // namespace relaxcheck::detail
