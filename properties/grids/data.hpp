// Random cases on a grid, for the scheme that a CheckSpec describes. A scalar law's spec has its range.
#pragma once

#include "properties/cases/grid_case.hpp"
#include "properties/check_spec.hpp"
#include "properties/draw.hpp"
#include "verification/fluid_units.hpp"

namespace relaxcheck::detail {

/// Without a boundary.
GridSetting setting_of(const CheckSpec& spec);

/// A power of two near the speed of sound at unit density and pressure, or at unit depth; not above it.
Exact velocity_unit(const CheckSpec& spec);

/// The fewest, from `least` on along each axis, that are square on the problem's domain.
std::vector<Exact> square_cell_counts(const PosedProblem& problem, std::size_t dimensions, std::size_t least);

/// In several dimensions, long grids cost more than all the others. The longest alone, of 255 cells and more,
/// still have one cell more and one fewer than any number of tiles whose size is a power of two.
enum class LongGrids { all, longest };

/// A grid with unequal widths and counts, one of these boundaries, and the fewest steps; with no data yet.
/// Some have hundreds of cells along an axis.
GridCase draw_grid(const CheckSpec& spec, const std::vector<BoundaryKind>& kinds, Draw& draw,
                   LongGrids long_grids = LongGrids::all);

/// Fills in the data of such a grid: subsonic, or about a sonic or supersonic flow, in units over many orders
/// of magnitude. The time step is still to be fitted.
void fill_moderate(GridCase& input, const CheckSpec& spec, Draw& draw);
/// The same, but subsonic, and over a flat bed.
void fill_subsonic(GridCase& input, const CheckSpec& spec, Draw& draw);
/// Moderate data, with two axes to exchange.
void fill_with_two_axes(GridCase& input, const CheckSpec& spec, Draw& draw);

/// Sets each velocity to 0, but for the one along `except`.
void stop_the_flow(Columns<Exact>& columns, const GridCase& input, std::size_t except = 3);
/// In most cases, for a solver that takes them.
void add_dry_cells(GridCase& input, Draw& draw);
/// Gives each cell the value of the first.
void flatten(std::vector<Exact>& column);

/// Half of the time, takes the data of a gas or of water to other units.
void draw_units(GridCase& input, Draw& draw);
/// Multiplies densities or depths by `density`, velocities by `velocity`, and the rest to match.
void change_units(GridCase& input, const Octaves& wanted);

}  // namespace relaxcheck::detail
