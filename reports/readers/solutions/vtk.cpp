// VTK's legacy format, as text or binary, in its versions up to 5.1.
#include <fmt/format.h>
#include <sstream>

#include "reports/files.hpp"
#include "reports/readers/solutions/dataset.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"
#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {

namespace {

// A name's blanks are written %20.
std::string with_escapes_decoded(std::string name) {
  for (std::size_t at = 0; (at = name.find('%', at)) != std::string::npos && at + 3 <= name.size(); ++at) {
    unsigned code = 0;
    if (std::from_chars(&name[at + 1], &name[at + 3], code, 16).ptr == &name[at + 3])
      name.replace(at, 3, 1, static_cast<char>(code));
  }
  return name;
}

class VtkReader {
 public:
  VtkReader(std::istream& in, const std::string& name) : in_(in), file_{.name = name, .digits = 1} {}

  SolutionFile read(const SolutionHints& hints) {
    std::string title;
    std::getline(std::getline(in_, title), title);
    file_.time = time_named_in(title);
    const std::string encoding = next_line() ? keyword() : "";
    if (encoding != "ascii" && encoding != "binary") fail("its third line should be ASCII or BINARY");
    binary_ = encoding == "binary";
    while (next_line()) read_section();
    if (binary_) file_.digits = single_ ? single_precision_digits : lossless_digits;
    const bool listed = kind_ == "UNSTRUCTURED_GRID" || kind_ == "POLYDATA";
    if (listed == grid_.structured())
      fail(fmt::format("its {} has no {}", kind_, listed ? "CELLS" : "DIMENSIONS"));
    grid_.require_full_arrays(file_.name);
    if (!listed && grid_.points.empty()) {
      Dataset uniform{grid_.shape};
      file_.position_error = uniform.set_uniform(origin_, spacing_, first_index_);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        if (grid_.coordinates[axis].empty()) grid_.coordinates[axis] = std::move(uniform.coordinates[axis]);
      }
    }
    std::vector<Dataset> pieces;
    pieces.push_back(std::move(grid_));
    return from_datasets(std::move(file_), std::move(pieces), hints, false);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw FileError(file_.name + ": " + cause); }

  bool next_line() {
    words_.clear();
    for (std::string line; words_.empty() && std::getline(in_, line);) {
      std::istringstream words(line.substr(0, 1000));
      for (std::string word; words >> word;) words_.push_back(word);
    }
    return !words_.empty();
  }

  // Past the METADATA of the array before.
  void require_line() {
    if (!next_line()) fail("it ends before its last array");
    if (keyword() != "metadata") return;
    skip_metadata();
    if (!next_line()) fail("it ends before its last array");
  }

  std::string keyword() const { return plain_heading(words_.front()); }

  const std::string& word(std::size_t n) const {
    if (n >= words_.size()) fail(fmt::format("the line '{:.40}' is cut short", words_.front()));
    return words_[n];
  }

  double number(std::size_t n) const {
    std::size_t digits = 0;
    const std::optional<double> value = read_printed(word(n), digits);
    if (!value || !std::isfinite(*value))
      fail(fmt::format("'{:.40}' after {:.40} is not a number", word(n), words_.front()));
    return *value;
  }

  std::size_t count(std::size_t n) const {
    return checked_count(number(n), fmt::format("the number after {:.40}", words_.front()), file_.name);
  }

  std::vector<double> values(std::size_t total, const std::string& type_name, std::size_t& digits) {
    static const std::map<std::string, BinaryType> types{
        {"float", {'f', 4, true}},         {"double", {'f', 8, true}},
        {"char", {'i', 1, true}},          {"signedchar", {'i', 1, true}},
        {"unsignedchar", {'u', 1, true}},  {"short", {'i', 2, true}},
        {"unsignedshort", {'u', 2, true}}, {"int", {'i', 4, true}},
        {"unsignedint", {'u', 4, true}},   {"vtkidtype", {'i', 4, true}},
        {"long", {'i', 8, true}},          {"unsignedlong", {'u', 8, true}},
        {"vtktypeint64", {'i', 8, true}},  {"vtktypeuint64", {'u', 8, true}},
        {"vtktypeint32", {'i', 4, true}},  {"vtktypeuint32", {'u', 4, true}},
        {"vtktypeint8", {'i', 1, true}},   {"vtktypeuint8", {'u', 1, true}}};
    const auto type = types.find(plain_heading(type_name));
    if (type == types.end()) fail(fmt::format("values of the type '{:.40}' are not read", type_name));
    return binary_ ? read_binary(in_, total, type->second, file_.name)
                   : read_printed(in_, total, digits, file_.name);
  }

