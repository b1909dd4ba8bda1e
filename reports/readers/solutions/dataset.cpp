#include "reports/readers/solutions/dataset.hpp"

#include <fmt/format.h>

#include "reports/files.hpp"
#include "reports/readers/solutions/field_names.hpp"
#include "reports/readers/solutions/meshes.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

namespace {

// ParaView's filters copy the data of cells to the points, and finite-element codes label their cells.
bool takes_point_data(SolutionFile& file, const Dataset& piece, const SolutionHints& hints) {
  if (piece.of_cells.empty() && piece.of_points.empty())
    throw FileError(file.name + ": it has no CELL_DATA or POINT_DATA");
  if (piece.of_cells.empty() || piece.of_points.empty()) return piece.of_cells.empty();
  if (has_picks(piece.of_cells, hints) != has_picks(piece.of_points, hints))
    return has_picks(piece.of_points, hints);
  file.warnings.push_back(
      file.name + (piece.measures_cells ? ": its POINT_DATA are passed over, since it has CELL_DATA"
                                        : ": its CELL_DATA are passed over, since they are only integers"));
  return !piece.measures_cells;
}

// Turns the points of a structured grid into coordinates, if they are those of a Cartesian one.
void find_coordinates(Dataset& grid) {
  const double rounding = rounding_of(grid.points);
  std::array<std::vector<double>, 3> coordinates;
  for (std::size_t axis = 0, stride = 1; axis < 3; stride *= grid.shape[axis++]) {
    std::vector<double>& along = coordinates[axis];
    for (std::size_t i = 0; i < grid.shape[axis]; ++i) along.push_back(grid.points[3 * i * stride + axis]);
    const double slack =
        2 * rounding + same_position * std::max(std::abs(along.front()), std::abs(along.back()));
    if (!std::ranges::is_sorted(along)) return;
    for (std::size_t n = 0; 3 * n < grid.points.size(); ++n) {
      if (!(std::abs(grid.points[3 * n + axis] - along[n / stride % grid.shape[axis]]) <= slack)) return;
    }
  }
  grid.coordinates = std::move(coordinates);
  grid.points.clear();
}

// Hides the cells of `under` whose centres are in `over`.
void hide_under(Dataset& under, const Dataset& over) {
  std::array<std::array<std::size_t, 2>, 3> range{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<double>& own = under.coordinates[axis];
    const std::vector<double>& other = over.coordinates[axis];
    if (own.size() > 1 && (other.back() <= own.front() || other.front() >= own.back())) return;
    range[axis][1] = own.size() > 1 ? 0 : 1;
    for (std::size_t i = 0; i + 1 < own.size(); ++i) {
      range[axis][0] += own[i] + own[i + 1] < 2 * other.front() ? 1U : 0U;
      range[axis][1] += own[i] + own[i + 1] < 2 * other.back() ? 1U : 0U;
    }
  }
  const std::array<std::size_t, 3> cells = under.cells_along();
  for (std::size_t k = range[2][0]; k < range[2][1]; ++k) {
    for (std::size_t j = range[1][0]; j < range[1][1]; ++j) {
      for (std::size_t i = range[0][0]; i < range[0][1]; ++i) {
        under.hidden.resize(under.cell_count());
        under.hidden[i + cells[0] * (j + cells[1] * k)] = true;
      }
    }
  }
}

}  // namespace

std::array<std::size_t, 3> Dataset::cells_along() const {
  const auto cells = [&](std::size_t axis) { return std::max<std::size_t>(shape[axis], 2) - 1; };
  return {cells(0), cells(1), cells(2)};
}

std::size_t Dataset::point_count() const {
  return structured() ? shape[0] * shape[1] * shape[2] : points.size() / 3;
}

std::size_t Dataset::cell_count() const {
  const std::array<std::size_t, 3> cells = cells_along();
  return structured() ? cells[0] * cells[1] * cells[2] : types.size();
}

