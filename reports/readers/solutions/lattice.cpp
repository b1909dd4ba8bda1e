#include "reports/readers/solutions/lattice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "reports/files.hpp"
#include "reports/readers/solutions/field_names.hpp"
#include "reports/readers/solutions/meshes.hpp"
#include "reports/readers/solutions/numbers.hpp"
#include "reports/readers/text_table.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

// Three positions and the five fields of a gas.
constexpr std::size_t most_unheaded_columns = 8;

// Increasing; positions that differ by rounding are one.
std::vector<double> distinct_positions(const std::vector<double>& column) {
  std::unordered_set<double> seen;
  for (std::size_t n = 0; n < column.size(); ++n) {
    if (std::isfinite(column[n]) && (n == 0 || column[n] != column[n - 1])) seen.insert(column[n]);
  }
  std::vector<double> sorted(seen.begin(), seen.end());
  std::sort(sorted.begin(), sorted.end());
  const double slack = sorted.empty() ? 0 : 1e-10 * (sorted.back() - sorted.front());
  sorted.erase(std::unique(sorted.begin(), sorted.end(), [&](double a, double b) { return b - a <= slack; }),
               sorted.end());
  return sorted;
}

bool numbers_cells(const std::vector<double>& positions) {
  return positions.size() > 1 && positions.front() == std::round(positions.front()) &&
         std::abs(positions.front()) <= 4 &&
         positions.back() - positions.front() + 1 == static_cast<double>(positions.size());
}

bool evenly_spaced(const std::vector<double>& positions, double within = 0.25) {
  const double width = (positions.back() - positions.front()) / static_cast<double>(positions.size() - 1);
  return std::adjacent_find(positions.begin(), positions.end(), [&](double a, double b) {
           return std::abs(b - a - width) > within * width;
         }) == positions.end();
}

// Equal steps that come out a little unequal show that even a few digits were rounded.
double rounding_along(const std::vector<double>& positions) {
  return positions.size() > 2 && evenly_spaced(positions) && !evenly_spaced(positions, 1e-9)
             ? rounding_of(positions, 0)
             : rounding_of(positions);
}

// How many columns from `first` on are the positions of a grid that the rows fill, or nearly.
std::size_t count_position_columns(const std::vector<Column>& columns, std::size_t first) {
  const std::size_t rows = columns.front().values.size();
  std::size_t points = 1;
  for (std::size_t axes = 1; axes <= 3 && first + axes < columns.size(); ++axes) {
    const std::vector<double>& column = columns[first + axes - 1].values;
    const std::vector<double> positions = distinct_positions(column);
    points *= positions.size();
    if (positions.size() < 2 || points > rows + rows / 2) return 0;
    if (points < rows) continue;
    const bool ordered =
        std::is_sorted(column.begin(), column.end()) || std::is_sorted(column.rbegin(), column.rend());
    return axes > 1 || ordered || evenly_spaced(positions) ? axes : 0;
  }
  return 0;
}

// Gives the columns of positions in a file without a header their names.
void name_positions(SolutionFile& file, const SolutionHints& hints) {
  std::vector<Column>& columns = file.fields;
  std::size_t axes = count_position_columns(columns, 0);
  // A density may fall from cell to cell, as in a fan, but not evenly.
  if (columns.size() == hints.components[0] && axes < 2 &&
      (axes == 0 || !evenly_spaced(distinct_positions(columns.front().values))))
    return;
  // Rows that repeat or are far too few hide the grid. The law still tells how many columns it takes.
  for (std::size_t tried = 1; axes == 0 && tried <= 3; ++tried) {
    if (hints.components.at(tried - 1) > 0 && tried + hints.components.at(tried - 1) == columns.size() &&
        hints.dimensions.value_or(tried) == tried)
      axes = tried;
  }
  const bool indexed = axes > 0 && numbers_cells(distinct_positions(columns.front().values)) &&
                       count_position_columns(columns, axes) == axes &&
                       evenly_spaced(distinct_positions(columns[axes].values));
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const bool only_indices = !indexed && numbers_cells(distinct_positions(columns.front().values));
    columns[axis].name = (indexed || only_indices ? "ijk" : "xyz")[axis];
    if (indexed) columns[axes + axis].name = "xyz"[axis];
  }
  std::vector<std::string> names;
  for (std::size_t c = 0; c < (indexed ? 2 : 1) * axes; ++c) names.push_back(columns[c].name);
  if (axes > 0)
    file.notes.push_back(fmt::format("the first {} column(s) are taken for {}, from their values; {}",
                                     names.size(), fmt::join(names, ", "), remedy::roles_are_settled_by));
}

