// An AMReX plotfile: a folder with a Header, and for each level a list of boxes and the files of their
// values.
#include <fmt/format.h>
#include <fstream>
#include <sstream>

#include "reports/files.hpp"
#include "reports/readers/solutions/dataset.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

namespace {

/// The words of a header, in which brackets and commas only group.
class HeaderWords {
 public:
  HeaderWords(std::string text, std::string name) : name_(std::move(name)) {
    std::ranges::replace_if(
        text, [](char c) { return c == '(' || c == ')' || c == ','; }, ' ');
    in_.str(text);
  }

  std::string word() {
    std::string next;
    if (!(in_ >> next)) throw FileError(name_ + " is cut short");
    return next;
  }
  std::vector<double> numbers(std::size_t count) { return read_printed(in_, count, digits_, name_); }
  std::size_t count() { return checked_count(numbers(1).front(), "a count in its header", name_); }

 private:
  std::istringstream in_;
  std::string name_;
  std::size_t digits_ = 0;
};

class PlotfileReader {
 public:
  PlotfileReader(std::filesystem::path folder, const std::string& name)
      : folder_(std::move(folder)), file_{.name = name} {}

  SolutionFile read(const SolutionHints& hints) {
    std::istringstream text(read_text(folder_ / "Header"));
    std::string line;
    std::getline(std::getline(text, line), line);
    for (std::size_t left = HeaderWords(line, file_.name).count(); left > 0 && std::getline(text, line);
         --left)
      names_.push_back(line);
    std::getline(text, line, '\0');
    HeaderWords header(line, (folder_ / "Header").string());
    axes_ = header.count();
    if (axes_ < 1 || axes_ > 3 || names_.empty()) throw FileError(file_.name + ": its Header is damaged");
    file_.time = header.numbers(1).front();
    const std::size_t levels = header.count() + 1;
    // The ends of the domain, the ratios, and for each level its box of indices, its steps and its spacing.
    header.numbers(2 * axes_ + levels - 1 + levels * (3 * axes_ + 1 + axes_));
    if (header.count() != 0)
      throw FileError(
          file_.name +
          " is an AMReX plotfile in cylindrical or spherical coordinates, and only Cartesian ones are read");
    header.count();
    for (std::size_t level = 0; level < levels; ++level) {
      header.count();
      const std::size_t boxes = header.count();
      header.numbers(2);
      const std::vector<double> ends = header.numbers(2 * axes_ * boxes);
      read_level(folder_ / (header.word() + "_H"), level, ends);
    }
    return from_patches(std::move(file_), std::move(patches_), hints);
  }

 private:
  void read_level(const std::filesystem::path& path, std::size_t level, const std::vector<double>& ends) {
    std::istringstream text(read_text(path));
    std::string line;
    if (!std::getline(text, line) || line != "1")
      throw FileError(
          path.string() +
          " is not in version 1 of AMReX's layout, which is its default and the one that is read");
    std::size_t box = 0;
    std::vector<std::vector<double>> valid;
    while (std::getline(text, line)) {
      if (line.starts_with("((")) valid.push_back(HeaderWords(line, path.string()).numbers(3 * axes_));
      if (!line.starts_with("FabOnDisk:")) continue;
      if (2 * axes_ * valid.size() != ends.size() || box == valid.size()) break;
      HeaderWords words(line, path.string());
      words.word();
      const std::filesystem::path data = path.parent_path() / words.word();
      add_patch(data, words.numbers(1).front(), valid[box], &ends[2 * axes_ * box]).level = level;
      ++box;
    }
    if (2 * axes_ * box != ends.size())
      throw FileError(path.string() + " does not list the boxes that the Header has");
  }

  // A box is its lowest cell, its highest, and along which axes its values are on faces. The stored one may
  // have ghost cells.
  Dataset& add_patch(const std::filesystem::path& path, double offset, const std::vector<double>& valid,
                     const double* ends) {
    const std::string name = path.string();
    std::ifstream in(path, std::ios::binary);
    std::array<char, 400> line{};
    if (!std::filesystem::is_regular_file(path) || !(offset >= 0 && offset < 0x1p62) ||
        !in.seekg(static_cast<std::streamoff>(offset)).getline(line.data(), line.size()) ||
        !std::string_view(line.data()).starts_with("FAB "))
      throw FileError(name + " is missing, cut short or damaged");
    HeaderWords words(line.data() + 4, name);
    words.numbers(words.count());
    const std::vector<double> order = words.numbers(words.count());
    const std::vector<double> stored = words.numbers(3 * axes_);
    if ((order.size() != 4 && order.size() != 8) || words.count() != names_.size())
      throw FileError(name + " has a damaged header");
    const BinaryType type{'f', order.size(), order.front() == 1};
    file_.digits = std::min(file_.digits, type.digits());
    Dataset patch{.shape = {1, 1, 1}, .measures_cells = true};
    std::array<std::size_t, 3> whole{1, 1, 1};
    std::array<std::size_t, 3> ghosts{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (axis >= axes_) patch.coordinates[axis] = {0};
      if (axis >= axes_) continue;
      if (valid[2 * axes_ + axis] != 0)
        throw FileError(file_.name + " has its values on faces or nodes, and only those of cells are read");
      const auto count = [&](double cells) { return checked_count(cells, "the size of a box", name); };
      patch.shape[axis] += count(valid[axes_ + axis] - valid[axis] + 1);
      ghosts[axis] = count(valid[axis] - stored[axis]);
      whole[axis] = ghosts[axis] + patch.shape[axis] - 1 + count(stored[axes_ + axis] - valid[axes_ + axis]);
    }
    const std::array<std::size_t, 3> cells = patch.cells_along();
    for (const std::string& field : names_)
      patch.add_inner_cells(
          field, read_binary(in, checked_product({whole.begin(), whole.end()}, name), type, name).data(),
          whole, ghosts);
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      for (std::size_t i = 0; i <= cells[axis]; ++i)
        patch.coordinates[axis].push_back(std::lerp(
            ends[2 * axis], ends[2 * axis + 1], static_cast<double>(i) / static_cast<double>(cells[axis])));
    }
    return patches_.emplace_back(std::move(patch));
  }

  std::filesystem::path folder_;
  SolutionFile file_;
  std::vector<std::string> names_;
  std::size_t axes_ = 0;
  std::vector<Dataset> patches_;
};

}  // namespace

SolutionFile read_plotfile(const std::filesystem::path& folder, const std::string& name,
                           const SolutionHints& hints) {
  return PlotfileReader(folder, name).read(hints);
}

}  // namespace relaxcheck::detail
