#include "properties/grids/time_step.hpp"

#include <set>

#include "properties/conclusions/grid_conclusions.hpp"
#include "properties/conclusions/grid_run.hpp"
#include "properties/grids/hypotheses.hpp"
#include "solver/detail/formula/jacobian.hpp"
#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/stepping/speeds.hpp"
#include "verification/fluid_units.hpp"
#include "verification/truth/primitive.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

namespace {

AxisSpeeds scalar_waves(const GridSetting& setting, std::size_t axes, const Exact& low, const Exact& high) {
  AxisSpeeds waves;
  for (std::size_t axis = 0; axis < axes; ++axis)
    waves[axis] = axis > 0 && setting.fluxes[axis] == setting.fluxes[0]
                      ? waves[0]
                      : slope_bound(setting.flux(axis), low, high);
  return waves;
}

AxisSpeeds exactly(const std::array<double, 3>& speeds, double factor = 1) {
  return {to_exact(factor * speeds[0]), to_exact(factor * speeds[1]), to_exact(factor * speeds[2])};
}

struct GridWaves {
  AxisSpeeds in_cells;
  AxisSpeeds signals;
};

GridWaves waves_in(const GridCase& input) {
  if (input.scalar()) {
    const auto [least, most] = input.range();
    const AxisSpeeds waves = scalar_waves(input, input.cells.size(), least, most);
    return {waves, waves};
  }
  const GridRun<double> run(input);
  if (const std::string defect = defect_of(*run.domain.law, run.shape(), run.state); !defect.empty())
    throw InputError("the case's " + defect);
  const Columns<double> centres = run.centres();
  std::array<double, 3> signals{};
  const BoundarySides sides = run.sides();
  for (const BoundaryKind kind :
       std::set{sides[0][0], sides[0][1], sides[1][0], sides[1][1], sides[2][0], sides[2][1]})
    std::ranges::transform(fastest_signals(run.law, run.shape(), kind, run.state, centres), signals,
                           signals.begin(), maximum<double>);
  // Water runs onto a dry bed at u + 2c.
  return {exactly(fastest_in_cells(run.law, run.state, centres)),
          exactly(signals, has_dry_cells(input) ? 2 : 1)};
}

// Within a case, the source may change the data by an eighth.
Exact within_source(const Exact& dt, const GridRun<double>& run) {
  const double rate = 8 * source_rate(run) * static_cast<double>(run.steps);
  return rate > 0 && std::isfinite(rate) ? minimum(dt, to_exact(1 / rate)) : dt;
}

}  // namespace

std::vector<Exact> narrowest_of(const Mesh& mesh) {
  std::vector<Exact> widths;
  while (widths.size() < mesh.shape().dimensions)
    widths.push_back(simplest_fraction(mesh.narrowest()[widths.size()]));
  return widths;
}

std::vector<Exact> relaxation_speeds(const GridSetting& setting, const AxisSpeeds& waves, std::size_t axes) {
  std::vector<Exact> speeds;
  const std::size_t components = setting.components_on(axes);
  const std::vector<Exact>& given = setting.given_speeds;
  if (setting.relaxing && setting.problem.terms.source.empty())
    return std::vector(components, sized("given-speeds", given, 1)[0]);
  for (std::size_t axis = 0; setting.built_in && axis < axes; ++axis) {
    if (setting.scalar())
      speeds.push_back(!given.empty() ? given.front() : waves[axis] > 0 ? waves[axis] : Exact(1));
    for (std::size_t c = 0; !setting.scalar() && c < components; ++c)
      speeds.push_back(to_exact(speed_above(to_double(waves[axis]))) *
                       (given.empty() ? Exact(1) : sized("given-speeds", given, components)[c]));
  }
  return speeds;
}