void Dataset::add_array(const std::string& name, std::vector<double> values, std::size_t components,
                        bool at_points, bool floating) {
  // A duplicate cell, one that is refined, or one that is hidden.
  constexpr unsigned ghost_marks = 1U | 8U | 32U;
  if (!at_points && (name == "vtkGhostType" || name == "vtkGhostLevels" || name == "avtGhostZones")) {
    hidden.clear();
    for (const double mark : values)
      hidden.push_back(mark > 0 && mark < 256 &&
                       (name != "vtkGhostType" || (static_cast<unsigned>(mark) & ghost_marks) != 0));
    return;
  }
  if (name.starts_with("vtk")) return;
  measures_cells = measures_cells || (floating && !at_points);
  std::vector<Column>& target = at_points ? of_points : of_cells;
  if (components == 1) return target.push_back({name, std::move(values)});
  std::vector<Column> parts = parts_of(values, components, true);
  for (std::size_t c = 0; c < components; ++c)
    target.push_back({components <= 3 ? name + '_' + "xyz"[c] : fmt::format("{}_{}", name, c),
                      std::move(parts[c].values)});
}

void Dataset::add_inner_cells(const std::string& name, const double* stored,
                              const std::array<std::size_t, 3>& counts,
                              const std::array<std::size_t, 3>& ghosts) {
  const std::array<std::size_t, 3> cells = cells_along();
  std::vector<double>& own = of_cells.emplace_back(Column{name}).values;
  for (std::size_t row = 0; row < cells[1] * cells[2]; ++row) {
    const double* first = stored + ghosts[0] +
                          counts[0] * (ghosts[1] + row % cells[1] + counts[1] * (ghosts[2] + row / cells[1]));
    own.insert(own.end(), first, first + cells[0]);
  }
}

double Dataset::set_uniform(const std::array<double, 3>& origin, const std::array<double, 3>& spacing,
                            const std::array<double, 3>& first) {
  double error = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < shape[axis]; ++i)
      coordinates[axis].push_back(origin[axis] + (first[axis] + static_cast<double>(i)) * spacing[axis]);
    // Six digits that end in a zero are printed as five.
    if (shape[axis] > 1)
      error = std::max(error, rounding_of({&origin[axis], 1}, 4) +
                                  (std::abs(first[axis]) + static_cast<double>(shape[axis] - 1)) *
                                      rounding_of({&spacing[axis], 1}, 4));
  }
  return error;
}

void Dataset::require_full_arrays(const std::string& name) const {
  if (structured()) checked_product({shape.begin(), shape.end()}, name);
  for (const bool at_points : {false, true}) {
    const std::size_t count = at_points ? point_count() : cell_count();
    for (const Column& field : at_points ? of_points : of_cells) {
      if (field.values.size() != count)
        throw FileError(fmt::format("{}: '{:.40}' has {} values, but its {} give {}", name, field.name,
                                    field.values.size(),
                                    structured() ? "DIMENSIONS"
                                    : at_points  ? "POINTS"
                                                 : "CELLS",
                                    count));
    }
  }
  if (of_cells.empty() && of_points.empty() && cell_count() > 0)
    throw FileError(name + ": it has no CELL_DATA or POINT_DATA");
  if (!hidden.empty() && hidden.size() != cell_count())
    throw FileError(name + ": its marks of ghost cells are not one for each cell");
}

PointList as_indices(const std::vector<double>& numbers, const std::string& name) {
  PointList indices;
  const std::string what = "an index in its cells";
  for (const double number : numbers)
    indices.push_back(static_cast<std::uint32_t>(checked_count(number, what, name)));
  return indices;
}

std::vector<PointList> faces_in(std::span<const std::uint32_t> stream, const std::string& name) {
  std::vector<PointList> faces;
  for (std::size_t at = 1; at < stream.size() && stream[at] < stream.size() - at; at += 1 + stream[at])
    faces.emplace_back(stream.data() + at + 1, stream.data() + at + 1 + stream[at]);
  if (faces.empty() || faces.size() != stream.front())
    throw FileError(name + ": the faces of a polyhedron are damaged");
  return faces;
}

