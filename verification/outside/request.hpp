// What a scheme is asked, and what it can be asked.
#pragma once

#include <functional>
#include <map>

#include "solver/detail/grid/domain.hpp"
#include "solver/detail/laws/law_terms.hpp"

namespace relaxcheck::detail {

enum class Protocol { line, grid, keyed };

Protocol parse_protocol(const std::string& name);
std::string name_of(Protocol protocol);

/// What a solver is given: a state and its steps; or, for a run to an end with steps of its own, the two
/// states of a tube, or any data.
enum class GivenData { steps, tubes, any };

GivenData parse_given_data(const std::string& name);
std::string name_of(GivenData given);

struct SolverTraits {
  GivenData given = GivenData::steps;
  Protocol protocol = Protocol::line;
  /// Whether the user named it. If not, a request that it has no room for goes on the keyed one.
  bool protocol_named = false;
  /// Whether the grid protocol is tried if the first request on the line protocol fails.
  bool either_protocol = false;
  /// The kinds that it has. Empty if the user has not said, and a problem's own is to be taken.
  std::vector<BoundaryKind> boundaries{BoundaryKind::periodic};
  bool bed = false;
  bool point_values = false;
  bool square_cells = false;
  std::size_t min_cells = fewest_cells;
  std::size_t step_multiple = 1;
  Exact dt_power = 1;
  /// Whether it takes epsilon, and holds the variables that relax: v, or those of the law's own source.
  bool relaxing = false;
  /// The least dt / epsilon that it is meant for.
  Exact least_stiffness = 0;

  bool whole_runs() const { return given != GivenData::steps; }
  bool has(BoundaryKind kind) const {
    return std::find(boundaries.begin(), boundaries.end(), kind) != boundaries.end();
  }
};

inline bool fits_line_protocol(const LawSpec& law, const SolverTraits& traits) {
  return law.components() == 1 && law.dimensions == 1 && traits.boundaries == SolverTraits{}.boundaries;
}

/// The boundary at the low and the high side of each axis.
using BoundarySides = std::array<std::array<BoundaryKind, 2>, 3>;

constexpr BoundarySides on_all_sides(BoundaryKind kind) {
  return {{{kind, kind}, {kind, kind}, {kind, kind}}};
}

inline bool has_side(const BoundarySides& sides, std::size_t dimensions, BoundaryKind kind) {
  return std::any_of(sides.begin(), sides.begin() + static_cast<std::ptrdiff_t>(dimensions),
                     [&](const auto& both) { return both[0] == kind || both[1] == kind; });
}

template <class T>
struct Request {
  Shape shape;
  Point<T> widths{T(1), T(1), T(1)};
  Point<T> origin{T(0), T(0), T(0)};
  BoundarySides sides = on_all_sides(BoundaryKind::periodic);
  /// At the start of the first step.
  T time{0};
  T dt{0};
  std::size_t steps = 1;
  /// Numbers of the problem, such as epsilon.
  std::map<std::string, T> parameters;
  /// Arrays that do not come back: the bed, and those of given_arrays.hpp.
  std::map<std::string, std::vector<T>> given;
  /// The conserved fields, and then any of v; with the name of each.
  Columns<T> fields;
  std::vector<std::string> names;
  /// Whether it is a finding, and no error, if the solver gives no answer.
  bool may_stop = false;
  /// Whether the solver has hung on such a request, so that it need not be given its whole time.
  bool impatient = false;
  /// How many requests of the usual size it stands for, and so how many time limits it may take.
  double parts = 1;
};

/// The axis along which the fields have one state in each half; none if they have not.
template <class T>
std::optional<std::size_t> tube_axis(const Columns<T>& fields, const Shape& shape) {
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    bool halves = shape.cells[axis] % 2 == 0;
    bool jumps = false;
    for (const std::vector<T>& field : fields) {
      jumps = jumps || field.front() != field.back();
      for (std::size_t n = 0; halves && n < field.size(); ++n)
        halves = field[n] == (2 * shape.index_of(n)[axis] < shape.cells[axis] ? field.front() : field.back());
    }
    if (halves && jumps) return axis;
  }
  return std::nullopt;
}

/// For a relaxing solver: adds epsilon; and unless the law has its own source, a and v = F(u).
template <class T>
void add_relaxation(Request<T>& request, const LawSpec& law, const T& epsilon, const T& a);

/// The built-in solver, a user's callable or a user's program.
template <class T>
struct Scheme {
  /// Returns the fields after the request's steps.
  std::function<Columns<T>(const Request<T>&)> advance;
};

/// The solver stopped on a request that allows for that, and is ready for another. The text can follow the
/// word "The".
struct SolverStopped : Breakdown {
  using Breakdown::Breakdown;
};

/// The solver declined a request, and is ready for another.
struct CaseDeclined : Breakdown {
  explicit CaseDeclined(const std::string& reason)
      : Breakdown("the solver refused a request" + (reason.empty() ? "" : ": " + reason)) {}
};

/// The least multiple of `multiple` that is at least `count`, and above 0. Throws InputError if it is huge.
std::size_t steps_for(const Exact& count, std::size_t multiple);

/// As a program reads it. The line protocol has no count of steps, so it is sent once for each.
std::string encoded(const Request<double>& request, Protocol protocol);

}  // namespace relaxcheck::detail
