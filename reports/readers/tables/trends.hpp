// What a column's values show of its role. NaN stands for a cell without a number.
#pragma once

#include <vector>

namespace relaxcheck::detail {

using Values = std::vector<double>;

bool is_constant(const Values& values);
bool are_whole(const Values& values);
/// Whole numbers, each one above or each one below the last. They may start again.
bool counts_rows(const Values& values);
/// 1 if each is above the last, -1 if each is below, and otherwise 0. Values that start again count as if
/// they stopped.
int direction_of(const Values& values);
/// Positive, and moving one way by a tenth or more at each row, as the sizes of grids do.
bool refines(const Values& values);
/// As errors do and orders do not: by a third at each row, to below a tenth.
bool falls_steeply(const Values& values);
/// Whether it counts what the grid does, over one, two or three axes.
bool is_a_power_of(const Values& counts, const Values& grid);
/// Whether `rates` are the orders of `errors`, or the factors by which those fall, for one of these
/// refinements.
bool are_rates_of(const Values& rates, const Values& errors, const std::vector<Values>& grids);

}  // namespace relaxcheck::detail
