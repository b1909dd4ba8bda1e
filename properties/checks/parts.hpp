// What the file of a property is made from.
#pragma once

#include "properties/cases/line_form.hpp"
#include "properties/conclusions/grid_conclusions.hpp"
#include "properties/conclusions/stepping.hpp"
#include "properties/generators.hpp"
#include "properties/grids/data.hpp"
#include "properties/grids/hypotheses.hpp"
#include "properties/grids/patterns.hpp"
#include "properties/grids/time_step.hpp"
#include "properties/property.hpp"
#include "properties/settings/remedies.hpp"

namespace relaxcheck::detail {

inline const std::vector<Suite> named_suites{Suite::basic, Suite::monotone, Suite::tvd, Suite::high_order};
inline const std::vector<Suite> named_and_stiff_suites{Suite::basic, Suite::monotone, Suite::tvd,
                                                       Suite::high_order, Suite::stiff};
inline const std::vector<Suite> every_suite{Suite::basic, Suite::monotone, Suite::tvd, Suite::high_order,
                                            Suite::scalar_default};

inline const std::vector<Feature> every_feature{Feature::source, Feature::varying_flux, Feature::mesh,
                                                Feature::sides, Feature::own_inflow};
/// For a property on random data, which would not fit a solver's own inflow.
inline const std::vector<Feature> all_but_own_inflow{Feature::source, Feature::varying_flux, Feature::mesh,
                                                     Feature::sides};
inline const std::vector<Feature> mesh_and_sides{Feature::mesh, Feature::sides};

/// A claim about a few steps, with the hypotheses that all such have. Uniform data are discarded.
Claim claim_on_steps(ClaimOn<GridCase> typed, const GridHypothesis& data = moderate_data());
/// The same claim, stored on a periodic line in the line's form.
Claim with_line_form(Claim claim);

/// A claim about a long run. `Line` is the form in which a stored case of a periodic line may come.
template <class Line, class C>
Claim claim_on_long_runs(ClaimOn<C> typed) {
  typed.source = "A property of the scheme under test";
  typed.shrinks = false;
  Claim claim = typed;
  claim.load = loaded_as_grid<Line>;
  claim.stops_at_first = true;
  return claim;
}

/// Fills in the data of a grid. The time step is still to be fitted.
using GridFiller = void (*)(GridCase& input, const CheckSpec& spec, Draw& draw);
using GridDraw = std::function<GridCase(const CheckSpec&, const BoundaryKinds&, Draw&)>;

/// The fewest steps; or, for a relaxing scheme of a scalar law, a long run.
GridDraw one_step_from(GridFiller fill);
/// Now and then several steps, which are shorter, since the waves may grow. A tube, for a program that takes
/// no more.
GridDraw few_steps_from(GridFiller fill, LongGrids long_grids = LongGrids::all);

inline constexpr std::size_t long_tube_cells = 128;
/// A tube whose waves stay far from its ends.
GridCase draw_long_tube(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw);
bool is_plain_tube(const GridCase& input);
template <class T>
void check_end_fluxes(CaseChecker<T>& checker, const GridCase& input);

BoundaryKinds periodic_only(const CheckSpec& spec);
BoundaryKinds periodic_or_walls(const CheckSpec& spec);

Obstacle needs_a_scalar(const CheckSpec& spec);
Obstacle needs_alike_axes(const CheckSpec& spec);
Obstacle needs_an_axis_for_tubes(const CheckSpec& spec);
Obstacle needs_exact_tubes(const CheckSpec& spec);

/// For `Property::suggest`: the data as they are; and beside their shift and their two extremes.
std::vector<GridCase> as_found(const GridCase& found);
std::vector<GridCase> paired(const GridCase& found);

}  // namespace relaxcheck::detail
