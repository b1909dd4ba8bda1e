#include "verification/truth/plane_wave.hpp"

#include <complex>
#include <numbers>
#include <numeric>

#include "solver/detail/formula/dual.hpp"
#include "verification/measures.hpp"
#include "verification/truth/wave_curves.hpp"

namespace relaxcheck::detail {

namespace {

constexpr double full_turn = 2 * std::numbers::pi;

// The value w that the characteristic through a place carries, where `travel(w)` is how far that has come.
template <class Travel>
double carried_value(double amplitude, double place, const Travel& travel) {
  double w = 0;
  for (int n = 0; n < 60; ++n) {  // a contraction
    const double before = std::exchange(w, amplitude * std::sin(full_turn * (place - travel(w))));
    if (w == before) break;
  }
  return w;
}

// The entropy and the other Riemann invariant are uniform, and u + c
// solves Burgers' equation.
std::vector<double> system_state(const PlaneWave& wave, const WaveCurves<double>& fluid, double place,
                                 double time) {
  const std::size_t axes = wave.law.dimensions;
  const double gamma = fluid.gamma;
  std::vector<double> state = wave.mean;
  const double sound = fluid.state(state).sound;
  const Point<double>& k = wave.wavenumber;
  const double length = std::hypot(k[0], k[1], k[2]);
  place -= time * std::inner_product(k.begin(), k.begin() + static_cast<long>(axes), state.begin() + 1, 0.0);
  if (wave.carried) {
    constexpr Point<double> shear{1, -0.625, 0.75};
    const double along = std::inner_product(k.begin(), k.end(), shear.begin(), 0.0) / square(length);
    if (fluid.has_energy) state[0] *= 1 + wave.amplitude * std::sin(full_turn * place);
    for (std::size_t axis = 0; axis < axes; ++axis)
      state[1 + axis] +=
          sound * wave.amplitude * std::cos(full_turn * place) * (shear[axis] - along * k[axis]);
    return state;
  }
  const double w =
      carried_value(wave.amplitude, place, [&](double own) { return length * sound * (1 + own) * time; });
  const double compression =
      gamma == 1 ? std::exp(w) : std::pow(1 + w * (gamma - 1) / (gamma + 1), 2 / (gamma - 1));
  state[0] *= compression;
  for (std::size_t axis = 0; axis < axes; ++axis)
    state[1 + axis] += 2 * sound * w / (gamma + 1) * k[axis] / length;
  if (fluid.has_energy)
    state.back() = (state.back() + fluid.p_infinity) * std::pow(compression, gamma) - fluid.p_infinity;
  return state;
}

Columns<double> one_period(const PlaneWave& wave, double time, std::size_t samples) {
  const auto law = make_law<double>(wave.law);
  std::vector<Differentiator<double>> fluxes;
  for (const Formula& flux : wave.law.fluxes) fluxes.emplace_back(flux);
  const auto travel = [&](double w) {
    double rate = 0;
    for (std::size_t axis = 0; axis < fluxes.size(); ++axis)
      rate += wave.wavenumber[axis] * fluxes[axis](wave.mean[0] + w).slope;
    return rate * time;
  };
  const WaveCurves<double> fluid(wave.law.scalar() ? Fluid{} : wave.law.fluid());
  Columns<double> columns(law->components());
  for (std::size_t j = 0; j < samples; ++j) {
    const double place = static_cast<double>(j) / static_cast<double>(samples);
    std::vector<double> state = wave.law.scalar()
                                    ? std::vector{wave.mean[0] + carried_value(wave.amplitude, place, travel)}
                                    : system_state(wave, fluid, place, time);
    law->to_conserved(state);
    for (std::size_t c = 0; c < state.size(); ++c) columns[c].push_back(state[c]);
  }
  return columns;
}

// The c_m of Re(sum of c_m exp(2 pi i m x)), without the last ones that are only round-off.
std::vector<std::complex<double>> fourier_modes(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  std::vector<std::complex<double>> roots;
  for (std::size_t j = 0; j < values.size(); ++j)
    roots.push_back(std::polar(1.0, -full_turn * static_cast<double>(j) / count));
  std::vector<std::complex<double>> modes(values.size() / 2);
  for (std::size_t m = 0; m < modes.size(); ++m) {
    for (std::size_t j = 0, turn = 0; j < values.size(); ++j, turn += m) {
      if (turn >= values.size()) turn -= values.size();
      modes[m] += (values[j] - values[0]) * roots[turn];
    }
    modes[m] *= (m == 0 ? 1 : 2) / count;
  }
  modes[0] += values[0];
  const double negligible = std::numeric_limits<double>::epsilon() * largest_magnitude(values);
  while (modes.size() > 1 && std::abs(modes.back()) <= negligible) modes.pop_back();
  return modes;
}

}  // namespace

// The solution depends on one phase, so the average of each Fourier mode over a cell is a product of sincs.
Columns<double> fields_from_period(const PlaneWave& wave, const Columns<double>& period,
                                   const Grid<double>& grid, bool point_values) {
  std::vector<std::complex<double>> turns;
  for (std::size_t n = 0; n < grid.shape.count(); ++n) {
    const Point<double> centre = grid.centre(grid.shape.index_of(n));
    turns.push_back(std::polar(1.0, full_turn * std::inner_product(centre.begin(), centre.end(),
                                                                   wave.wavenumber.begin(), wave.phase)));
  }
  Columns<double> fields;
  for (const std::vector<double>& samples : period) {
    std::vector<std::complex<double>> modes = fourier_modes(samples);
    for (std::size_t m = 1; !point_values && m < modes.size(); ++m) {
      for (std::size_t axis = 0; axis < grid.shape.dimensions; ++axis) {
        const double half_turn =
            std::numbers::pi * static_cast<double>(m) * wave.wavenumber[axis] * grid.width[axis];
        if (half_turn != 0) modes[m] *= std::sin(half_turn) / half_turn;
      }
    }
    std::vector<double>& field = fields.emplace_back();
    for (const std::complex<double>& turn : turns) {
      std::complex<double> sum;
      for (std::size_t m = modes.size(); m > 0; --m) sum = sum * turn + modes[m - 1];
      field.push_back(sum.real());
    }
  }
  return fields;
}

Columns<double> plane_wave_fields(const PlaneWave& wave, const Grid<double>& grid, double time,
                                  bool point_values) {
  return fields_from_period(wave, one_period(wave, time, 256), grid, point_values);
}

}  // namespace relaxcheck::detail
