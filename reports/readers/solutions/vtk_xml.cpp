// VTK's XML formats for one dataset, and their parallel forms.
#include <fmt/format.h>
#include <numeric>
#include <set>

#include "reports/files.hpp"
#include "reports/readers/solutions/dataset.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/vtk_arrays.hpp"

namespace relaxcheck::detail {

namespace {

/// A structured piece starts at an index of the whole grid.
struct Piece {
  Dataset data;
  std::array<double, 3> first{};
};

template <std::size_t N>
std::array<double, N> numbers_in(const VtkArrays& arrays, pugi::xml_node node, const char* key,
                                 std::optional<std::array<double, N>> usual = {}) {
  if (usual && !node.attribute(key)) return *usual;
  std::array<double, N> numbers{};
  MemoryStream text(node.attribute(key).value());
  for (double& number : numbers) {
    if (!(text >> number)) arrays.fail(fmt::format("its {} should be {} number(s)", key, N));
  }
  return numbers;
}

class XmlReader {
 public:
  explicit XmlReader(const std::string& name) : file_{.name = name} {}

  SolutionFile read(std::string bytes, const std::filesystem::path& path, const SolutionHints& hints) {
    VtkArrays arrays(std::move(bytes), file_.name);
    const std::string type = arrays.root().attribute("type").value();
    const pugi::xml_node grid = arrays.root().child(type.c_str());
    if (type.starts_with('P') && is_dataset(type.substr(1))) {
      read_time(arrays, grid);
      std::set<std::filesystem::path> seen;
      for (const pugi::xml_node piece : grid.children("Piece")) {
        const std::filesystem::path source = path.parent_path() / piece.attribute("Source").value();
        std::error_code ignored;
        if (!std::filesystem::is_regular_file(source, ignored))
          arrays.fail("its piece " + source.string() + " is missing");
        if (!seen.insert(std::filesystem::canonical(source)).second)
          arrays.fail("it lists the piece " + source.string() + " twice");
        VtkArrays own(read_unpacked(source, largest_in_memory), source.string());
        read_pieces(own, type.substr(1));
      }
    } else if (is_dataset(type)) {
      read_pieces(arrays, type);
    } else {
      arrays.fail(type == "Collection"
                      ? "it is a ParaView collection (.pvd); give one of the files that it lists"
                      : fmt::format("it is XML VTK of the type {:.40}, which is not read; merge its blocks "
                                    "into one .vtu file",
                                    type));
    }
    file_.digits = std::min(file_.digits, printed_ == 0 ? lossless_digits : printed_);
    std::vector<Dataset> datasets;
    if (!grid.attribute("WholeExtent").empty() || (!pieces_.empty() && pieces_[0].data.structured())) {
      datasets.push_back(joined(extent_of(arrays, grid, "WholeExtent")));
    } else {
      for (Piece& piece : pieces_) datasets.push_back(std::move(piece.data));
    }
    return from_datasets(std::move(file_), std::move(datasets), hints);
  }

 private:
  static bool is_dataset(const std::string& type) {
    return type == "ImageData" || type == "RectilinearGrid" || type == "StructuredGrid" ||
           type == "UnstructuredGrid" || type == "PolyData";
  }

  std::size_t count_in(const VtkArrays& arrays, pugi::xml_node node, const char* key,
                       double usual = 0) const {
    return checked_count(numbers_in<1>(arrays, node, key, std::array{usual})[0], key, file_.name);
  }

  Piece extent_of(const VtkArrays& arrays, pugi::xml_node node, const char* key) const {
    const std::array<double, 6> extent = numbers_in<6>(arrays, node, key);
    Piece piece;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      piece.first[axis] = extent[2 * axis];
      piece.data.shape[axis] =
          checked_count(std::max(0.0, extent[2 * axis + 1] - extent[2 * axis] + 1), key, file_.name);
    }
    if (std::ranges::count(piece.data.shape, 0U) > 0) return {};
    checked_product({piece.data.shape.begin(), piece.data.shape.end()}, file_.name);
    return piece;
  }

