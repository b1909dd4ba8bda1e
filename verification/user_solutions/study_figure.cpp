#include "verification/user_solutions/study_figure.hpp"

#include "verification/user_solutions/mesh_averages.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t most_marks = 400;
constexpr std::size_t most_points = 5000;

void add_cell(Figure& figure, double x, double own, double truth) {
  figure.series[0].paths[0].insert(figure.series[0].paths[0].end(), {x, truth});
  figure.series[1].paths[0].insert(figure.series[1].paths[0].end(), {x, own});
}

// On the axis along which the exact solution varies most.
void draw_line_through(Figure& figure, const Grid<double>& grid, std::size_t worst,
                       const std::vector<double>& own, const std::vector<double>& truth) {
  const auto cell = [&](std::size_t axis, std::size_t i) {
    return worst + i * grid.shape.stride(axis) - grid.shape.index_of(worst)[axis] * grid.shape.stride(axis);
  };
  std::array<double, 3> variation{};
  for (std::size_t axis = 0; axis < grid.shape.dimensions; ++axis) {
    for (std::size_t i = 1; i < grid.shape.cells[axis]; ++i)
      variation.at(axis) += std::abs(truth[cell(axis, i)] - truth[cell(axis, i - 1)]);
  }
  const auto axis = static_cast<std::size_t>(std::ranges::max_element(variation) - variation.begin());
  figure.x.label = "xyz"[axis];
  if (grid.shape.cells[axis] > most_marks) figure.series[1].stroke = Stroke::dashed;
  if (grid.shape.dimensions > 1)
    figure.caption += ", along the line through the largest error, in " + cell_label(grid.shape, worst);
  for (std::size_t i = 0; i < grid.shape.cells[axis]; i += 1 + grid.shape.cells[axis] / most_points)
    add_cell(figure, grid.centre(grid.shape.index_of(cell(axis, i)))[axis], own[cell(axis, i)],
             truth[cell(axis, i)]);
}

void draw_cells_beside(Figure& figure, const PlacedFile& placed, std::size_t worst,
                       const std::vector<double>& own, const std::vector<double>& truth) {
  const std::vector<Point<double>> centres = centroids_of(placed.file.mesh.value());
  std::vector<std::pair<double, std::size_t>> near;
  for (std::size_t n = 0; n < centres.size(); ++n) {
    const double reach = std::pow(placed.volume(n), 1 / static_cast<double>(placed.dimensions())) / 2;
    bool beside = true;
    for (std::size_t axis = 1; axis < placed.dimensions(); ++axis)
      beside = beside && std::abs(centres[n][axis] - centres[worst][axis]) < reach;
    if (beside) near.emplace_back(centres[n][0], n);
  }
  std::ranges::sort(near);
  if (placed.dimensions() > 1)
    figure.caption +=
        ", in the cells beside the line through the largest error, in cell " + std::to_string(worst);
  for (std::size_t i = 0; i < near.size(); i += 1 + near.size() / most_marks)
    add_cell(figure, near[i].first, own[near[i].second], truth[near[i].second]);
}

}  // namespace

Figure figure_over_exact(const PlacedFile& placed, const std::string& label, const std::string& when,
                         const std::vector<double>& own, const std::vector<double>& truth) {
  std::size_t worst = 0;
  for (std::size_t n = 0; n < own.size(); ++n)
    worst = std::abs(own[n] - truth[n]) > std::abs(own[worst] - truth[worst]) ? n : worst;
  Figure figure{"solution-" + label,
                label + when,
                placed.file.name + " over the exact solution",
                {"x"},
                {label},
                {{"exact", Stroke::line, {{}}}, {shape_text(placed.cells) + " cells", Stroke::marks, {{}}}}};
  placed.file.mesh ? draw_cells_beside(figure, placed, worst, own, truth)
                   : draw_line_through(figure, placed.grid, worst, own, truth);
  figure.caption += '.';
  return figure;
}

}  // namespace relaxcheck::detail