Exact crossing_rate(const GridSetting& setting, const AxisSpeeds& waves, const std::vector<Exact>& speeds,
                    const std::vector<Exact>& widths) {
  const std::size_t components = speeds.size() / widths.size();
  Exact rate = 0;
  for (std::size_t axis = 0; axis < widths.size(); ++axis) {
    Exact fastest = setting.scalar() && components > 0 ? Exact(0) : waves[axis];
    if (setting.scalar() && !setting.given_speeds.empty())
      fastest = maximum(fastest, setting.given_speeds.front());
    for (std::size_t c = 0; c < components; ++c) fastest = maximum(fastest, speeds[axis * components + c]);
    rate += fastest / widths[axis];
  }
  return rate > 0 ? rate : Exact(1 / widths.front());
}

double source_rate(const GridRun<double>& run) {
  if (run.law.source.empty() || !run.mesh) return 0;
  const std::size_t size = run.state.size();
  const Jacobian<double> jacobian(run.law.source, all_of_the_first(size));
  const Columns<double> centres = run.centres();
  const bool fluid = run.law.has_momentum();
  const WaveCurves<double> curves(fluid ? run.law.fluid() : Fluid{2});
  double largest = 0;
  for (const std::vector<double>& field : run.state) largest = std::max(largest, largest_magnitude(field));
  std::vector<double> slopes(size * size);
  std::vector<double> rates(size);
  double rate = 0;
  for (std::size_t n = 0; n < run.shape().count(); ++n) {
    std::vector<double> point = cell_of(run.state, n);
    std::vector<double> primitive = point;
    run.domain.law->to_primitive(primitive);
    point.resize(size + source_arguments);
    for (std::size_t axis = 0; axis < centres.size(); ++axis) point[size + 1 + axis] = centres[axis][n];
    point.back() = run.time;
    jacobian.at(point, slopes.data(), rates.data());
    const double sound = fluid ? curves.state({primitive[0], 0, primitive.back()}).sound : 1;
    for (std::size_t c = 0; c < size; ++c) {
      const double scale = !fluid ? largest
                                  : point[0] * (c == 0               ? 1
                                                : run.is_momentum(c) ? sound
                                                                     : sound * sound);
      rate = std::fmax(rate,
                       std::fmax(scale > 0 ? std::abs(rates[c]) / scale : 0, std::abs(slopes[c * size + c])));
    }
  }
  return rate;
}

// The 10% are for what the waves gain in a short run.
void fit_step_to_state(GridRun<double>& run, const GridSetting& setting) {
  const std::size_t axes = run.shape().dimensions;
  const AxisSpeeds waves = exactly(fastest_in_cells(run.law, run.state, run.centres()), 1.1);
  const std::vector<Exact> speeds = relaxation_speeds(setting, waves, axes);
  for (std::size_t n = 0; n < speeds.size(); ++n)
    run.speeds[n / run.state.size()][n % run.state.size()] = to_double(speeds[n]);
  run.steps = setting.fewest_steps();
  run.dt = to_double(within_source(
      present("courant", setting.courant) / crossing_rate(setting, waves, speeds, narrowest_of(*run.mesh)),
      run));
}

void fit_step(GridCase& input) {
  if (input.problem.has_domain()) input.widths = narrowest_of(Mesh(input.problem.grid(input.shape())));
  input.speeds.clear();
  const GridWaves waves = waves_in(input);
  input.speeds = relaxation_speeds(input, waves.in_cells, input.cells.size());
  input.dt =
      present("courant", input.courant) / crossing_rate(input, waves.signals, input.speeds, input.widths);
  if (input.scalar()) return;
  if (input.problem.has_domain()) input.dt = within_source(input.dt, GridRun<double>(input));
  // Ten bits, and strictly below the bound, since the speeds were rounded.
  const Exact last_bit = power_of(2, std::ilogb(to_double(input.dt)) - 9);
  input.dt = (ceiling_of(input.dt * (1 - power_of(2, -40)) / last_bit) - 1) * last_bit;
}

bool is_at_a_pole(const GridSetting& setting, const Exact& dt) {
  const std::vector<Exact> poles = setting.built_in ? setting.method().poles() : std::vector<Exact>{};
  return !poles.empty() && std::ranges::count(poles, Exact(dt / setting.epsilon())) > 0;
}