// Takes the first column of each axis out of the fields. Beside x, r is no position; nor is a z that varies
// beside positions that already tell the rows apart.
std::vector<Column> take_axes(SolutionFile& file, bool as_index, const SolutionHints& hints, bool scattered) {
  std::vector<Column>& fields = file.fields;
  std::vector<Column> axes;
  std::vector<std::size_t> kept;
  std::size_t points = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto found = std::find_if(fields.begin(), fields.end(), [&](const Column& column) {
      return axis_named(column.name, as_index) == axis &&
             std::ranges::count(hints.variables, column.name) == 0 &&
             (!as_index || std::ranges::all_of(column.values, [](double i) { return i == std::round(i); }));
    });
    if (found == fields.end()) continue;
    const std::size_t count = distinct_positions(found->values).size();
    if (axis == 2 && count != 1 && points == found->values.size() && !scattered) continue;
    points *= count;
    if (count != 1) axes.push_back(std::move(*found));
    if (count != 1) kept.push_back(axis);
    fields.erase(found);
  }
  if (!as_index) keep_axes(file, kept);
  return axes;
}

class Lattice {
 public:
  Lattice(NumberColumns& columns, const std::vector<Column>& axes)
      : file_(columns.file), lines_(columns.lines), axes_(axes) {
    for (const Column& axis : axes) {
      file_.positions.push_back(distinct_positions(axis.values));
      file_.counts.push_back(file_.positions.back().size());
      points_ *= static_cast<double>(file_.counts.back());
    }
  }

  void fill() {
    const std::size_t rows = axes_.front().values.size();
    if (points_ > 2 * static_cast<double>(rows))
      throw FileError(
          fmt::format("{}: its {} rows have {} different positions, so they are not a Cartesian grid; the "
                      "cells of another mesh need a column 'volume'",
                      file_.name, rows, fmt::join(file_.counts, " by ")));
    constexpr std::uint32_t unfilled = UINT32_MAX;
    std::vector<std::uint32_t> row_of(static_cast<std::size_t>(points_), unfilled);
    for (std::size_t row = 0; row < rows; ++row) {
      const std::size_t point = point_of(row);
      if (row_of[point] != unfilled) {
        throw FileError(fmt::format(
            "{}, {}: {} repeats {}; a file holds one grid at one time, without ghost cells between blocks",
            file_.name, place_of(row), label_of(point), place_of(row_of[point])));
      }
      row_of[point] = static_cast<std::uint32_t>(row);
    }
    if (const auto gap = std::find(row_of.begin(), row_of.end(), unfilled); gap != row_of.end()) {
      throw FileError(fmt::format("{}: {} row(s) of its {} grid are missing, the first at {}", file_.name,
                                  row_of.size() - rows, fmt::join(file_.counts, "x"),
                                  label_of(static_cast<std::size_t>(gap - row_of.begin()))));
    }
    for (Column& field : file_.fields) {
      const auto put_in_order = [&](auto& values) {
        auto ordered = values;
        for (std::size_t point = 0; point < values.size(); ++point) ordered[point] = values[row_of[point]];
        values = std::move(ordered);
      };
      put_in_order(field.values);
      put_in_order(field.digits);
    }
  }

 private:
  std::string place_of(std::size_t row) const {
    return lines_.empty() ? fmt::format("row {}", row + 1) : fmt::format("line {}", lines_[row]);
  }

  std::size_t point_of(std::size_t row) const {
    std::size_t point = 0;
    for (std::size_t axis = axes_.size(); axis-- > 0;) {
      const std::vector<double>& along = file_.positions[axis];
      const double x = axes_[axis].values[row];
      if (!std::isfinite(x))
        throw FileError(fmt::format("{}, {}: the position is not finite", file_.name, place_of(row)));
      point = point * along.size() +
              static_cast<std::size_t>(std::upper_bound(along.begin(), along.end(), x) - along.begin()) - 1;
    }
    return point;
  }

  std::string label_of(std::size_t point) const {
    std::vector<std::string> parts;
    for (std::size_t axis = 0; axis < axes_.size(); point /= file_.counts[axis++])
      parts.push_back(
          fmt::format("{} = {:.6g}", axes_[axis].name, file_.positions[axis][point % file_.counts[axis]]));
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  SolutionFile& file_;
  const std::vector<std::uint32_t>& lines_;
  const std::vector<Column>& axes_;
  double points_ = 1;
};

// Equal cells that fill a grid need no volumes.
bool are_a_uniform_grid(const std::vector<Column>& positions, const std::vector<double>& volumes) {
  double points = 1;
  for (const Column& axis : positions) {
    const std::vector<double> along = distinct_positions(axis.values);
    points *= static_cast<double>(along.size());
    if (along.size() < 2 || !evenly_spaced(along)) return false;
  }
  const auto [least, most] = std::ranges::minmax(volumes);
  return points == static_cast<double>(volumes.size()) && most - least <= 1e-6 * most;
}

}  // namespace

