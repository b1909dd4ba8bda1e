// The arrays of a request that pose its problem: the mesh, coefficients, a forcing, and ghost cells.
#pragma once

#include "verification/mesh.hpp"
#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

using GivenArrays = std::map<std::string, std::vector<double>>;

inline constexpr std::size_t sent_ghost_layers = 3;
static_assert(sent_ghost_layers == most_ghost_width, "the built-in solver reads them too");

inline std::string forcing_name(const std::string& field) { return "source-" + field; }
/// Such as x-low-density.
inline std::string ghost_name(std::size_t axis, std::size_t side, const std::string& field) {
  return "xyz"[axis] + std::string(side == 0 ? "-low-" : "-high-") + field;
}

/// Those of the mesh, and the law's coefficients in its cells and beyond its Dirichlet sides.
inline GivenArrays arrays_of(const Mesh& mesh, const LawSpec& law, const BoundarySides& sides,
                             bool point_values) {
  GivenArrays arrays = mesh.arrays();
  for (const GivenCoefficient& given : law.given) {
    const auto values_on = [&](const Mesh& cells) {
      return cells.sample({given.formula}, nullptr, 0, point_values).front();
    };
    arrays[given.name] = values_on(mesh);
    for (std::size_t n = 0; n < 2 * law.dimensions; ++n) {
      if (sides[n / 2][n % 2] == BoundaryKind::dirichlet)
        arrays[ghost_name(n / 2, n % 2, given.name)] =
            values_on(mesh.beyond(n / 2, n % 2, sent_ghost_layers));
    }
  }
  return arrays;
}

inline void set_forcing(GivenArrays& arrays, const LawSpec& law, const Columns<double>& rates) {
  for (std::size_t c = 0; c < rates.size(); ++c)
    arrays[forcing_name(law.names().conserved_names()[c])] = rates[c];
}

/// `cells` are those of `Mesh::beyond`.
inline void set_ghosts(GivenArrays& arrays, const LawSpec& law, std::size_t axis, std::size_t side,
                       const Columns<double>& cells) {
  for (std::size_t c = 0; c < cells.size(); ++c)
    arrays[ghost_name(axis, side, law.names().conserved_names()[c])] = cells[c];
}

/// The ghost cells beside a side, all with one state.
inline Columns<double> uniform_ghosts(const Shape& shape, std::size_t axis,
                                      const std::vector<double>& state) {
  Columns<double> cells;
  for (const double value : state)
    cells.emplace_back(shape.count() / shape.cells[axis] * sent_ghost_layers, value);
  return cells;
}

/// Puts a request on the mesh. Its step keeps its Courant number.
inline void place_on(Request<double>& request, const Mesh& mesh, const GivenArrays& arrays) {
  double shortening = HUGE_VAL;
  for (std::size_t axis = 0; axis < request.shape.dimensions; ++axis)
    shortening = std::min(shortening, mesh.narrowest()[axis] / request.widths[axis]);
  request.dt *= shortening;
  std::tie(request.widths, request.origin) = std::pair(mesh.widths(), mesh.nodes().front());
  for (const auto& [name, values] : arrays) request.given[name] = values;
}

}  // namespace relaxcheck::detail