  void read_time(VtkArrays& arrays, pugi::xml_node grid) {
    for (const pugi::xml_node array : grid.child("FieldData").children("DataArray")) {
      if (names_the_time(array.attribute("Name").value()) && arrays.type_of(array))
        file_.time = arrays.values(array, 1).front();
    }
  }

  void read_pieces(VtkArrays& arrays, const std::string& type) {
    const pugi::xml_node grid = arrays.root().child(type.c_str());
    if (!grid) arrays.fail("it has no " + type);
    read_time(arrays, grid);
    for (const pugi::xml_node node : grid.children("Piece")) {
      const bool listed = type == "UnstructuredGrid" || type == "PolyData";
      Piece piece = listed ? Piece{} : extent_of(arrays, node, "Extent");
      Dataset& data = piece.data;
      const std::size_t points = listed ? count_in(arrays, node, "NumberOfPoints") : data.point_count();
      if (points == 0) continue;
      if (listed || type == "StructuredGrid")
        data.points = arrays.values(node.child("Points").child("DataArray"), 3 * points);
      if (type == "UnstructuredGrid") read_cells(arrays, node, data);
      if (type == "PolyData") read_polygons(arrays, node, data);
      read_fields(arrays, node.child("CellData"), false, data);
      read_fields(arrays, node.child("PointData"), true, data);
      data.require_full_arrays(file_.name);
      pugi::xml_node along = node.child("Coordinates").child("DataArray");
      for (std::size_t axis = 0; type == "RectilinearGrid" && axis < 3;
           ++axis, along = along.next_sibling("DataArray"))
        data.coordinates[axis] = arrays.values(along, data.shape[axis]);
      if (type == "ImageData") place_image(arrays, grid, piece);
      pieces_.push_back(std::move(piece));
    }
  }

  void read_fields(VtkArrays& arrays, pugi::xml_node parent, bool at_points, Dataset& data) {
    for (const pugi::xml_node array : parent.children()) {
      if (array.type() != pugi::node_element) continue;
      const std::string name = array.attribute("Name").value();
      const std::optional<BinaryType> type = arrays.type_of(array);
      if (!type) {
        file_.notes.push_back(fmt::format("the array '{:.60}' holds no field, and is passed over", name));
        continue;
      }
      const std::size_t components = count_in(arrays, array, "NumberOfComponents", 1);
      const std::size_t tuples = at_points ? data.point_count() : data.cell_count();
      if (tuples == 0) continue;
      std::size_t digits = 0;
      data.add_array(name, arrays.values(array, checked_product({components, tuples}, file_.name), &digits),
                     components, at_points, type->kind == 'f');
      if (type->kind != 'f') continue;
      file_.digits = std::min(file_.digits, type->digits());
      printed_ = std::max(printed_, digits);
    }
  }

  PointList indices(VtkArrays& arrays, pugi::xml_node parent, const char* name, std::size_t count) const {
    return as_indices(arrays.values(parent.find_child_by_attribute("DataArray", "Name", name), count),
                      file_.name);
  }

  // Lists in a row, and the end of each.
  std::pair<PointList, PointList> lists(VtkArrays& arrays, pugi::xml_node parent, const char* items,
                                        const char* offsets, std::size_t count) const {
    PointList ends = indices(arrays, parent, offsets, count);
    if (!std::ranges::is_sorted(ends)) arrays.fail(fmt::format("its {} are out of order", offsets));
    return {indices(arrays, parent, items, ends.empty() ? 0 : ends.back()), ends};
  }