void fill_equal_axes(SolutionFile& file, std::size_t axes) {
  const std::size_t rows = file.fields.empty() ? 1 : file.fields.front().values.size();
  file.counts.assign(axes, static_cast<std::size_t>(std::lround(
                               std::pow(static_cast<double>(rows), 1 / static_cast<double>(axes)))));
  if (checked_product(file.counts, file.name) != rows)
    throw FileError(
        fmt::format("{} has no positions, and its {} rows do not fill {} equal axes; rows may be missing",
                    file.name, rows, axes));
  file.open_index_order = axes > 1;
  file.open_shape = false;
}

std::optional<std::size_t> axis_named(const std::string& name, bool as_index) {
  static const std::array<std::string_view, 3> positions{
      " x x1 x1v xc xcoord coordx coordinatex xcenter xcentre xpos points0 position pos r radius ",
      " y x2 x2v yc ycoord coordy coordinatey ycenter ycentre ypos points1 ",
      " z x3 x3v zc zcoord coordz coordinatez zcenter zcentre zpos points2 "};
  static const std::array<std::string_view, 3> indices{" i index cell ix izone ", " j iy jy jzone ",
                                                       " k iz kz kzone "};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if ((as_index ? indices : positions).at(axis).find(' ' + plain_heading(name) + ' ') !=
        std::string_view::npos)
      return axis;
  }
  return std::nullopt;
}

bool names_the_time(const std::string& name) {
  return name == "t" || plain_heading(name) == "time" || plain_heading(name) == "timevalue";
}

std::vector<Column> parts_of(const std::vector<double>& values, std::size_t count, bool along_first) {
  std::vector<Column> parts(count);
  const std::size_t size = values.size() / count;
  for (std::size_t c = 0; c < count; ++c) {
    parts[c].values.resize(size);
    for (std::size_t n = 0; n < size; ++n)
      parts[c].values[n] = values[along_first ? c + n * count : n + c * size];
  }
  return parts;
}

bool names_volumes(const std::string& name) {
  return plain_heading(name) == "volume" || plain_heading(name) == "volumes" ||
         plain_heading(name) == "cellvolume";
}

void rename_columns(SolutionFile& file, SolutionHints hints) {
  const std::vector<Pick> picks = picks_in(hints);
  const bool picking = picks_fields(file.fields, hints, false);
  for (const Column& column : file.fields) {
    const std::optional<std::size_t> axis = axis_named(column.name);
    const auto replaces = [&](const Pick& pick) {
      return pick.own == column.name || (axis && axis_named(pick.name) == axis);
    };
    if (picking && (axis || names_the_time(column.name) || names_volumes(column.name)) &&
        std::ranges::none_of(picks, replaces))
      hints.names.push_back(column.name);
  }
  rename_fields(file, hints, picking);
}

void keep_axes(SolutionFile& file, const std::vector<std::size_t>& kept) {
  std::ranges::copy(kept, file.axes.begin());
  std::vector<char> own;
  for (const std::size_t axis : kept) own.push_back("xyz"[axis]);
  if (!kept.empty() && kept.back() + 1 != kept.size())
    file.notes.push_back(fmt::format("the cells vary only along {}, which the solution calls {}",
                                     fmt::join(own, " and "), kept.size() == 1 ? "x" : "x and y"));
}

void set_axes(SolutionFile& file, const std::array<std::vector<double>, 3>& coordinates, bool are_edges) {
  std::vector<std::size_t> kept;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::vector<double> along = coordinates[axis];
    if (along.size() < (are_edges ? 3U : 2U)) continue;
    if (std::ranges::adjacent_find(
            along, [](double a, double b) { return !(a < b) || !std::isfinite(b - a); }) != along.end())
      throw FileError(fmt::format("{}: its {} coordinates should be {} increasing numbers", file.name,
                                  "xyz"[axis], along.size()));
    kept.push_back(axis);
    file.position_error = std::max(file.position_error, rounding_along(along));
    if (are_edges) {
      file.edges.push_back(along);
      for (std::size_t i = 0; i + 1 < along.size(); ++i) along[i] = (along[i] + along[i + 1]) / 2;
      along.pop_back();
    }
    file.counts.push_back(along.size());
    file.positions.push_back(std::move(along));
  }
  keep_axes(file, kept);
}

