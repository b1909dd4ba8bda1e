// What several properties ask of their data.
#pragma once

#include "properties/cases/grid_studies.hpp"
#include "properties/claim.hpp"

namespace relaxcheck::detail {

using GridHypothesis = HypothesisOn<GridCase>;

bool is_uniform(const std::vector<Exact>& values);
bool is_zero(const std::vector<Exact>& values);
bool varies_along_only(const std::vector<Exact>& values, const Shape& shape, std::size_t axis);
/// Whether each velocity is 0, but for the one along `except`.
bool at_rest(const GridCase& input, const Columns<Exact>& columns, std::size_t except = 3);
/// The variables that the case's walls reverse. A flow that passes them by has 0 for those.
std::vector<std::size_t> reversed_by_walls(const GridSetting& setting, std::size_t dimensions);
bool has_dry_cells(const GridCase& input);
/// With the state of a wet cell in each dry one.
GridCase flooded(GridCase input);
/// The least and the largest value of a primitive variable.
std::array<double, 2> extremes_of(const GridCase& input, std::size_t component);
/// Whether two functions of u agree to round-off, at 17 points of the range.
bool agree_on(const Span& range, const std::function<std::array<High, 2>(const High&)>& sides);

GridHypothesis fits_the_solver();
/// Of a system; any scalar data are.
GridHypothesis moderate_data();
HypothesisOn<GridSetting> ends_among(const std::vector<BoundaryKind>& kinds);
GridHypothesis flat_bed();
GridHypothesis second_state_above();
HypothesisOn<JumpCase> jumps_stay_apart();

}  // namespace relaxcheck::detail
