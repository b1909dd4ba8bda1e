#include "reports/readers/solutions/named_arrays.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/files.hpp"
#include "reports/readers/solutions/dataset.hpp"
#include "reports/readers/solutions/field_names.hpp"
#include "reports/readers/solutions/numbers.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

std::string last_name(const std::string& path) { return path.substr(path.rfind('/') + 1); }

struct LoadedArray {
  std::string name;
  std::vector<std::size_t> shape;  // without axes of one value
  std::vector<std::string> axes;
  std::vector<double> values;
};

class ArrayReader {
 public:
  ArrayReader(SolutionFile file, const std::vector<NamedArray>& arrays, const SolutionHints& hints)
      : file_(std::move(file)), arrays_(arrays), hints_(hints) {
    hints_.names.clear();
    std::vector<const NamedArray*> taken;
    for (const Pick& pick : picks_in(hints))
      take(*taken.emplace_back(&picked(pick.own)), last_name(pick.name));
    std::vector<const NamedArray*> others;
    for (const NamedArray& array : arrays) {
      const std::string name = last_name(array.path);
      const std::optional<std::size_t> axis = axis_of(name);
      if (std::ranges::count(taken, &array) > 0) continue;
      if (names_the_time(name) && array.shape.size() <= 1) {
        file_.time = array.read().back();
      } else if (axis ? !positions_[*axis] : names_volumes(name)) {
        take(array, name);
      } else if (hints.names.empty() && std::ranges::count(array.shape, 1U) < std::ssize(array.shape)) {
        others.push_back(&array);
      } else if (hints.names.empty()) {
        file_.notes.push_back(fmt::format("the number '{:.60}' is passed over", array.path));
      }
    }
    // Their shapes are compared before any is read, since a file may hold much that is no field.
    for (const NamedArray* array : others) {
      if (array->shape != others.front()->shape ||
          std::ranges::count(others, last_name(array->path),
                             [](const NamedArray* one) { return last_name(one->path); }) > 1)
        fail("it is not plain which of its arrays are the fields");
    }
    for (const NamedArray* array : others) take(*array, last_name(array->path));
  }