  std::vector<double> values(std::size_t total, const std::string& type_name) {
    std::size_t digits = 0;
    return values(total, type_name, digits);
  }

  // In a binary file, the two top bits of a string's length say how many bytes that length has.
  void skip_strings(std::size_t total, bool in_lines) {
    for (std::string line; total > 0; --total) {
      if (in_lines) {
        std::getline(in_, line);
      } else {
        const auto lead = static_cast<unsigned>(in_.get());
        std::size_t length = lead & 0x3FU;
        for (unsigned left = 8U >> (lead >> 6U & 3U); left > 1; --left)
          length = length << 8U | static_cast<unsigned char>(in_.get());
        in_.ignore(static_cast<std::streamsize>(length));
      }
      if (!in_) fail("it ends within an array of strings");
    }
  }

  void pass_over(const std::string& name, std::size_t total, const std::string& type) {
    if (type == "string" || type == "utf8string" || type == "variant") {
      skip_strings(total, !binary_ || type == "variant");
    } else {
      values(type == "bit" && binary_ ? (total + 7) / 8 : total, type == "bit" ? "char" : type);
    }
    file_.notes.push_back(
        fmt::format("the array '{:.60}' holds no field, and is passed over", with_escapes_decoded(name)));
  }

  void read_array(const std::string& name, std::size_t components, std::size_t tuples,
                  const std::string& type_name) {
    const std::string type = plain_heading(type_name);
    const std::size_t total = tuples == 0 ? 0 : checked_product({components, tuples}, file_.name);
    components_ = components;
    const bool numeric = type != "bit" && type != "variant" && !type.ends_with("string");
    const bool floating = type == "float" || type == "double";
    if (numeric && total == 1 && names_the_time(name) && tuples != tuples_) {
      file_.time = values(1, type).front();
    } else if (!numeric || tuples == 0 || tuples != tuples_) {
      pass_over(name, total, type);
    } else {
      single_ = single_ || type == "float";
      grid_.add_array(with_escapes_decoded(name),
                      name.starts_with("vtk") ? values(total, type) : values(total, type, file_.digits),
                      components, at_points_, floating);
    }
  }

  // It ends at an empty line, but a component without a name has one too.
  void skip_metadata() {
    for (std::string line; std::getline(in_, line) && line.find_first_not_of(" \r") != std::string::npos;) {
      if (line.starts_with("COMPONENT_NAMES")) skip_strings(components_, true);
    }
  }

  void read_field_arrays() {
    for (std::size_t left = count(2); left > 0; --left) {
      require_line();
      if (keyword() != "nullarray") read_array(std::string(word(0)), count(1), count(2), word(3));
    }
  }

  void read_scalars() {
    const std::vector<std::string> head{word(1), word(2)};
    const std::size_t components = words_.size() > 3 ? count(3) : 1;
    if (!binary_) in_ >> std::ws;
    if (in_.peek() == 'L' || in_.peek() == 'l') next_line();  // LOOKUP_TABLE
    read_array(head[0], components, tuples_, head[1]);
  }

  // Version 5.1 has offsets and then the points. Before that, each cell's points followed their count.
  void read_cells(std::optional<CellType> type) {
    const std::array sizes{count(1), count(2)};
    const auto add = [&](const PointList& list, std::size_t from, std::size_t to) {
      if (from > to || to > list.size()) fail("its cells have more points than they declare");
      grid_.connectivity.insert(grid_.connectivity.end(), list.data() + from, list.data() + to);
      grid_.ends.push_back(static_cast<std::uint32_t>(grid_.connectivity.size()));
      if (type) grid_.types.push_back(*type);
    };
    if (!binary_) in_ >> std::ws;
    if (in_.peek() == 'O') {
      require_line();
      const PointList offsets = as_indices(values(sizes[0], word(1)), file_.name);
      require_line();
      const PointList list = as_indices(values(sizes[1], word(1)), file_.name);
      for (std::size_t n = 1; n < offsets.size(); ++n) add(list, offsets[n - 1], offsets[n]);
      return;
    }
    const PointList list = as_indices(values(sizes[1], "int"), file_.name);
    for (std::size_t at = 0; at < list.size(); at += 1 + list[at]) add(list, at + 1, at + 1 + list[at]);
  }

