// VTK's legacy format, as text or binary, for a grid that is Cartesian.
#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

#include "reports/files.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {

namespace {

class VtkReader {
 public:
  VtkReader(std::istream& in, const std::string& name, bool in_file_order)
      : in_(in), in_file_order_(in_file_order) {
    file_.name = name;
    file_.digits = 1;
  }

  SolutionFile read() {
    std::string title;
    std::getline(std::getline(in_, title), title);
    file_.time = time_named_in(title);
    const std::string encoding = next_line() ? keyword() : "";
    if (encoding != "ascii" && encoding != "binary") fail("its third line should be ASCII or BINARY");
    binary_ = encoding == "binary";
    while (next_line()) read_section();
    // ParaView's filters add copies of the cell data at the points.
    const bool at_points = of_cells_.empty();
    if (at_points && of_points_.empty()) fail("it has no CELL_DATA or POINT_DATA");
    if (!at_points && !of_points_.empty())
      file_.warnings.push_back(file_.name + ": its POINT_DATA are passed over, since it has CELL_DATA");
    file_.fields = std::move(at_points ? of_points_ : of_cells_);
    if (in_file_order_) file_.counts = {file_.fields.front().values.size()};
    if (!in_file_order_) lay_out(at_points);
    if (binary_) file_.digits = single_ ? single_precision_digits : lossless_digits;
    return std::move(file_);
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
    const double value = number(n);
    if (value < 0 || value > static_cast<double>(most_solution_values) || value != std::floor(value))
      fail(fmt::format("'{:.40}' after {:.40} is not a count up to the limit of {}", word(n), words_.front(),
                       most_solution_values));
    return static_cast<std::size_t>(value);
  }

  std::vector<double> values(std::size_t total, const std::string& type_name, std::size_t& digits) {
    static const std::map<std::string, BinaryType> types{
        {"float", {'f', 4, true}},        {"double", {'f', 8, true}},       {"char", {'i', 1, true}},
        {"unsignedchar", {'u', 1, true}}, {"short", {'i', 2, true}},        {"unsignedshort", {'u', 2, true}},
        {"int", {'i', 4, true}},          {"unsignedint", {'u', 4, true}},  {"vtkidtype", {'i', 4, true}},
        {"long", {'i', 8, true}},         {"unsignedlong", {'u', 8, true}}, {"vtktypeint64", {'i', 8, true}},
        {"vtktypeuint64", {'u', 8, true}}};
    const auto type = types.find(plain_heading(type_name));
    if (type == types.end()) fail(fmt::format("values of the type '{:.40}' are not read", type_name));
    if (binary_) return read_binary(in_, total, type->second, file_.name);
    std::vector<double> read;
    for (std::string text; read.size() < total;) {
      const std::optional<double> value = in_ >> text ? read_printed(text, digits) : std::nullopt;
      if (!value)
        fail(fmt::format("values are missing: {} follows {} of {}",
                         in_ ? fmt::format("'{:.40}'", text) : "the end", read.size(), total));
      read.push_back(*value);
    }
    return read;
  }

  std::vector<double> positions(std::size_t total) {
    std::size_t digits = 0;
    return values(total, word(2), digits);
  }

  void read_array(const std::string& name, std::size_t components, std::size_t tuples,
                  const std::string& type) {
    std::size_t ignored = 0;
    const bool is_field = target_ != nullptr && tuples == tuples_ && !name.starts_with("vtk");
    std::vector<double> all =
        values(checked_product({components, tuples}, file_.name), type, is_field ? file_.digits : ignored);
    if (all.size() == 1 && (plain_heading(name) == "time" || plain_heading(name) == "timevalue"))
      file_.time = all.front();
    if (!is_field) return;
    single_ = single_ || (binary_ && plain_heading(type) == "float");
    if (components == 1) return target_->push_back({name, std::move(all)});
    for (std::size_t c = 0; c < components; ++c) {
      Column& column = target_->emplace_back(
          Column{components <= 3 ? name + '_' + "xyz"[c] : fmt::format("{}_{}", name, c)});
      for (std::size_t n = c; n < all.size(); n += components) column.values.push_back(all[n]);
    }
  }

  // It ends at an empty line.
  void skip_metadata() {
    for (std::string line; std::getline(in_, line) && line.find_first_not_of(" \r") != std::string::npos;) {
    }
  }

  void read_field_arrays() {
    for (std::size_t left = count(2); left > 0;) {
      if (!next_line()) fail("it ends before its last array");
      if (keyword() == "metadata") {
        skip_metadata();
        continue;
      }
      read_array(word(0), count(1), count(2), word(3));
      --left;
    }
  }

