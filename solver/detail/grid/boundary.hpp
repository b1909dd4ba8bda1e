// Boundary conditions.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "solver/detail/grid/grid.hpp"

namespace relaxcheck::detail {

enum class BoundaryKind { periodic, outflow, reflecting, dirichlet };

BoundaryKind parse_boundary_kind(const std::string& name);
std::string name_of(BoundaryKind kind);

template <class T>
struct Boundary {
  BoundaryKind kind = BoundaryKind::periodic;
  /// For dirichlet: writes the conserved state of the ghost cell centred at a point, at a time. It returns
  /// false where the boundary is a wall instead.
  std::function<bool(const Point<T>&, const T&, std::span<T>)> state;

  /// In place of that: the states of the ghost cells by component, as a grid with `most_ghost_width` cells
  /// along the axis.
  std::vector<std::vector<T>> cells{};

  static Boundary fixed(std::vector<T> values) {
    return {BoundaryKind::dirichlet,
            [values = std::move(values)](const Point<T>&, const T&, std::span<T> out) {
              std::copy(values.begin(), values.end(), out.begin());
              return true;
            }};
  }
};

/// The low and the high side of each axis.
template <class T>
using Boundaries = std::array<std::array<Boundary<T>, 2>, 3>;

}  // namespace relaxcheck::detail
