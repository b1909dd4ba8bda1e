#include "verification/truth/euler_riemann.hpp"

#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {

EulerRiemann::EulerRiemann(const std::vector<Exact>& left, const std::vector<Exact>& right,
                           const Exact& gamma)
    : gamma_(from_exact<Wide>(gamma)) {
  for (std::size_t index = 0; index < 2; ++index) {
    const std::vector<Wide> gas = from_exact<Wide>(index == 0 ? left : right);
    Side& side = sides_[index];
    side = {gas[0], index == 0 ? gas[1] : -gas[1], gas[2], gas[0] == 0 ? 0 : sqrt(gamma_ * gas[2] / gas[0]),
            0};
    side.inner_velocity = side.velocity + 2 * side.sound / (gamma_ - 1);  // of a front against a vacuum
  }
  for (std::size_t index = 0; index < 2; ++index) {
    if (sides_[index].density == 0) sides_[index].inner_velocity = -sides_[1 - index].inner_velocity;
  }
  if (sides_[0].inner_velocity + sides_[1].inner_velocity <= 0) return;
  // The root is sought in the logarithm of the pressure, which may be tiny or huge.
  const auto mismatch = [&](const Wide& logarithm) -> Wide {
    const Wide pressure = exp(logarithm);
    return velocity_drop(sides_[0], pressure) + velocity_drop(sides_[1], pressure) - sides_[0].velocity -
           sides_[1].velocity;
  };
  const std::optional<Wide> root = find_rising_root(mismatch, log(sides_[0].pressure));
  if (!root) return;  // a vacuum, to the working precision
  pressure_ = exp(*root);
  for (Side& side : sides_) side.inner_velocity = side.velocity - velocity_drop(side, pressure_);
}

// Toro (4.6) and (4.7).
Wide EulerRiemann::velocity_drop(const Side& side, const Wide& pressure) const {
  if (pressure > side.pressure) {
    return (pressure - side.pressure) *
           sqrt(2 / (side.density * ((gamma_ + 1) * pressure + (gamma_ - 1) * side.pressure)));
  }
  return 2 * side.sound / (gamma_ - 1) * (pow(pressure / side.pressure, (gamma_ - 1) / (2 * gamma_)) - 1);
}

Wide EulerRiemann::head_speed(const Side& side) const {
  if (pressure_ <= side.pressure) return side.velocity - side.sound;
  return side.velocity - sqrt(((gamma_ + 1) * pressure_ + (gamma_ - 1) * side.pressure) / (2 * side.density));
}

double EulerRiemann::fastest_wave() const {
  return to_double(maximum(magnitude(head_speed(sides_[0])), magnitude(head_speed(sides_[1]))));
}

Wide EulerRiemann::star_density(std::size_t side) const {
  if (vacuum()) return 0;
  const Side& outer = sides_.at(side);
  const Wide rise = pressure_ / outer.pressure;
  if (rise <= 1) return outer.density * pow(rise, 1 / gamma_);
  return outer.density * ((gamma_ + 1) * rise + gamma_ - 1) / ((gamma_ - 1) * rise + gamma_ + 1);
}

EulerRiemann::Gas EulerRiemann::sample_side(std::size_t index, const Wide& ray) const {
  const Side& side = sides_[index];
  if (side.density == 0 || ray <= head_speed(side)) return {side.density, side.velocity, side.pressure};
  // In a fan u - c = x / t, and u + 2c / (gamma - 1) is that of the outer state.
  const Wide sound = (2 * side.sound + (gamma_ - 1) * (side.velocity - ray)) / (gamma_ + 1);
  if (pressure_ > side.pressure || ray + sound >= side.inner_velocity || sound <= 0) {
    return {star_density(index), side.inner_velocity, pressure_};
  }
  const Wide density = side.density * pow(sound / side.sound, 2 / (gamma_ - 1));
  return {density, ray + sound, density * sound * sound / gamma_};
}

EulerRiemann::Gas EulerRiemann::sample(const Wide& ray) const {
  if (ray <= star_velocity()) return sample_side(0, ray);
  Gas gas = sample_side(1, -ray);
  gas[1] = -gas[1];
  return gas;
}

// For a self-similar weak solution x U - t F(U) is continuous, and its derivative in x is U. The solver's own
// U and F are not used, since this is what they are tested against.
Primitive EulerRiemann::primitive(const Exact& time) const {
  return [*this, t = from_exact<Wide>(time)](const Wide& x) -> std::vector<Wide> {
    const auto [density, velocity, pressure] = sample(x / t);
    const Wide energy = pressure / (gamma_ - 1) + density * velocity * velocity / 2;
    const Wide behind = x - t * velocity;
    return {density * behind, density * velocity * behind - t * pressure,
            energy * behind - t * pressure * velocity};
  };
}

}  // namespace relaxcheck::detail
