#include "solver/detail/grid/grid_spec.hpp"

#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
GridMeasures lay_out_uniform(const GridSpec& spec, Grid<T>& grid) {
  GridMeasures measures;
  for (std::size_t axis = 0; axis < grid.shape.dimensions; ++axis) {
    auto& [low, high] = measures.extent[axis];
    const Exact cells(std::max<std::size_t>(grid.shape.cells[axis], 1));
    low = spec.ends[2 * axis % spec.ends.size()];
    high = spec.dx ? Exact(low + *spec.dx * cells) : spec.ends[2 * axis % spec.ends.size() + 1];
    measures.narrowest[axis] = (high - low) / cells;
    grid.origin[axis] = from_exact<T>(low);
    grid.width[axis] = from_exact<T>(measures.narrowest[axis]);
  }
  return measures;
}

template <class T>
void set_mapped_points(const std::vector<Formula>& map, Grid<T>& grid) {
  const bool plane = grid.shape.dimensions == 2;
  const Evaluator<T> x(map.front());
  const Evaluator<T> y(map.back());
  const auto [columns, rows, planes] = grid.shape.cells;
  for (std::size_t j = 0; j <= (plane ? rows : 0); ++j) {
    for (std::size_t i = 0; i <= columns; ++i) {
      const T xi = static_cast<T>(i) / static_cast<T>(columns);
      const T eta = static_cast<T>(j) / static_cast<T>(rows);
      const Point<T> point{x(xi, eta), plane ? y(xi, eta) : T(0), T(0)};
      if (!is_finite(point[0]) || !is_finite(point[1]))
        throw InputError("the grid's map is not finite at a vertex");
      if (plane) {
        grid.vertices.push_back(point);
      } else {
        grid.edges.push_back(point[0]);
      }
    }
  }
  grid.width = {T(1) / static_cast<T>(columns), T(1) / static_cast<T>(rows), T(1)};
}

}  // namespace

std::vector<Formula> parse_map(const std::array<std::string, 3>& texts, const std::vector<Exact>& ends,
                               std::size_t dimensions) {
  std::vector<std::string> variables{"xi", "eta", "zeta"};
  variables.resize(dimensions);
  std::vector<Formula> map;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string flag = std::string("--grid-") + "xyz"[axis];
    if (axis >= dimensions && !texts[axis].empty()) throw InputError(flag + " needs a grid with that axis");
    if (axis >= dimensions) continue;
    const Exact& low = ends[2 * axis % ends.size()];
    const std::string even =
        to_text(low) + "+" + to_text(Exact(ends[2 * axis % ends.size() + 1] - low)) + '*' + variables[axis];
    map.push_back(parse_formula(texts[axis].empty() ? even : texts[axis], variables, flag));
  }
  return map;
}

template <class T>
GridMeasures lay_out(const GridSpec& spec, Grid<T>& grid) {
  grid.shape = spec.shape;
  GridMeasures measures = lay_out_uniform(spec, grid);
  validate(grid);
  grid.edges = from_exact<T>(spec.edges);
  if (!spec.map.empty()) set_mapped_points(spec.map, grid);
  grid.curved_method = spec.curved_method;
  if (spec.uniform() && spec.communicator != nullptr) {
    std::size_t& planes = grid.shape.cells[grid.shape.dimensions - 1];
    grid.slab = {spec.communicator, planes, spec.ghost_width};
    planes = grid.slab.planes_of(grid.slab.index()).end - grid.slab.first_plane();
  }
  if (spec.uniform()) return measures;
  validate(grid);
  if (grid.stretched()) measures.extent[0] = {to_exact(grid.edges.front()), to_exact(grid.edges.back())};
  for (std::size_t axis = 0; axis < grid.shape.dimensions; ++axis) {
    measures.narrowest[axis] = grid.computational_speeds() ? Exact(Exact(1) / grid.shape.cells[axis])
                                                           : to_exact(narrowest_width(grid, axis));
  }
  if (!spec.edges.empty()) {
    Grid<Exact> unrounded{grid.shape};
    unrounded.edges = spec.edges;
    measures.narrowest[0] = narrowest_width(unrounded, 0);
  }
  return measures;
}

template GridMeasures lay_out(const GridSpec&, Grid<double>&);
template GridMeasures lay_out(const GridSpec&, Grid<High>&);
template GridMeasures lay_out(const GridSpec&, Grid<Exact>&);

}  // namespace relaxcheck::detail
