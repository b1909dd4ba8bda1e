#include "verification/user_solutions/resampling.hpp"

#include "verification/convergence/restriction.hpp"
#include "verification/user_solutions/domain_ends.hpp"

namespace relaxcheck::detail {

namespace {

std::vector<double> centres_along(const Grid<double>& grid, std::size_t axis) {
  std::vector<double> centres;
  for (std::size_t i = 0; i < grid.shape.cells[axis]; ++i)
    centres.push_back((grid.edge(axis, i) + grid.edge(axis, i + 1)) / 2);
  return centres;
}

}  // namespace

std::vector<double> interpolated(const std::vector<double>& values, Shape shape, std::size_t axis,
                                 const std::vector<double>& from, const std::vector<double>& to,
                                 std::size_t most_points) {
  const std::size_t stride = shape.stride(axis);
  shape.cells[axis] = to.size();
  std::vector<double> result(shape.count(), 0.0);
  const std::size_t points = std::min(most_points, from.size());
  for (std::size_t i = 0; i < to.size(); ++i) {
    const auto above =
        static_cast<std::size_t>(std::lower_bound(from.begin(), from.end(), to[i]) - from.begin());
    const std::size_t first = std::min(above - std::min(above, points / 2), from.size() - points);
    for (std::size_t j = first; j < first + points; ++j) {
      double weight = 1;
      for (std::size_t k = first; k < first + points; ++k)
        weight *= k == j ? 1 : (to[i] - from[k]) / (from[j] - from[k]);
      for (std::size_t line = 0; line < result.size() / to.size(); ++line)
        result[line % stride + stride * (i + to.size() * (line / stride))] +=
            weight * values[line % stride + stride * (j + from.size() * (line / stride))];
    }
  }
  return result;
}

std::vector<double> resampled(const std::vector<double>& values, const PlacedFile& fine,
                              const PlacedFile& coarse, bool point_values) {
  if (!point_values) {
    const std::size_t ratio = fine.cells.cells[0] / coarse.cells.cells[0];
    for (std::size_t i = 0; (fine.grid.stretched() || coarse.grid.stretched()) && i < coarse.cells.cells[0];
         ++i) {
      if (fine.cells.cells[0] != ratio * coarse.cells.cells[0] ||
          !is_near(
              (coarse.grid.edge(0, i) - fine.grid.edge(0, ratio * i)) / fine.grid.cell_width(0, ratio * i),
              0))
        throw InputError(
            coarse.file.name + " and " + fine.file.name +
            " have uneven cells that do not nest, so they can be compared with an exact solution only");
    }
    return restricted(values, fine.grid, coarse.grid);
  }
  std::vector<double> result = values;
  Shape shape = fine.grid.shape;
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    result =
        interpolated(result, shape, axis, centres_along(fine.grid, axis), centres_along(coarse.grid, axis));
    shape.cells[axis] = coarse.grid.shape.cells[axis];
  }
  return result;
}

}  // namespace relaxcheck::detail