SolutionFile on_lattice(NumberColumns columns, const SolutionHints& hints) {
  SolutionFile& file = columns.file;
  const std::size_t rows = file.fields.front().values.size();
  rename_columns(file, hints);
  // Words above the rows that name no position may be a title.
  if (hints.names.empty() && std::ranges::none_of(file.fields, [](const Column& column) {
        return axis_named(column.name, false) || axis_named(column.name, true);
      }))
    name_positions(file, hints);
  const auto take_column = [&](const auto& is_wanted) {
    const auto found = std::ranges::find_if(file.fields, is_wanted, &Column::name);
    std::vector<double> values =
        found == file.fields.end() ? std::vector<double>{} : std::move(found->values);
    if (!values.empty()) file.fields.erase(found);
    return values;
  };
  if (const std::vector<double> times = take_column(names_the_time); !times.empty()) {
    file.time = times.back();
    if (std::ranges::count(times, times.back()) != std::ssize(times))
      file.warnings.push_back(
          fmt::format("{}: its rows have several times, and the last is taken for all", file.name));
  }
  const std::vector<double> volumes = take_column([&](const std::string& name) {
    return names_volumes(name) && std::ranges::count(hints.variables, name) == 0;
  });
  const std::vector<Column> positions = take_axes(file, false, hints, !volumes.empty());
  const std::vector<Column> indices = take_axes(file, true, hints, !volumes.empty());
  if (hints.in_file_order) {
    file.counts = {rows};
  } else if (positions.empty() && indices.empty()) {
    fill_equal_axes(file, hints.dimensions.value_or(1));
    file.open_shape = !hints.dimensions;
    if (file.open_shape)
      file.notes.push_back(fmt::format("the rows have no positions, and are taken for a line; {}",
                                       remedy::shape_is_settled_by));
  } else if (!positions.empty() && !volumes.empty() && !are_a_uniform_grid(positions, volumes)) {
    return with_centres(std::move(file), positions, volumes);
  } else {
    Lattice(columns, positions.empty() ? indices : positions).fill();
  }
  for (std::size_t axis = 0; positions.empty() && axis < file.positions.size(); ++axis) {
    const std::vector<double>& along = file.positions[axis];
    if (const auto gap =
            std::adjacent_find(along.begin(), along.end(), [](double a, double b) { return b != a + 1; });
        gap != along.end())
      throw FileError(fmt::format("{}: rows are missing after {} = {}", file.name, indices[axis].name, *gap));
  }
  if (positions.empty()) file.positions.clear();
  for (const std::vector<double>& along : file.positions)
    file.position_error = std::max(file.position_error, rounding_along(along));
  return std::move(file);
}

SolutionFile from_array(NumberArray array, const SolutionHints& hints) {
  std::vector<std::size_t>& shape = array.shape;
  std::erase(shape, 1);
  SolutionFile& file = array.file;
  if (shape.empty() || shape.size() > 4)
    throw FileError(fmt::format("{} has {} axes, and a solution has from 1 to 3, and one for its fields",
                                file.name, shape.size()));
  bool fields_first = shape.front() < shape.back();
  std::size_t fields = std::min(shape.front(), shape.back());
  if (shape.size() == 2 && fields <= most_unheaded_columns && shape.front() != shape.back()) {
    NumberColumns columns{file};
    columns.file.fields = parts_of(array.values, fields, fields_first);
    const std::size_t axes = count_position_columns(columns.file.fields, 0);
    const bool is_plane = hints.dimensions == 2 ? axes != 2 : fields == most_unheaded_columns && axes < 2;
    if (!is_plane || hints.names.size() > 1) return on_lattice(std::move(columns), hints);
  }
  const std::size_t of_law = shape.size() < 3 ? 0 : hints.components.at(shape.size() - 2);
  if (shape.size() == 3 &&
      (hints.dimensions ? hints.dimensions == 3
                        : of_law == 1 || (fields != of_law && (fields > 5 || fields >= shape[1]))))
    fields = 1;
  if (shape.size() < 3) fields = 1;
  if (fields > 1 && shape.front() == shape.back()) fields_first = true;
  if (shape.size() == 3 ? !hints.dimensions : fields > 1)
    file.notes.push_back(
        fields == 1
            ? fmt::format("each array is taken for one field in three dimensions; {}",
                          remedy::shape_is_settled_by)
            : fmt::format("the {} axis of each array is taken for its fields, since it is the shorter",
                          fields_first ? "first" : "last"));
  if (fields > 1) shape.erase(fields_first ? shape.begin() : shape.end() - 1);
  file.counts = shape;
  file.fields = parts_of(array.values, fields, fields_first);
  file.open_index_order = shape.size() > 1;
  rename_fields(file, hints);
  return std::move(file);
}

}  // namespace relaxcheck::detail
