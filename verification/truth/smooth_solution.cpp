#include "verification/truth/smooth_solution.hpp"

#include <numbers>

#include "verification/measures.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t collocation_points = 64;

// U_t = -(sum of k_i F_i(U))_s, where s runs over one period.
class Collocation {
 public:
  explicit Collocation(const SmoothWave& wave) : wave_(wave), law_(make_law<double>(wave.law)) {
    // Trefethen 2000, (3.10).
    for (std::size_t k = 1; k < collocation_points; ++k)
      weights_[k] = (k % 2 == 0 ? 1 : -1) * std::numbers::pi /
                    std::tan(std::numbers::pi * static_cast<double>(k) / collocation_points);
  }

  Columns<double> rate(const Columns<double>& state) const {
    Columns<double> flux = state;
    Columns<double> along(state.size(), std::vector<double>(collocation_points));
    Columns<double> change = along;
    Rows<const double> from{};
    Rows<double> to{};
    for (std::size_t c = 0; c < state.size(); ++c)
      std::tie(from[c], to[c]) = std::pair(state[c].data(), flux[c].data());
    for (std::size_t axis = 0; axis < wave_.law.dimensions; ++axis) {
      law_->flux(axis, from, to, collocation_points, nullptr);
      for (std::size_t c = 0; c < state.size(); ++c) {
        for (std::size_t j = 0; j < collocation_points; ++j)
          along[c][j] += wave_.wavenumber[axis] * flux[c][j];
      }
    }
    for (std::size_t c = 0; c < state.size(); ++c) {
      for (std::size_t j = 0; j < collocation_points; ++j) {
        for (std::size_t k = 0; k < collocation_points; ++k)
          change[c][j] -= weights_[(j + collocation_points - k) % collocation_points] * along[c][k];
      }
    }
    return change;
  }

  void step(Columns<double>& state, double dt) const {
    const auto moved = [](Columns<double> from, const Columns<double>& by, double time) {
      for (std::size_t c = 0; c < from.size(); ++c) {
        for (std::size_t j = 0; j < collocation_points; ++j) from[c][j] += time * by[c][j];
      }
      return from;
    };
    const Columns<double> first = rate(state);
    const Columns<double> second = rate(moved(state, first, dt / 2));
    const Columns<double> third = rate(moved(state, second, dt / 2));
    const Columns<double> fourth = rate(moved(state, third, dt));
    state = moved(moved(moved(moved(state, first, dt / 6), second, dt / 3), third, dt / 3), fourth, dt / 6);
  }

 private:
  const SmoothWave& wave_;
  std::shared_ptr<const Law<double>> law_;
  std::array<double, collocation_points> weights_{};
};

double size_of_mode(const std::vector<double>& values, std::size_t mode) {
  std::complex<double> sum;
  for (std::size_t j = 0; j < values.size(); ++j)
    sum += std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(mode * j % collocation_points) /
                               collocation_points) *
           values[j];
  return std::abs(sum) / collocation_points;
}

}  // namespace

SmoothSolution::SmoothSolution(SmoothWave wave, double end)
    : wave_(std::move(wave)), start_(wave_.mean.size()) {
  for (std::size_t c = 0; c < start_.size(); ++c) {
    for (std::size_t j = 0; j < collocation_points; ++j) {
      const double place = static_cast<double>(j) / collocation_points + 0.382 * static_cast<double>(c);
      start_[c].push_back(wave_.mean[c] + wave_.amplitudes[c] * std::sin(2 * std::numbers::pi * place));
    }
  }
  double periods = 0;  // that the fastest wave crosses
  const std::array<double, 3> waves = fastest_in_cells(wave_.law, start_);
  for (std::size_t axis = 0; axis < 3; ++axis)
    periods += std::abs(wave_.wavenumber[axis]) * waves[axis] * end;
  end_ = start_;
  resolved_ = periods <= 1;
  if (!resolved_ || end == 0) return;
  const int steps = 1 + static_cast<int>(2000 * periods);
  const Collocation equation(wave_);
  for (int n = 0; n < steps; ++n) equation.step(end_, end / steps);
  for (std::size_t c = 0; c < end_.size(); ++c) {
    for (std::size_t mode = collocation_points / 2 - 4; mode <= collocation_points / 2; ++mode)
      resolved_ = resolved_ && size_of_mode(end_[c], mode) <= 1e-11 * largest_magnitude(start_[c]);
  }
}

Columns<double> SmoothSolution::fields(const Grid<double>& grid, bool at_the_end, bool point_values) const {
  return fields_from_period(wave_, at_the_end ? end_ : start_, grid, point_values);
}

}  // namespace relaxcheck::detail
