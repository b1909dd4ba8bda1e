// What a user has declared of the problem that a solver has, beyond its flux.
#pragma once

#include "properties/cases/fields.hpp"
#include "solver/detail/grid/grid_spec.hpp"
#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

struct PosedProblem {
  LawTerms terms;
  /// The low and the high end of each axis, or of all. It is empty if a grid may be anywhere, and of any
  /// size: without a coefficient, a mesh, sides, or a source that is not stiff.
  std::vector<Exact> domain;
  /// The texts of --grid-x, --grid-y and --grid-z.
  std::array<std::string, 3> map;
  /// None if one kind is on all.
  std::optional<BoundarySides> sides;
  /// The primitive states at the low and the high end of x, if the solver has its own there.
  std::array<std::vector<Exact>, 2> inflow;
  /// As they were typed.
  std::string conserved;
  std::string steady;
  bool dry_cells = false;

  bool has_domain() const { return !domain.empty(); }
  bool has_mesh() const { return !(map[0] + map[1] + map[2]).empty(); }
  bool has_own_inflow() const { return !inflow[0].empty() || !inflow[1].empty(); }
  /// Whether its mesh is not rectilinear.
  bool is_curved(std::size_t dimensions) const;
  GridSpec grid(const Shape& shape) const;
  /// Its sides, or this kind on all.
  BoundarySides sides_or(BoundaryKind kind) const { return sides.value_or(on_all_sides(kind)); }

  void fields(Fields& fields);
  /// For the subject of a report.
  std::vector<std::string> description(const LawSpec& law) const;
};

/// Such as "reflecting,outflow".
std::string sides_text(const BoundarySides& sides, std::size_t dimensions);

}  // namespace relaxcheck::detail
