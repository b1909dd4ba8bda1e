#include "verification/truth/signal_speed.hpp"

#include <cmath>

#include "verification/truth/wave_curves.hpp"

namespace relaxcheck::detail {

namespace {

/// A cell, seen along one axis.
struct Side : FluidState<double> {
  std::array<double, 3> flow;
};

class Faces {
 public:
  explicit Faces(const Fluid& fluid) : curves_(fluid) {}

  Side side_of(const std::vector<double>& primitive, std::size_t axes, std::size_t axis) const {
    Side side{curves_.state(primitive, axis), {}};
    std::copy_n(primitive.begin() + 1, axes, side.flow.begin());
    return side;
  }

  // |u| + c of Roe's mean state, in the form that needs no enthalpy.
  double roe_speed(const Side& left, const Side& right) const {
    const double share = 1 / (1 + std::sqrt(right.density / left.density));
    const auto mean = [&](double a, double b) { return share * a + (1 - share) * b; };
    double jump = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) jump += square(right.flow[axis] - left.flow[axis]);
    const double sound_squared = curves_.has_energy ? mean(square(left.sound), square(right.sound)) +
                                                          (curves_.gamma - 1) / 2 * share * (1 - share) * jump
                                                    : (square(left.sound) + square(right.sound)) / 2;
    return std::abs(mean(left.velocity, right.velocity)) + std::sqrt(sound_squared);
  }

  // Whether the star pressure is above that behind a shock of this speed, into either side.
  bool shock_outruns(const Side& left, const Side& right, double speed) const {
    const double pressure =
        std::min(curves_.pressure_behind_shock(left, (speed + left.velocity) / left.sound),
                 curves_.pressure_behind_shock(right, (speed - right.velocity) / right.sound));
    return curves_.velocity_drop(left, pressure) + curves_.velocity_drop(right, pressure) + right.velocity <
           left.velocity;
  }

 private:
  WaveCurves<double> curves_;
};

}  // namespace

std::array<double, 3> fastest_in_cells(const LawSpec& law, const Columns<double>& fields,
                                       const Columns<double>& centres) {
  const auto system = make_law<double>(law);
  Rows<const double> rows{};
  for (std::size_t c = 0; c < fields.size(); ++c) rows[c] = fields[c].data();
  for (std::size_t n = 0; n < system->coordinates(); ++n)
    rows.at(system->components() + n) = centres.at(n).data();
  std::array<double, 3> fastest{};
  for (std::size_t axis = 0; axis < law.dimensions; ++axis)
    fastest[axis] = system->fastest_wave(axis, rows, fields.front().size());
  return fastest;
}

std::array<double, 3> fastest_signals(const LawSpec& law, const Shape& shape, BoundaryKind boundary,
                                      const Columns<double>& fields, const Columns<double>& centres) {
  const auto system = make_law<double>(law);
  std::array<double, 3> fastest = fastest_in_cells(law, fields, centres);
  if (!law.has_momentum()) return fastest;
  const Faces faces(law.fluid());
  std::vector<double> state(fields.size());
  for (std::size_t axis = 0, stride = 1; axis < shape.dimensions; stride *= shape.cells[axis++]) {
    std::vector<Side> sides;
    for (std::size_t n = 0; n < shape.count(); ++n) {
      for (std::size_t c = 0; c < state.size(); ++c) state[c] = fields[c][n];
      system->to_primitive(state);
      sides.push_back(faces.side_of(state, shape.dimensions, axis));
    }
    double& speed = fastest[axis];
    const auto meet = [&](const Side& left, const Side& right) {
      if ((left.velocity == right.velocity && left.pressure == right.pressure) ||
          !(left.sound > 0 && right.sound > 0))
        return;
      speed = std::max(speed, faces.roe_speed(left, right));
      while (faces.shock_outruns(left, right, speed)) speed *= 1.02;
    };
    const std::size_t last = shape.cells[axis] - 1;
    for (std::size_t n = 0; n < sides.size(); ++n) {
      const std::size_t place = shape.index_of(n)[axis];
      Side image = sides[n];
      image.flow[axis] = image.velocity = -image.velocity;
      if (place < last) meet(sides[n], sides[n + stride]);
      if (place == last && boundary == BoundaryKind::periodic) meet(sides[n], sides[n - last * stride]);
      if (place == last && boundary == BoundaryKind::reflecting) meet(sides[n], image);
      if (place == 0 && boundary == BoundaryKind::reflecting) meet(image, sides[n]);
    }
  }
  return fastest;
}

}  // namespace relaxcheck::detail
