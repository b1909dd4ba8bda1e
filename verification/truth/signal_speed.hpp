// The fastest wave that a state sends out, which may be faster than that of any of its cells.
#pragma once

#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

/// The largest |u| + c of the cells, along each axis of a system. A flux that depends on the position
/// needs their `centres`.
std::array<double, 3> fastest_in_cells(const LawSpec& law, const Columns<double>& fields,
                                       const Columns<double>& centres = {});

/// The largest of those, of the speeds of the shocks that start at the faces and the walls, and of Roe's
/// speeds at them. A shock's is up to 2% too high. The states must be admissible.
std::array<double, 3> fastest_signals(const LawSpec& law, const Shape& shape, BoundaryKind boundary,
                                      const Columns<double>& fields, const Columns<double>& centres = {});

}  // namespace relaxcheck::detail
