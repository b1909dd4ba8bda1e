// What a user's solver is asked, and what it can be asked.
#pragma once

#include "solver/detail/grid/domain.hpp"

namespace relaxcheck::detail {

enum class Protocol { line, grid };

Protocol parse_protocol(const std::string& name);
std::string name_of(Protocol protocol);

struct SolverTraits {
  Protocol protocol = Protocol::line;
  /// Whether the grid protocol is tried if the first request on the line protocol fails.
  bool either_protocol = false;
  /// The kinds that it has. Empty if the user has not said, and a problem's own is to be taken.
  std::vector<BoundaryKind> boundaries{BoundaryKind::periodic};
  bool bed = false;
  bool point_values = false;
  std::size_t min_cells = fewest_cells;
  std::size_t step_multiple = 1;
  Exact dt_power = 1;

  bool has(BoundaryKind kind) const {
    return std::find(boundaries.begin(), boundaries.end(), kind) != boundaries.end();
  }
};

template <class T>
struct GridRequest {
  Shape shape;
  Point<T> widths{T(1), T(1), T(1)};
  BoundaryKind boundary = BoundaryKind::periodic;  // on all sides
  Columns<T> fields;                               // conserved
  std::vector<T> bed;                              // empty for a solver that takes none
  T dt{0};
  std::size_t steps = 1;
  /// Whether the data may be more than the solver survives.
  bool extreme = false;
};

/// Returns the fields after the steps.
template <class T>
using GridStep = std::function<Columns<T>(const GridRequest<T>&)>;

/// The solver stopped on an extreme request, and is ready for another. The text can follow the word "The".
struct SolverStopped : Breakdown {
  using Breakdown::Breakdown;
};

/// The least multiple of `multiple` that is at least `count`, and above 0. Throws InputError if it is huge.
std::size_t steps_for(const Exact& count, std::size_t multiple);

/// One line of text, for all the steps. The line protocol has a line for each.
std::string request_line(const GridRequest<double>& request, Protocol protocol);

}  // namespace relaxcheck::detail