  SolutionFile read() {
    if (fields_.empty()) fail("none of its arrays is a field");
    std::vector<const LoadedArray*> placed;
    for (const std::optional<LoadedArray>& along : positions_) {
      if (along && !along->shape.empty()) placed.push_back(&*along);
    }
    if (placed.empty()) return without_positions();
    const bool for_each_value =
        std::ranges::all_of(placed,
                            [&](const LoadedArray* along) { return along->shape == placed[0]->shape; }) &&
        std::ranges::all_of(fields_,
                            [&](const LoadedArray& field) {
                              return components_first(field.shape, placed[0]->shape).has_value();
                            }) &&
        (placed.size() == 1 || placed[0]->shape.size() > 1 ||
         std::ranges::any_of(fields_, [](const LoadedArray& field) { return field.shape.size() == 1; }));
    if (!for_each_value) return on_axes(placed.size());
    NumberColumns columns{file_};
    for (const LoadedArray* along : placed) columns.file.fields.push_back({along->name, along->values});
    add_fields(columns.file, placed[0]->shape);
    if (placed[0]->shape.size() > 3) fail("its positions have more than three axes");
    return from_nodes(std::move(columns), placed[0]->shape, hints_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    std::vector<std::string> listed;
    for (const NamedArray& array : arrays_)
      listed.push_back(fmt::format("{} ({})", array.path, fmt::join(array.shape, "x")));
    throw FileError(fmt::format("{}: {}; it has '{:.400}'; {}", file_.name, cause,
                                fmt::format("{}", fmt::join(listed, ", ")), remedy::pick_the_arrays));
  }

  std::optional<std::size_t> axis_of(const std::string& name) const {
    return std::ranges::count(hints_.variables, name) > 0 ? std::nullopt : axis_named(name);
  }

  const NamedArray& picked(const std::string& own) const {
    const auto whole =
        std::ranges::find(arrays_, own.substr(own.starts_with('/') ? 1 : 0), &NamedArray::path);
    if (whole != arrays_.end()) return *whole;
    const auto ends_so = [&](const NamedArray& array) { return array.path.ends_with('/' + own); };
    if (const auto count = std::ranges::count_if(arrays_, ends_so); count != 1)
      fail(fmt::format("it has {} arrays '{:.60}'", count == 0 ? "no" : "several", own));
    return *std::ranges::find_if(arrays_, ends_so);
  }

  void take(const NamedArray& array, const std::string& name) {
    LoadedArray loaded{name, {}, {}, array.read()};
    const bool in_time = !array.axes.empty() && names_the_time(array.axes.front()) && array.shape.front() > 1;
    if (in_time) {
      loaded.values = std::move(parts_of(loaded.values, array.shape.front(), true).back().values);
      file_.notes.emplace_back("of its times, the last is read");
    }
    for (std::size_t axis = in_time ? 1 : 0; axis < array.shape.size(); ++axis) {
      if (array.shape[axis] > 1) loaded.shape.push_back(array.shape[axis]);
      if (array.shape[axis] > 1 && !array.axes.empty()) loaded.axes.push_back(array.axes[axis]);
    }
    if (const std::optional<std::size_t> axis = axis_of(name)) {
      positions_[*axis] = std::move(loaded);
      axis_names_[*axis] = last_name(array.path);
    } else {
      if (!names_volumes(name)) file_.digits = std::min(file_.digits, array.digits);
      fields_.push_back(std::move(loaded));
    }
  }

  // Whether an array's components are along its first axis or its last; none if it does not fit the grid.
  static std::optional<bool> components_first(const std::vector<std::size_t>& shape,
                                              const std::vector<std::size_t>& grid) {
    if (shape == grid) return true;
    if (shape.size() != grid.size() + 1) return std::nullopt;
    if (std::equal(grid.begin(), grid.end(), shape.begin() + 1)) return true;
    return std::equal(grid.begin(), grid.end(), shape.begin()) ? std::optional(false) : std::nullopt;
  }

  // A lone array of several components is the state, and one of several arrays is a vector.
  void add_fields(SolutionFile& file, const std::vector<std::size_t>& grid) {
    const auto arrays =
        std::ranges::count_if(fields_, [](const LoadedArray& field) { return !names_volumes(field.name); });
    for (LoadedArray& field : fields_) {
      const std::optional<bool> first = components_first(field.shape, grid);
      if (!first) fail(fmt::format("the shape of '{:.60}' does not fit the grid", field.name));
      const std::size_t count = field.values.size() / checked_product(grid, file_.name);
      std::vector<Column> parts = parts_of(std::exchange(field.values, {}), count, *first);
      for (std::size_t c = 0; c < count; ++c) {
        parts[c].name = count == 1    ? field.name
                        : arrays == 1 ? ""
                        : count <= 3  ? field.name + '_' + "xyz"[c]
                                      : fmt::format("{}_{}", field.name, c);
        file.fields.push_back(std::move(parts[c]));
      }
    }
  }

  SolutionFile without_positions() {
    if (fields_.size() == 1) {
      SolutionFile file = from_array({file_, fields_[0].shape, std::move(fields_[0].values)}, hints_);
      if (file.fields.size() == 1) file.fields[0].name = fields_[0].name;
      return file;
    }
    file_.counts =
        std::ranges::min(fields_, {}, [](const LoadedArray& field) { return field.shape.size(); }).shape;
    if (file_.counts.empty() || file_.counts.size() > 3) fail("a field has from one to three axes");
    add_fields(file_, file_.counts);
    if (file_.counts.size() == 1) return on_lattice({std::move(file_)}, hints_);
    file_.open_index_order = true;
    return std::move(file_);
  }

  // For a list of positions along each axis. The names or the lengths of the axes tell their order.
  SolutionFile on_axes(std::size_t dimensions) {
    std::array<std::vector<double>, 3> coordinates;
    std::vector<std::size_t> lengths;
    std::vector<std::string> names;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::optional<LoadedArray>& along = positions_[axis];
      if (!along || along->shape.empty()) continue;
      if (along->shape.size() > 1) fail("the shapes of its positions do not fit its fields");
      coordinates[axis] = along->values;
      lengths.push_back(along->values.size());
      names.push_back(axis_names_[axis]);
    }
    const LoadedArray& sample = fields_.front();
    std::vector<std::string> named = sample.axes;
    std::erase_if(named, [&](const std::string& axis) { return std::ranges::count(names, axis) == 0; });
    const auto counts_for = [&](bool reversed, bool edges) {
      std::vector<std::size_t> counts = lengths;
      for (std::size_t& count : counts) count -= edges ? 1 : 0;
      if (reversed) std::ranges::reverse(counts);
      return counts;
    };
    const auto fits = [&](bool reversed, bool edges) {
      const bool as_named =
          named.size() != dimensions ||
          (reversed ? std::equal(named.rbegin(), named.rend(), names.begin()) : named == names);
      return as_named && components_first(sample.shape, counts_for(reversed, edges)).has_value();
    };
    const bool edges = !fits(false, false) && !fits(true, false);
    const bool reversed = !fits(false, edges);
    if (reversed && !fits(true, edges))
      fail("the lengths of its positions do not fit its fields, with x first or last");
    file_.open_index_order = dimensions > 1 && !reversed && fits(true, edges);
    add_fields(file_, counts_for(reversed, edges));
    for (Column& field : file_.fields) {
      if (reversed) field.values = with_axes_reversed(field.values, counts_for(true, edges));
    }
    set_axes(file_, coordinates, edges);
    return std::move(file_);
  }

  SolutionFile file_;
  const std::vector<NamedArray>& arrays_;
  SolutionHints hints_;
  std::array<std::optional<LoadedArray>, 3> positions_;
  std::array<std::string, 3> axis_names_;
  std::vector<LoadedArray> fields_;
};

}  // namespace

SolutionFile from_named_arrays(SolutionFile file, const std::vector<NamedArray>& arrays,
                               const SolutionHints& hints) {
  // A lone array has nothing to pick, so the list names its columns or components.
  const auto is_own = [&](const Pick& pick) { return last_name(pick.own) == last_name(arrays[0].path); };
  if (arrays.size() == 1 && !hints.names.empty() && std::ranges::none_of(picks_in(hints), is_own)) {
    file.digits = arrays[0].digits;
    return from_array({std::move(file), arrays[0].shape, arrays[0].read()}, hints);
  }
  return ArrayReader(std::move(file), arrays, hints).read();
}

}  // namespace relaxcheck::detail
