// What a declared problem leaves to check: its symmetries, its tubes, and smooth states that fit its sides.
#pragma once

#include "properties/check_spec.hpp"
#include "properties/conclusions/grid_run.hpp"
#include "verification/manufactured/balance.hpp"
#include "verification/manufactured/default_solution.hpp"

namespace relaxcheck::detail {

/// Whether the flux, the source, a coefficient or the mesh varies along the axis.
bool varies_along(const PosedProblem& problem, const LawSpec& law, std::size_t axis);
/// Those along which a shift, or a mirror, leaves the problem as it is.
std::vector<std::size_t> shift_axes(const CheckSpec& spec);
std::vector<std::size_t> mirror_axes(const CheckSpec& spec);

/// For a problem with sides: the first axis whose ends are alike, and which has no inflow across it. An
/// inflow at an end holds the tube's state there, as an open end does.
std::optional<std::size_t> axis_for_tubes(const BoundarySides& sides, std::size_t dimensions);

/// Whether the problem's own inflow, if it has one, is one state that flows into no wall.
bool inflow_is_steady(const GridSetting& setting, std::size_t dimensions);
/// That state; empty if it has none.
const std::vector<Exact>& own_inflow(const PosedProblem& problem);

/// Of a solution that fits the sides, for a setting with a domain. `ranges` are those of a law that formulas
/// give.
SolutionDesign design_for(const GridSetting& setting, std::size_t dimensions,
                          const std::vector<Span>& ranges);
std::vector<Span> data_ranges(const CheckSpec& spec);
/// From the texts of such a solution.
FormulaState state_from(const GridSetting& setting, std::size_t dimensions, const std::string& texts);
/// That of --steady, in x, y and z.
FormulaState steady_state_of(const GridSetting& setting, std::size_t dimensions);
/// Why that state does not fit the setting's sides; empty if it does.
std::string misfit_of_steady_state(const GridSetting& setting, std::size_t dimensions);
/// Those of the solver that it fits.
std::vector<BoundaryKind> boundaries_for_steady_state(const CheckSpec& spec);

/// The mesh that its formulas are sampled on: the run's own, or on a curved one the unit cube.
Mesh mesh_for_formulas(const GridRun<double>& run, const FormulaState& state);
/// With that state at the time 0, in its cells and beyond its Dirichlet sides. It has no step yet.
GridRun<double> run_from(const GridSetting& setting, const Shape& shape, const FormulaState& state,
                         bool at_centres, bool flat_bed);

}  // namespace relaxcheck::detail