HypothesisOn<GridCase> within_courant_number() {
  return {
      "admissible data, and $Δt$ at most the Courant number over the sum, along the axes, of the fastest "
      "wave over the cell width; that wave may be a shock between two cells",
      [](const GridCase& input) {
        try {
          if (is_at_a_pole(input, input.dt)) return false;
          // Another machine may round a speed differently.
          const Exact slack = input.scalar() ? Exact(1) : Exact(1 + power_of(2, -42));
          const AxisSpeeds waves = input.scalar() && !input.speeds.empty() ? AxisSpeeds{}
                                   : input.cell_speeds                     ? waves_in(input).in_cells
                                                                           : waves_in(input).signals;
          return input.dt * crossing_rate(input, waves, input.speeds, input.widths) <=
                 slack * present("courant", input.courant);
        } catch (const InputError&) {
          return false;
        }
      }};
}

PlaneWave plane_wave_of(const WaveCase& input) {
  PlaneWave wave{input.law_on(input.cells.size()), from_exact<double>(input.mean),
                 to_double(input.amplitude),       {},
                 to_double(input.phase),           input.carried};
  for (std::size_t axis = 0; axis < input.cells.size(); ++axis)
    wave.wavenumber[axis] = to_double(input.direction[axis] / (input.cells[axis] * input.widths[axis]));
  return wave;
}

SmoothWave smooth_wave_of(const WaveCase& input) {
  SmoothWave wave{plane_wave_of(input), from_exact<double>(input.swings)};
  for (double& swing : wave.amplitudes) swing *= wave.amplitude;
  return wave;
}

double earliest_breaking(const WaveCase& input) {
  double time = HUGE_VAL;
  for (std::size_t axis = 0; axis < input.cells.size(); ++axis) {
    if (axis == 0 || input.fluxes[axis] != input.fluxes[0])
      time = std::min(time, breaking_time(input.flux(axis), {input.mean[0], input.amplitude}));
  }
  return time;
}

ClosedTube tube_of(const JumpCase& input) {
  return {input.scalar() ? scalar_law(input.flux(input.axis())) : input.law_on(1), input.left, input.right,
          input.boundary_kind()};
}

// A simple wave keeps its range of states. The 3% are for the extremes that lie between the centres.
AxisSpeeds waves_of(const WaveCase& input) {
  if (input.scalar())
    return scalar_waves(input, input.cells.size(), input.mean[0] - input.amplitude,
                        input.mean[0] + input.amplitude);
  const GridRun<double> run(input, input.shape_at(1), input.widths);
  // The waves of several families pass through each other, and may add up.
  if (input.is_user_system()) {
    const SmoothSolution solution(smooth_wave_of(input), to_double(input.end));
    std::array<double, 3> fastest = fastest_in_cells(run.law, solution.fields(run.domain.grid, false, true));
    const std::array<double, 3> later =
        fastest_in_cells(run.law, solution.fields(run.domain.grid, true, true));
    for (std::size_t axis = 0; axis < 3; ++axis) fastest[axis] = std::max(fastest[axis], later[axis]);
    return exactly(fastest, 1.05);
  }
  return exactly(fastest_in_cells(run.law, plane_wave_fields(plane_wave_of(input), run.domain.grid, 0, true)),
                 1.03);
}

// The 3% are for the wiggles of a sound scheme.
AxisSpeeds waves_of(const JumpCase& input) {
  const Exact along = tube_of(input).fastest_wave() * (input.scalar() ? Exact(1) : ratio(103, 100));
  AxisSpeeds waves;
  waves.fill(along + magnitude(input.drift.value_or(0)));
  if (input.scalar())
    waves = scalar_waves(input, input.cells.size(), minimum(input.left[0], input.right[0]),
                         maximum(input.left[0], input.right[0]));
  waves[input.axis()] = along;
  return waves;
}

}  // namespace relaxcheck::detail
