// A case on a box of cells in one to three dimensions, for a scalar law or a system.
#pragma once

#include "properties/cases/case.hpp"
#include "solver/detail/grid/boundary.hpp"

namespace relaxcheck::detail {

struct BoxCase : SchemeCase {
  /// The name of a system, with its parameter; or else a flux for each axis.
  std::string law;
  std::optional<Exact> parameter;
  std::array<std::string, 3> fluxes;

  std::vector<Exact> cells;
  std::vector<Exact> widths;
  /// How far each vertex of a curved grid is moved, in cells.
  std::vector<Exact> bend;
  std::optional<CurvedMethod> curved_method;
  std::optional<BoundaryKind> boundary;  // periodic if none

  std::vector<Exact> speeds;  // by axis, and then by component
  Exact dt;
  std::vector<Exact> primitive;  // by cell, and then by component
  /// A second state, above the first.
  std::vector<Exact> upper;

  /// For a conclusion that turns or extends the box: along which axis, and to how many.
  std::optional<std::size_t> axis;
  std::optional<std::size_t> dimensions;

  Shape shape() const;
  Formula flux(std::size_t along) const;
  void fields(Fields& fields);
};

}  // namespace relaxcheck::detail
