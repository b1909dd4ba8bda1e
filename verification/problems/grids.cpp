// The grid that the options describe: cells, domain, dx, edges, grid-x, grid-y and curved-method.
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

#include "solver/detail/formula/evaluate.hpp"
#include "verification/problems/problem.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t most_cells_on_an_axis = 2'000'000'000;

std::vector<std::size_t> cell_counts(const std::string& text) {
  std::string list = lower_case(text);
  std::replace(list.begin(), list.end(), 'x', ',');
  std::vector<std::size_t> counts;
  for (const std::string& item : split_list(list))
    counts.push_back(parse_count(item, "--cells", 0, most_cells_on_an_axis));
  if (counts.size() > 3) throw InputError("--cells takes N, NXxNY or NXxNYxNZ, not " + in_quotes(text));
  return counts;
}

double usable_memory() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (double limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit) bytes = std::min(bytes, limit);
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  return bytes;
}

template <class T>
void require_memory(const Problem<T>& problem) {
  const Shape& shape = problem.domain.grid.shape;
  const bool relaxing = problem.options.number("epsilon").value_or(0) != 0;
  // Two copies of u and three of each v, the printed fields and positions, and a curved grid's metrics.
  const std::size_t fields =
      3 + (relaxing ? 3 * shape.dimensions : 0) + (problem.options.has("grid-y") ? 16 : 0);
  const double bytes_per_value = std::same_as<T, double> ? 8 : 128;
  double needed =
      static_cast<double>(fields * problem.domain.components() + shape.dimensions + 1) * bytes_per_value;
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    needed *= static_cast<double>(shape.cells[axis] + 2 * ghost_layers);
  }
  static const double usable = usable_memory();
  if (needed > usable) {
    throw InputError("the grid is too large for memory: it needs about " + brief(needed / 1e9, 3) +
                     " GB, and there are " + brief(usable / 1e9, 3) + " GB; use fewer --cells");
  }
}

template <class T>
void set_box(Problem<T>& problem) {
  const Options& options = problem.options;
  Grid<T>& grid = problem.domain.grid;
  options.refuse_both("dx", "domain");
  const std::vector<Exact> ends =
      options.has("domain") ? options.numbers("domain") : std::vector<Exact>{0, 1};
  if (ends.size() != 2 && ends.size() != 2 * grid.shape.dimensions) {
    throw InputError("--domain takes a low and a high end, for all axes or for each");
  }
  for (std::size_t axis = 0; axis < grid.shape.dimensions; ++axis) {
    auto& [low, high] = problem.extent[axis];
    low = ends[2 * axis % ends.size()];
    high = ends[2 * axis % ends.size() + 1];
    const Exact cells(std::max<std::size_t>(grid.shape.cells[axis], 1));
    if (const std::optional<Exact> dx = options.positive("dx")) high = low + *dx * cells;
    if (high <= low) throw InputError("--domain must give the low end before the high end");
    problem.narrowest[axis] = (high - low) / cells;
    grid.origin[axis] = from_exact<T>(low);
    grid.width[axis] = from_exact<T>(problem.narrowest[axis]);
  }
}

template <class T>
void set_mapped_points(const Options& options, Grid<T>& grid) {
  const std::size_t dimensions = grid.shape.dimensions;
  if (dimensions == 3 || !options.has("grid-x") || options.has("grid-y") != (dimensions == 2)) {
    throw InputError("a mapped grid takes --grid-x in one dimension, and --grid-x with --grid-y in two");
  }
  std::vector<std::string> variables{"xi", "eta"};
  variables.resize(dimensions);
  const Evaluator<T> x(parse_formula(options.text("grid-x"), variables, "--grid-x"));
  const Evaluator<T> y(parse_formula(options.text("grid-y", "0"), variables, "--grid-y"));
  const auto [columns, rows, planes] = grid.shape.cells;
  for (std::size_t j = 0; j <= (dimensions == 2 ? rows : 0); ++j) {
    for (std::size_t i = 0; i <= columns; ++i) {
      const T xi = static_cast<T>(i) / static_cast<T>(columns);
      const T eta = static_cast<T>(j) / static_cast<T>(rows);
      const Point<T> point{x(xi, eta), y(xi, eta), T(0)};
      if (!is_finite(point[0]) || !is_finite(point[1]))
        throw InputError("the grid's map is not finite at a vertex");
      if (dimensions == 1) grid.edges.push_back(point[0]);
      if (dimensions == 2) grid.vertices.push_back(point);
    }
  }
  grid.width = {T(1) / static_cast<T>(columns), T(1) / static_cast<T>(rows), T(1)};
}

}  // namespace