  void read_scalars() {
    const std::vector<std::string> head{word(1), word(2)};
    const std::size_t components = words_.size() > 3 ? count(3) : 1;
    if (!binary_) in_ >> std::ws;
    if (in_.peek() == 'L' || in_.peek() == 'l') next_line();  // LOOKUP_TABLE
    read_array(head[0], components, tuples_, head[1]);
  }

  void read_section() {
    const std::string key = keyword();
    if (key == "dataset") {
      const std::string kind = plain_heading(word(1));
      if (kind != "structuredpoints" && kind != "rectilineargrid" && kind != "structuredgrid")
        fail(fmt::format(
            "its grid is {:.40}, and only STRUCTURED_POINTS, RECTILINEAR_GRID and STRUCTURED_GRID are read",
            word(1)));
    } else if (key == "dimensions") {
      points_ = {count(1), count(2), count(3)};
      checked_product(points_, file_.name);
    } else if (key == "origin" || key == "spacing" || key == "aspectratio") {
      (key == "origin" ? origin_ : spacing_) = std::array{number(1), number(2), number(3)};
    } else if (key.size() == 12 && key.ends_with("coordinates") && key[0] >= 'x') {
      coordinates_.at(static_cast<std::size_t>(key[0] - 'x')) = positions(count(1));
    } else if (key == "points") {
      take_points(positions(3 * count(1)));
    } else if (key == "celldata" || key == "pointdata") {
      target_ = key == "celldata" ? &of_cells_ : &of_points_;
      tuples_ = count(1);
    } else if (key == "scalars") {
      read_scalars();
    } else if (key == "vectors" || key == "normals" || key == "tensors") {
      read_array(word(1), key == "tensors" ? 9 : 3, tuples_, word(2));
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

  void take_points(const std::vector<double>& points) {
    if (in_file_order_) return;
    if (points.size() != 3 * checked_product(points_, file_.name))
      fail("its POINTS do not agree with its DIMENSIONS");
    for (std::size_t axis = 0, stride = 1; axis < 3; stride *= points_[axis++]) {
      std::vector<double>& along = coordinates_[axis];
      for (std::size_t i = 0; i < points_[axis]; ++i) along.push_back(points[3 * i * stride + axis]);
      const double slack = 1e-6 * std::max(std::abs(along.front()), std::abs(along.back()));
      for (std::size_t n = 0; 3 * n < points.size(); ++n) {
        if (!(std::abs(points[3 * n + axis] - along[n / stride % points_[axis]]) <= slack))
          fail("its grid is curved, and only Cartesian grids are read");
      }
    }
  }

  void lay_out(bool at_points) {
    std::vector<std::size_t> counts;
    for (const std::size_t points : points_)
      counts.push_back(at_points ? points : std::max<std::size_t>(points - 1, 1));
    for (const Column& field : file_.fields) {
      if (field.values.size() != checked_product(counts, file_.name))
        fail(fmt::format("'{:.40}' has {} values, but its DIMENSIONS give {}", field.name,
                         field.values.size(), checked_product(counts, file_.name)));
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (counts[axis] == 1) continue;
      std::vector<double> along = coordinates_[axis];
      for (std::size_t i = 0; coordinates_[axis].empty() && i < points_[axis]; ++i)
        along.push_back(origin_[axis] + static_cast<double>(i) * spacing_[axis]);
      if (along.size() != points_[axis] ||
          std::adjacent_find(along.begin(), along.end(), [](double a, double b) { return !(a < b); }) !=
              along.end())
        fail(fmt::format("its {} coordinates should be {} increasing numbers", "xyz"[axis], points_[axis]));
      file_.counts.push_back(counts[axis]);
      if (!at_points) file_.edges.push_back(along);
      for (std::size_t i = 0; !at_points && i < counts[axis]; ++i) along[i] = (along[i] + along[i + 1]) / 2;
      along.resize(counts[axis]);
      file_.positions.push_back(along);
    }
  }

  std::istream& in_;
  bool in_file_order_;
  SolutionFile file_;
  std::vector<std::string> words_;
  bool binary_ = false;
  bool single_ = false;
  std::vector<std::size_t> points_{1, 1, 1};
  std::array<double, 3> origin_{};
  std::array<double, 3> spacing_{1, 1, 1};
  std::array<std::vector<double>, 3> coordinates_;
  std::vector<Column> of_cells_;
  std::vector<Column> of_points_;
  std::vector<Column>* target_ = nullptr;
  std::size_t tuples_ = 0;
};

}  // namespace

SolutionFile read_vtk(std::istream& in, const std::string& name, bool in_file_order) {
  return VtkReader(in, name, in_file_order).read();
}

}  // namespace relaxcheck::detail