  // A polyhedron lists its faces in place of its points.
  void read_cell_types() {
    grid_.types = as_indices(values(count(1), "int"), file_.name);
    const PointList listed = std::exchange(grid_.connectivity, {});
    for (std::size_t cell = 0, from = 0; cell < std::min(grid_.types.size(), grid_.ends.size()); ++cell) {
      const std::span<const std::uint32_t> own(listed.data() + from, listed.data() + grid_.ends[cell]);
      from = grid_.ends[cell];
      if (grid_.types[cell] == polyhedron_cell) {
        for (const PointList& face : grid_.faces[cell] = faces_in(own, file_.name))
          grid_.connectivity.insert(grid_.connectivity.end(), face.begin(), face.end());
      } else {
        grid_.connectivity.insert(grid_.connectivity.end(), own.begin(), own.end());
      }
      grid_.ends[cell] = static_cast<std::uint32_t>(grid_.connectivity.size());
    }
  }

  bool read_geometry(const std::string& key) {
    static const std::map<std::string, std::optional<CellType>> lists{{"cells", std::nullopt},
                                                                      {"vertices", vertex_cell},
                                                                      {"lines", polyline_cell},
                                                                      {"polygons", polygon_cell},
                                                                      {"trianglestrips", strip_cell}};
    if (key == "dataset") {
      kind_ = word(1);
      std::ranges::transform(kind_, kind_.begin(),
                             [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
      if (!kind_.ends_with("_GRID") && kind_ != "STRUCTURED_POINTS" && kind_ != "POLYDATA")
        fail(fmt::format("it is a legacy VTK {:.40}, which is not read; merge its blocks into one grid",
                         kind_));
    } else if (key == "dimensions" || key == "extent") {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        if (key == "extent") first_index_[axis] = number(2 * axis + 1);
        grid_.shape[axis] = key == "extent" ? checked_count(number(2 * axis + 2) - first_index_[axis] + 1,
                                                            "its EXTENT", file_.name)
                                            : count(axis + 1);
      }
      checked_product({grid_.shape.begin(), grid_.shape.end()}, file_.name);
    } else if (key == "origin" || key == "spacing" || key == "aspectratio") {
      (key == "origin" ? origin_ : spacing_) = std::array{number(1), number(2), number(3)};
    } else if (key == "direction") {
      for (std::size_t n = 0; n < 9; ++n) {
        if (number(n + 1) != (n % 4 == 0 ? 1 : 0))
          fail("its grid is turned by a DIRECTION, which is read in .vti files only");
      }
    } else if (key.size() == 12 && key.ends_with("coordinates") && key[0] >= 'x') {
      grid_.coordinates.at(static_cast<std::size_t>(key[0] - 'x')) = values(count(1), word(2));
      components_ = 1;
    } else if (key == "points") {
      grid_.points = values(3 * count(1), word(2));
      components_ = 3;
    } else if (lists.contains(key)) {
      read_cells(lists.at(key));
    } else if (key == "celltypes") {
      read_cell_types();
    } else {
      return false;
    }
    return true;
  }

  void read_section() {
    static const std::map<std::string, std::size_t> attributes{
        {"vectors", 3}, {"normals", 3}, {"tensors", 9}, {"tensors6", 6}};
    const std::string key = keyword();
    if (read_geometry(key)) return;
    if (key == "celldata" || key == "pointdata") {
      at_points_ = key == "pointdata";
      tuples_ = count(1);
    } else if (key == "scalars") {
      read_scalars();
    } else if (attributes.contains(key)) {
      read_array(word(1), attributes.at(key), tuples_, word(2));
    } else if (key == "globalids" || key == "pedigreeids" || key == "edgeflags") {
      components_ = 1;
      pass_over(word(1), tuples_, plain_heading(word(2)));
    } else if (key == "texturecoordinates") {
      components_ = count(2);
      pass_over(word(1), components_ * tuples_, plain_heading(word(3)));
    } else if (key == "colorscalars" || key == "lookuptable") {
      components_ = count(2);
      pass_over(word(1), components_ * (key == "lookuptable" ? 4 : tuples_), "char");
    } else if (key == "field") {
      read_field_arrays();
    } else if (key == "metadata") {
      skip_metadata();
    } else {
      std::size_t digits = 0;
      fail(read_printed(words_.front(), digits)
               ? "it has more values than it declares"
               : fmt::format("'{:.40}' is no keyword that is read", words_.front()));
    }
  }

  std::istream& in_;
  SolutionFile file_;
  Dataset grid_;
  std::string kind_ = "grid";
  std::vector<std::string> words_;
  bool binary_ = false;
  bool single_ = false;
  std::array<double, 3> origin_{};
  std::array<double, 3> spacing_{1, 1, 1};
  std::array<double, 3> first_index_{};
  bool at_points_ = false;
  std::size_t tuples_ = 0;
  std::size_t components_ = 1;  // of the last array
};

}  // namespace

SolutionFile read_legacy_vtk(std::istream& in, const std::string& name, const SolutionHints& hints) {
  return VtkReader(in, name).read(hints);
}

}  // namespace relaxcheck::detail