Shape shape_from(const Options& options) {
  std::vector<std::size_t> counts = cell_counts(options.text("cells", "200"));
  if (options.text("cells").find(',') != std::string::npos)
    throw InputError("--cells takes one grid here, such as 200 or 60x20");
  // One number refines a problem in several dimensions in proportion.
  const std::vector<std::size_t> aspect = cell_counts(options.text("aspect", "1"));
  for (std::size_t axis = 1; counts.size() == axis && axis < aspect.size(); ++axis) {
    counts.push_back((counts[0] * aspect[axis] + aspect[0] / 2) / aspect[0]);
  }
  const auto fix_count = [&](std::size_t count, const std::string& source) {
    if (!options.has("cells")) counts = {count};
    const std::size_t total =
        counts[0] * (counts.size() > 1 ? counts[1] : 1) * (counts.size() > 2 ? counts[2] : 1);
    if (total != count)
      throw InputError(source + " for " + std::to_string(count) + " cells, and --cells does not agree");
  };
  if (options.has("edges")) fix_count(split_list(options.text("edges")).size() - 1, "there are edges");
  if (options.has("values")) {
    const std::string values = options.text("values");
    fix_count(split_list(values.substr(0, values.find(';'))).size(), "there are values");
  }
  Shape shape{counts.size(), {1, 1, 1}};
  std::copy(counts.begin(), counts.end(), shape.cells.begin());
  return shape;
}

template <class T>
void set_grid(Problem<T>& problem) {
  const Options& options = problem.options;
  Grid<T>& grid = problem.domain.grid;
  require_memory(problem);
  set_box(problem);
  validate(grid);
  options.refuse_both("edges", "grid-x");
  for (const char* uneven : {"edges", "grid-x"}) options.refuse_both("dx", uneven);
  if (options.has("edges")) grid.edges = from_exact<T>(options.numbers("edges"));
  if (grid.stretched() && (grid.shape.dimensions > 1 || grid.edges.size() != grid.shape.cells[0] + 1)) {
    throw InputError("--edges takes one more number than there are cells, on a line");
  }
  if (options.has("grid-x") || options.has("grid-y")) set_mapped_points(options, grid);
  if (options.has("curved-method") && !grid.curved()) throw InputError("--curved-method needs a curved grid");
  grid.curved_method = parse_curved_method(options.text("curved-method", "method-2"));
  if (!grid.curved() && !grid.stretched()) return;
  validate(grid);
  if (grid.stretched()) problem.extent[0] = {to_exact(grid.edges.front()), to_exact(grid.edges.back())};
  for (std::size_t axis = 0; axis < grid.shape.dimensions; ++axis) {
    problem.narrowest[axis] = to_exact(narrowest_width(grid, axis));
  }
  if (options.has("edges")) {  // as typed, so that rounding cannot add a step
    Grid<Exact> typed{grid.shape};
    typed.edges = options.numbers("edges");
    problem.narrowest[0] = narrowest_width(typed, 0);
  }
}

template void set_grid(Problem<double>&);
template void set_grid(Problem<High>&);
template void set_grid(Problem<Exact>&);

}  // namespace relaxcheck::detail