SolutionFile from_datasets(SolutionFile file, std::vector<Dataset> pieces, const SolutionHints& hints,
                           bool prefer_picking) {
  std::erase_if(pieces, [](const Dataset& piece) { return piece.cell_count() == 0; });
  if (pieces.empty()) throw FileError(file.name + " has no cells, so its values have no volumes");
  for (const Dataset& piece : pieces) {
    piece.require_full_arrays(file.name);
    if (!std::ranges::equal(piece.of_cells, pieces[0].of_cells, {}, &Column::name, &Column::name) ||
        !std::ranges::equal(piece.of_points, pieces[0].of_points, {}, &Column::name, &Column::name))
      throw FileError(file.name + ": its pieces differ in their arrays");
    if (piece.structured() && !piece.points.empty() && piece.points.size() != 3 * piece.point_count())
      throw FileError(file.name + ": its POINTS do not agree with its DIMENSIONS");
    for (std::size_t axis = 0; piece.structured() && piece.points.empty() && axis < 3; ++axis) {
      if (piece.coordinates[axis].size() != piece.shape[axis])
        throw FileError(fmt::format("{}: its {} coordinates should be {} increasing numbers", file.name,
                                    "xyz"[axis], piece.shape[axis]));
    }
  }
  Dataset& first = pieces.front();
  const bool at_points = takes_point_data(file, first, hints);
  const bool is_one_block =
      pieces.size() == 1 && first.structured() && std::ranges::count(first.hidden, true) == 0;
  if (is_one_block && !first.points.empty()) find_coordinates(first);
  if (is_one_block && (first.points.empty() || hints.in_file_order)) {
    file.fields = std::move(at_points ? first.of_points : first.of_cells);
    if (hints.in_file_order) file.counts = {file.fields.front().values.size()};
    if (!hints.in_file_order) set_axes(file, first.coordinates, !at_points);
  } else {
    set_mesh(file, std::move(pieces), at_points);
  }
  rename_fields(file, hints, prefer_picking);
  return file;
}

SolutionFile from_patches(SolutionFile file, std::vector<Dataset> patches, const SolutionHints& hints) {
  for (const Dataset& patch : patches) {
    SolutionFile checked{file.name};
    set_axes(checked, patch.coordinates, false);
  }
  std::ranges::stable_sort(patches, {}, [](const Dataset& patch) { return patch.coordinates[0].front(); });
  for (auto one = patches.begin(); one != patches.end(); ++one) {
    for (auto other = one + 1;
         other != patches.end() && other->coordinates[0].front() < one->coordinates[0].back(); ++other)
      other->level > one->level ? hide_under(*one, *other) : hide_under(*other, *one);
  }
  return from_datasets(std::move(file), std::move(patches), hints);
}

SolutionFile from_nodes(NumberColumns columns, const std::vector<std::size_t>& shape,
                        const SolutionHints& hints) {
  Dataset grid{.shape = {1, 1, 1}};
  std::ranges::copy(shape, grid.shape.begin());
  try {
    return on_lattice(columns, hints);
  } catch (const FileError&) {
    if (std::ranges::count(grid.shape, 1U) > 1) throw;
  }
  SolutionFile& file = columns.file;
  rename_columns(file, hints);
  grid.points.resize(3 * grid.point_count());
  for (Column& column : std::exchange(file.fields, {})) {
    const std::optional<std::size_t> axis = axis_named(column.name);
    for (std::size_t n = 0; axis && n < column.values.size(); ++n)
      grid.points[3 * n + *axis] = column.values[n];
    if (!axis) grid.of_points.push_back(std::move(column));
  }
  return from_datasets(std::move(file), {std::move(grid)}, {});
}

}  // namespace relaxcheck::detail