  void read_cells(VtkArrays& arrays, pugi::xml_node piece, Dataset& data) const {
    const pugi::xml_node cells = piece.child("Cells");
    const std::size_t count = count_in(arrays, piece, "NumberOfCells");
    data.types = indices(arrays, cells, "types", count);
    std::tie(data.connectivity, data.ends) = lists(arrays, cells, "connectivity", "offsets", count);
    if (std::ranges::count(data.types, polyhedron_cell) == 0) return;
    // From VTK 9.4 on, a polyhedron lists the numbers of its faces.
    if (!cells.find_child_by_attribute("DataArray", "Name", "polyhedron_offsets").empty()) {
      const auto [own, own_ends] = lists(arrays, cells, "polyhedron_to_faces", "polyhedron_offsets", count);
      const auto [nodes, ends] = lists(arrays, cells, "face_connectivity", "face_offsets",
                                       own.empty() ? 0 : std::size_t{std::ranges::max(own)} + 1);
      for (std::size_t cell = 0, n = 0; cell < count; ++cell) {
        for (; n < own_ends[cell]; ++n)
          data.faces[cell].emplace_back(nodes.data() + (own[n] == 0 ? 0 : ends[own[n] - 1]),
                                        nodes.data() + ends[own[n]]);
      }
      return;
    }
    // Other cells have the offset -1.
    std::vector<double> offsets =
        arrays.values(cells.find_child_by_attribute("DataArray", "Name", "faceoffsets"), count);
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin(),
                     [](double a, double b) { return std::max(a, b); });
    for (double& offset : offsets) offset = std::max(offset, 0.0);
    const PointList ends = as_indices(offsets, file_.name);
    const PointList stream = indices(arrays, cells, "faces", ends.back());
    for (std::size_t cell = 0; cell < count; ++cell) {
      if (data.types[cell] == polyhedron_cell)
        data.faces[cell] = faces_in(
            {stream.data() + (cell == 0 ? 0 : ends[cell - 1]), stream.data() + ends[cell]}, file_.name);
    }
  }

  void read_polygons(VtkArrays& arrays, pugi::xml_node piece, Dataset& data) const {
    for (const auto& [group, type] : {std::pair{"Verts", vertex_cell},
                                      {"Lines", polyline_cell},
                                      {"Polys", polygon_cell},
                                      {"Strips", strip_cell}}) {
      const auto [nodes, ends] = lists(arrays, piece.child(group), "connectivity", "offsets",
                                       count_in(arrays, piece, (std::string("NumberOf") + group).c_str()));
      for (const std::uint32_t end : ends)
        data.ends.push_back(static_cast<std::uint32_t>(data.connectivity.size()) + end);
      data.connectivity.insert(data.connectivity.end(), nodes.begin(), nodes.end());
      data.types.resize(data.ends.size(), type);
    }
  }

  void place_image(const VtkArrays& arrays, pugi::xml_node grid, Piece& piece) {
    constexpr std::array<double, 9> unturned{1, 0, 0, 0, 1, 0, 0, 0, 1};
    const std::array<double, 3> origin = numbers_in<3>(arrays, grid, "Origin", std::array{0.0, 0.0, 0.0});
    const std::array<double, 9> turn = numbers_in<9>(arrays, grid, "Direction", unturned);
    Dataset& data = piece.data;
    file_.position_error =
        std::max(file_.position_error,
                 data.set_uniform(origin, numbers_in<3>(arrays, grid, "Spacing", std::array{1.0, 1.0, 1.0}),
                                  piece.first));
    if (turn == unturned) return;
    const auto [x, y, z] = std::exchange(data.coordinates, {});
    for (std::size_t n = 0; n < 3 * data.point_count(); ++n) {
      const std::size_t point = n / 3;
      const double* row = &turn[3 * (n % 3)];
      data.points.push_back(origin[n % 3] + row[0] * (x[point % x.size()] - origin[0]) +
                            row[1] * (y[point / x.size() % y.size()] - origin[1]) +
                            row[2] * (z[point / x.size() / y.size()] - origin[2]));
    }
  }

