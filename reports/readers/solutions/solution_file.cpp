#include "reports/readers/solutions/solution_file.hpp"

#include <fmt/format.h>
#include <cmath>
#include <fstream>
#include <sstream>

#include "reports/files.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

namespace {

// Beyond this, text is read as it streams, and must be ASCII or UTF-8.
constexpr std::uintmax_t largest_decoded = std::uintmax_t{16} << 20U;

// Without a header, a wide table is an array, as savetxt writes one.
SolutionFile from_text(std::istream& in, const std::string& name, const SolutionHints& hints) {
  NumberColumns columns = read_columns(in, name, hints.keep_digits);
  std::vector<Column>& all = columns.file.fields;
  constexpr std::size_t wide = 8;
  const std::size_t rows = all.front().values.size();
  if (!all.front().name.empty() || all.size() == hints.names.size() ||
      (all.size() < wide && all.size() < rows))
    return on_lattice(std::move(columns), hints);
  NumberArray array{.shape = {rows, all.size()}};
  for (const Column& column : all)
    array.values.insert(array.values.end(), column.values.begin(), column.values.end());
  all.clear();
  array.file = std::move(columns.file);
  return from_array(std::move(array), hints);
}

SolutionFile read_any_format(const std::filesystem::path& path, const std::string& name,
                             const SolutionHints& hints) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  std::ifstream raw;
  std::string start(64, '\0');
  if (!error) {
    raw.open(path, std::ios::binary);
    raw.read(start.data(), std::ssize(start));
    raw.clear();
    raw.seekg(start.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  }
  if (start.starts_with("\x93NUMPY")) return from_array(read_npy(raw, name), hints);
  if (start.starts_with("PK\3\4"))
    throw FileError(
        name +
        " is an archive, such as .npz or a spreadsheet; save one array with numpy.save, or the sheet as CSV");
  if (start.starts_with("\x89HDF") || start.starts_with("CDF") || start.starts_with("<?xml") ||
      start.starts_with("<VTKFile"))
    throw FileError(name + " is HDF5, NetCDF or XML; write columns of text, legacy VTK or .npy");
  const auto is_vtk = [](const std::string& text) { return text.find("# vtk DataFile") < 4; };
  std::string head(1024, '\0');
  const bool streamed =
      !error && !start.starts_with('{') &&
      ((size > largest_decoded && start.find('\0') == std::string::npos) ||
       (is_vtk(start) && std::ifstream(path).read(head.data(), std::ssize(head)).gcount() > 0 &&
        head.find("BINARY") != std::string::npos));
  std::string text = streamed ? start : read_text(path);
  if (text.starts_with('{')) return read_own_json(text, name, hints);
  const bool vtk = is_vtk(text);
  std::istringstream decoded(std::move(text));
  std::istream& in = streamed ? static_cast<std::istream&>(raw) : decoded;
  if (!vtk) return from_text(in, name, hints);
  SolutionFile file = read_vtk(in, name, hints.in_file_order);
  rename_fields(file, hints);
  return file;
}

}  // namespace

SolutionFile read_solution_file(const std::filesystem::path& path, const std::string& name,
                                const SolutionHints& hints) {
  SolutionFile file = read_any_format(path, name, hints);
  if (file.fields.empty()) throw FileError(name + " holds positions, and no field");
  if (file.counts.empty()) throw FileError(name + " holds one cell");
  if (hints.dimensions && file.counts.size() != *hints.dimensions)
    throw FileError(fmt::format("{} has {} dimension(s), and {} are expected", name, file.counts.size(),
                                *hints.dimensions));
  return file;
}

}  // namespace relaxcheck::detail
