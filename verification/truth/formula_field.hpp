// The values on a grid of a state that is given by a formula for each component.
#pragma once

#include "solver/detail/grid/grid.hpp"
#include "solver/detail/laws/law.hpp"
#include "solver/detail/laws/vocabulary.hpp"

namespace relaxcheck::detail {

inline bool are_smooth(const std::vector<Formula>& formulas) {
  return std::none_of(formulas.begin(), formulas.end(),
                      [](const Formula& formula) { return formula->piecewise(); });
}

/// Cell averages of the conserved quantities, from formulas in `space_and_time` for the primitive ones; or
/// their values at the centres, as on any curved grid. `law` is null for formulas that stand for themselves.
/// Throws InputError where one is not finite.
template <class T>
Columns<T> formula_field(const std::vector<Formula>& formulas, const Law<T>* law, const Grid<T>& grid,
                         const T& time, bool at_centres);

/// Its widths are 0 for a point.
template <class T>
struct CellBox {
  Point<T> low{};
  Point<T> width{};
};

/// The same for any boxes, or for any points.
template <class T>
Columns<T> formula_field(const std::vector<Formula>& formulas, const Law<T>* law, std::size_t dimensions,
                         const std::vector<CellBox<T>>& boxes, const T& time);

}  // namespace relaxcheck::detail
