// What a solver runs on.
#pragma once

#include "solver/detail/grid/boundary.hpp"
#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// Cell values by component, each in the order of Shape::index_of.
template <class T>
using Columns = std::vector<std::vector<T>>;

template <class T>
struct Domain {
  std::shared_ptr<const Law<T>> law;
  Grid<T> grid;
  Boundaries<T> boundaries{};
  /// What is added to the law's source; may be empty. It writes the rates of `count` cells from the one with
  /// the number `first` on, and may be called from several threads.
  std::function<void(const T& time, std::size_t first, const Rows<T>& rates, std::size_t count)> forcing{};

  std::size_t components() const { return law->components(); }
  std::size_t dimensions() const { return grid.shape.dimensions; }
  /// Whether the ghosts on a side are cells of a slab, and not made by a boundary condition.
  bool meets_another_slab(std::size_t axis, std::size_t side) const {
    return grid.split_along(axis) &&
           (!grid.slab.touches(side) || boundaries[axis][side].kind == BoundaryKind::periodic);
  }
};

/// The square roots of the diagonal of A, for each axis and component.
template <class T>
using Speeds = std::array<std::array<T, most_components>, 3>;

template <class T>
Speeds<T> equal_speeds(const T& speed) {
  Speeds<T> speeds;
  for (auto& axis : speeds) axis.fill(speed);
  return speeds;
}

}  // namespace relaxcheck::detail