  // Calls visit(own, whole) with the numbers of each of a piece's cells or points.
  template <class Visit>
  static void for_each_place(const std::array<std::size_t, 3>& own, const std::array<std::size_t, 3>& offset,
                             const std::array<std::size_t, 3>& whole, const Visit& visit) {
    for (std::size_t n = 0; n < own[0] * own[1] * own[2]; ++n)
      visit(n,
            offset[0] + n % own[0] +
                whole[0] * (offset[1] + n / own[0] % own[1] + whole[1] * (offset[2] + n / own[0] / own[1])));
  }

  static void paste(const Dataset& data, const std::array<std::size_t, 3>& offset, Dataset& whole,
                    std::vector<bool>& filled) {
    for (std::size_t axis = 0; axis < 3 && data.points.empty(); ++axis) {
      whole.coordinates[axis].resize(whole.shape[axis]);
      std::ranges::copy(data.coordinates[axis], whole.coordinates[axis].data() + offset[axis]);
    }
    if (!data.points.empty()) whole.points.resize(3 * whole.point_count());
    for_each_place(data.shape, offset, whole.shape, [&](std::size_t own, std::size_t n) {
      if (!data.points.empty()) std::copy_n(&data.points[3 * own], 3, &whole.points[3 * n]);
      for (std::size_t c = 0; c < data.of_points.size(); ++c)
        whole.of_points[c].values[n] = data.of_points[c].values[own];
    });
    for_each_place(data.cells_along(), offset, whole.cells_along(), [&](std::size_t own, std::size_t n) {
      const bool ghost = !data.hidden.empty() && data.hidden[own];
      if (ghost && filled[n]) return;
      filled[n] = true;
      whole.hidden[n] = ghost;
      for (std::size_t c = 0; c < data.of_cells.size(); ++c)
        whole.of_cells[c].values[n] = data.of_cells[c].values[own];
    });
  }

  Dataset joined(Piece all) {
    Dataset& whole = all.data;
    const auto require = [&](bool sound) {
      if (!sound)
        throw FileError(file_.name +
                        ": its pieces do not fill its WholeExtent, or differ in their arrays; if it is one "
                        "piece of several, give the file that lists them");
    };
    std::size_t cells = 0;
    for (const Piece& piece : pieces_) cells += piece.data.cell_count();
    require(whole.structured() && cells >= whole.cell_count());
    if (pieces_.size() == 1 && pieces_[0].data.shape == whole.shape) return std::move(pieces_[0].data);
    const Dataset& sample = pieces_[0].data;
    for (const Column& array : sample.of_cells)
      whole.of_cells.push_back({array.name, std::vector<double>(whole.cell_count())});
    for (const Column& array : sample.of_points)
      whole.of_points.push_back({array.name, std::vector<double>(whole.point_count())});
    whole.measures_cells = sample.measures_cells;
    whole.hidden.resize(whole.cell_count());
    std::vector<bool> filled(whole.cell_count());
    for (Piece& piece : pieces_) {
      std::array<std::size_t, 3> offset{};
      for (std::size_t axis = 0; axis < 3; ++axis) {
        offset[axis] = checked_count(piece.first[axis] - all.first[axis], "the start of a piece", file_.name);
        require(offset[axis] + piece.data.shape[axis] <= whole.shape[axis] &&
                (piece.data.shape[axis] > 1) == (whole.shape[axis] > 1));
      }
      require(std::ranges::equal(piece.data.of_cells, whole.of_cells, {}, &Column::name, &Column::name) &&
              std::ranges::equal(piece.data.of_points, whole.of_points, {}, &Column::name, &Column::name));
      paste(std::exchange(piece.data, {}), offset, whole, filled);
    }
    require(std::ranges::count(filled, false) == 0);
    return std::move(whole);
  }

  SolutionFile file_;
  std::vector<Piece> pieces_;
  std::size_t printed_ = 0;  // the most digits of a field
};

}  // namespace

SolutionFile read_xml_vtk(std::string bytes, const std::filesystem::path& path, const std::string& name,
                          const SolutionHints& hints) {
  return XmlReader(name).read(std::move(bytes), path, hints);
}

}  // namespace relaxcheck::detail
