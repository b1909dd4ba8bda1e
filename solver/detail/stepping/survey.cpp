#include "solver/detail/stepping/survey.hpp"

#include <mutex>

#include "solver/detail/grid/state_batches.hpp"
#include "solver/detail/transport/parallel.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
using Cell = std::array<T, most_components>;

// Calls `visit(state)` with what the boundaries prescribe beside each cell that touches them.
template <class T, class Visit>
void visit_prescribed(const Domain<T>& domain, const T& time, Visit visit) {
  Cell<T> storage{};
  const std::span<T> state(storage.data(), domain.components());
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    Shape face = domain.grid.shape;
    face.cells[axis] = 1;
    for (std::size_t side = 0; side < 2; ++side) {
      if (domain.meets_another_slab(axis, side)) continue;
      const Boundary<T>& boundary = domain.boundaries[axis][side];
      for (std::size_t n = 0; boundary.kind == BoundaryKind::dirichlet && n < face.count(); ++n) {
        Index cell = face.index_of(n);
        cell[axis] = side * (domain.grid.shape.cells[axis] - 1);
        const Point<T> centre = domain.grid.centre(cell);
        const std::size_t coordinates = domain.law->coordinates();
        std::copy_n(centre.begin(), coordinates, storage.data() + state.size());
        if (boundary.state(centre, time, state))
          visit(std::span<const T>(storage.data(), state.size() + coordinates));
      }
    }
  }
}

// The first cell of the slab for whose state `cause_in` has a text. A row that `is_clear` has none.
template <class T, class Cause, class Clear>
std::optional<Defect> first_own_cell_with(const Stepper<T>& stepper, const Cause& cause_in,
                                          const Clear& is_clear) {
  const Shape& shape = stepper.domain().grid.shape;
  const std::size_t components = stepper.domain().components() + stepper.domain().law->coordinates();
  std::optional<Defect> found;
  for (std::size_t first = 0; !found && first < shape.count(); first += shape.cells[0]) {
    const Index start = shape.index_of(first);
    const Rows<const T> row = stepper.row(start[1], start[2]);
    if (is_clear(row, shape.cells[0])) continue;
    visit_states(row, components, shape.cells[0], [&](std::size_t i, std::span<const T> state) {
      if (std::string cause = cause_in(state); !cause.empty())
        found = {stepper.domain().grid.first_cell() + first + i, std::move(cause)};
      return !found;
    });
  }
  return found;
}

template <class T>
std::optional<Defect> first_of_all_slabs(const Stepper<T>& stepper, const std::optional<Defect>& own) {
  const Communicator* communicator = stepper.domain().grid.slab.communicator;
  if (true_for_all(communicator, !own)) return std::nullopt;
  for (const std::string& found :
       from_each(communicator, own ? std::to_string(own->cell) + ' ' + own->cause : "")) {
    if (!found.empty()) return Defect{std::stoul(found), found.substr(found.find(' ') + 1)};
  }
  return own;
}

}  // namespace

template <class T>
std::optional<Defect> find_defect(const Stepper<T>& stepper) {
  const Law<T>& law = *stepper.domain().law;
  const auto defect_in = [&](std::span<const T> state) { return law.defect(state); };
  const auto is_clear = [&](const Rows<const T>& row, std::size_t count) {
    return law.surely_physical(row, count);
  };
  std::optional<Defect> own = first_own_cell_with(stepper, defect_in, is_clear);
  if (const std::optional<std::size_t> cell = stepper.unsolved_cell(); cell && !own)
    own = {stepper.domain().grid.first_cell() + *cell, newton_failed};
  return first_of_all_slabs(stepper, own);
}

template <class T>
std::optional<Defect> find_cell(const Stepper<T>& stepper, const CauseInCell& cause_in) {
  const auto rounded = [&](std::span<const T> state) {
    std::vector<double> values;
    for (const T& value : state) values.push_back(to_double(value));
    return cause_in(values);
  };
  return first_of_all_slabs(
      stepper,
      first_own_cell_with(stepper, rounded, [](const Rows<const T>&, std::size_t) { return false; }));
}

template <class T>
std::array<double, 3> fastest_waves(const Stepper<T>& stepper, const T& time, std::size_t threads,
                                    const std::array<double, 3>& ignored) {
  const Domain<T>& domain = stepper.domain();
  const Shape& shape = domain.grid.shape;
  std::array<double, 3> fastest{};
  const auto include = [&](std::array<double, 3>& speeds, const Rows<const T>& row, std::size_t count) {
    for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
      if (ignored[axis] > 0 && domain.law->surely_slower(axis, row, count, ignored[axis])) continue;
      speeds[axis] = std::max(speeds[axis], domain.law->fastest_wave(axis, row, count));
    }
  };
  std::mutex merging;
  in_parallel(threads, threads, [&](std::size_t thread) {
    std::array<double, 3> own{};
    const Range rows = share_of(shape.cells[1] * shape.cells[2], thread, threads);
    for (std::size_t n = rows.begin; n < rows.end; ++n) {
      include(own, stepper.row(n % shape.cells[1], n / shape.cells[1]), shape.cells[0]);
    }
    const std::lock_guard lock(merging);
    for (std::size_t axis = 0; axis < 3; ++axis) fastest[axis] = std::max(fastest[axis], own[axis]);
  });
  visit_prescribed(domain, time, [&](std::span<const T> state) {
    Rows<const T> row{};
    for (std::size_t c = 0; c < state.size(); ++c) row[c] = &state[c];
    include(fastest, row, 1);
  });
  if (const Communicator* communicator = domain.grid.slab.communicator)
    communicator->raise_to_maximum(fastest);
  return fastest;
}

#define RELAXCHECK_INSTANTIATE(T)                                                        \
  template std::optional<Defect> find_cell(const Stepper<T>&, const CauseInCell&);       \
  template std::optional<Defect> find_defect(const Stepper<T>&);                         \
  template std::array<double, 3> fastest_waves(const Stepper<T>&, const T&, std::size_t, \
                                               const std::array<double, 3>&);
RELAXCHECK_INSTANTIATE(double)
RELAXCHECK_INSTANTIATE(High)
RELAXCHECK_INSTANTIATE(Exact)
#undef RELAXCHECK_INSTANTIATE

}  // namespace relaxcheck::detail
