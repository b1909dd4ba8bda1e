// Clawpack's fort.q as text: for each patch a header, and then a row for each cell with x running fastest.
#include <fmt/format.h>
#include <sstream>

#include "reports/files.hpp"
#include "reports/readers/solutions/dataset.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

namespace {

using Entries = std::map<std::string, double>;

class ClawpackReader {
 public:
  ClawpackReader(const std::filesystem::path& path, const std::string& name)
      : file_{.name = name, .digits = 1, .holds_conserved = true} {
    // The frame's time and its number of patches are in fort.t.
    std::string sibling = path.filename().string();
    if (const std::size_t mark = sibling.rfind(".q"); mark != std::string::npos) sibling[mark + 1] = 't';
    if (sibling == path.filename()) return;
    if (sibling.ends_with(".gz")) sibling.resize(sibling.size() - 3);
    std::istringstream text(start_of(path.parent_path() / sibling, 1000));
    std::size_t digits = 0;
    for (std::string number, key; text >> number >> key;) {
      if (const std::optional<double> value = read_printed(number, digits)) frame_[key] = *value;
    }
    if (frame_.contains("time")) file_.time = frame_["time"];
  }

  SolutionFile read(std::istream& in, const SolutionHints& hints) {
    std::vector<double> row;
    for (std::string line; std::getline(in, line);) {
      ++line_;
      row.clear();
      std::size_t digits = file_.digits;
      std::string key;
      for (std::size_t end = 0, start = 0;
           (start = line.find_first_not_of(" \t\r", end)) != std::string::npos;) {
        end = std::min(line.size(), line.find_first_of(" \t\r", start));
        const std::string_view word = std::string_view(line).substr(start, end - start);
        const std::optional<double> value = read_printed(word, digits);
        if (!key.empty() || (!value && row.size() != 1))
          fail(fmt::format("'{:.40}' is not a number", key.empty() ? word : key));
        if (value) row.push_back(*value);
        if (!value) key = word;
      }
      if (!key.empty()) take_entry(key, row.front());
      if (!key.empty() || row.empty()) continue;
      file_.digits = digits;
      if (fields_ == 0) fields_ = row.size();
      if (row.size() != fields_)
        fail(fmt::format("the row has {} value(s), but those before it have {}", row.size(), fields_));
      values_.insert(values_.end(), row.begin(), row.end());
    }
    close_patch();
    for (const char* key : {"ngrids", "nstates"}) {
      if (frame_.contains(key) && frame_[key] != static_cast<double>(patches_.size()))
        throw FileError(fmt::format("{} has {} patch(es), and its fort.t file counts {}", file_.name,
                                    patches_.size(), frame_[key]));
    }
    return from_patches(std::move(file_), std::move(patches_), hints);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw FileError(fmt::format("{}, line {}: {}", file_.name, line_, cause));
  }

  void take_entry(const std::string& key, double value) {
    constexpr std::string_view known =
        " grid_number patch_number AMR_level mx my mz xlow ylow zlow dx dy dz ";
    if (known.find(' ' + key + ' ') == std::string_view::npos)
      fail(fmt::format("'{:.40}' is no number, and no entry of Clawpack's header", key));
    if (key.ends_with("_number") && !header_.empty()) close_patch();
    if (!values_.empty() || !header_.emplace(key, value).second)
      fail(fmt::format("'{}' is out of its place", key));
  }

  double entry(const std::string& key) const {
    if (!header_.contains(key)) fail("the header of the patch before has no " + key);
    return header_.at(key);
  }

  void close_patch() {
    Dataset patch{.shape = {1, 1, 1},
                  .measures_cells = true,
                  .level = checked_count(entry("AMR_level"), "AMR_level", file_.name)};
    std::array<double, 3> origin{};
    std::array<double, 3> spacing{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::string letter(1, "xyz"[axis]);
      if (axis > 0 && !header_.contains('m' + letter)) continue;
      patch.shape[axis] += checked_count(entry('m' + letter), 'm' + letter, file_.name);
      origin[axis] = entry(letter + "low");
      spacing[axis] = entry('d' + letter);
    }
    checked_product({patch.shape.begin(), patch.shape.end()}, file_.name);
    if (fields_ == 0)
      throw FileError(file_.name +
                      " has Clawpack's headers and no values, as it does beside a binary fort.b file; set "
                      "output_format to 'ascii'");
    if (values_.size() != fields_ * patch.cell_count())
      fail(fmt::format("the patch that ends here has {} rows, and its header gives {}",
                       values_.size() / fields_, patch.cell_count()));
    file_.position_error = std::max(file_.position_error, patch.set_uniform(origin, spacing));
    patch.of_cells = parts_of(std::exchange(values_, {}), fields_, true);
    patches_.push_back(std::move(patch));
    header_.clear();
  }

  SolutionFile file_;
  Entries frame_;
  Entries header_;
  std::vector<double> values_;
  std::vector<Dataset> patches_;
  std::size_t fields_ = 0;
  std::size_t line_ = 0;
};

}  // namespace

SolutionFile read_clawpack(std::istream& in, const std::filesystem::path& path, const std::string& name,
                           const SolutionHints& hints) {
  return ClawpackReader(path, name).read(in, hints);
}

}  // namespace relaxcheck::detail
