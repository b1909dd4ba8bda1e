// The waves of a case on a grid, and the relaxation speeds and the time step that follow from them.
#pragma once

#include "properties/cases/grid_studies.hpp"
#include "properties/claim.hpp"
#include "verification/mesh.hpp"
#include "verification/truth/closed_tube.hpp"
#include "verification/truth/plane_wave.hpp"
#include "verification/truth/smooth_solution.hpp"

namespace relaxcheck::detail {

using AxisSpeeds = std::array<Exact, 3>;

/// What stands for the widths of a case on this mesh.
std::vector<Exact> narrowest_of(const Mesh& mesh);

/// Those that `solve` would take for these waves, by axis and then by component. None for a user's own
/// scheme.
std::vector<Exact> relaxation_speeds(const GridSetting& setting, const AxisSpeeds& waves, std::size_t axes);

/// The sum, along the axes, of the fastest wave or relaxation speed over the cell width; above 0. The
/// built-in solver steps a scalar law by its relaxation speeds alone, as `solve` does.
Exact crossing_rate(const GridSetting& setting, const AxisSpeeds& waves, const std::vector<Exact>& speeds,
                    const std::vector<Exact>& widths);

/// Sets the speeds, and the longest step that the case's Courant number allows, in few digits. Throws
/// InputError for data that are not admissible.
void fit_step(GridCase& input);
HypothesisOn<GridCase> within_courant_number();

template <class T>
struct GridRun;
/// The same for a run that has smooth data.
void fit_step_to_state(GridRun<double>& run, const GridSetting& setting);
/// One over the time in which its source changes a cell's state by about its own size; 0 without one.
double source_rate(const GridRun<double>& run);

/// Whether the source stage of a relaxing scheme divides by zero with this step.
bool is_at_a_pole(const GridSetting& setting, const Exact& dt);

PlaneWave plane_wave_of(const WaveCase& input);
/// For a user's own system.
SmoothWave smooth_wave_of(const WaveCase& input);
/// Of a scalar wave of unit period, under the flux of any axis.
double earliest_breaking(const WaveCase& input);
ClosedTube tube_of(const JumpCase& input);
/// For the whole run.
AxisSpeeds waves_of(const WaveCase& input);
AxisSpeeds waves_of(const JumpCase& input);

}  // namespace relaxcheck::detail
