#include "reports/readers/solutions/solution_file.hpp"

#include <fmt/format.h>
#include <fstream>
#include <regex>

#include "reports/files.hpp"
#include "reports/format_names.hpp"
#include "reports/readers/compression.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

namespace {

// Beyond this, text must be ASCII or UTF-8, and is read as it streams if its format allows.
constexpr std::size_t largest_decoded = std::size_t{16} << 20U;

constexpr std::size_t telling_bytes = 4096;

bool has_pattern(std::string_view start, const char* pattern) {
  return std::regex_search(start.begin(), start.end(), std::regex(pattern, std::regex::icase));
}

bool is_xml_vtk(std::string_view start) { return start.find("<VTKFile") != std::string_view::npos; }
bool is_legacy_vtk(std::string_view start) { return start.find("# vtk DataFile") < 4; }
bool is_plotfile_header(std::string_view start) {
  return start.starts_with("HyperCLaw") || start.starts_with("NavierStokes-V");
}
bool is_clawpack(std::string_view start) {
  return start.substr(0, 200).find("_number") != std::string_view::npos &&
         has_pattern(start, R"(^\s*\d+\s+(grid|patch)_number)");
}
bool is_tecplot(std::string_view start) {
  return start.find_first_of("Zz") != std::string_view::npos &&
         has_pattern(start, R"((^|\n)[ \t]*zone\b[^=]{0,40}=)");
}

// HDF5 may follow a block of the user's, which has 512 bytes or a double of that.
bool is_hdf5(std::string_view start) {
  for (std::size_t at = 0; at < start.size() && !start.starts_with("MATLAB");
       at = std::max<std::size_t>(512, 2 * at)) {
    if (start.substr(at).starts_with("\x89HDF\r\n")) return true;
  }
  return false;
}

void refuse_known_text(std::string_view start, const std::string& name) {
  const auto refuse = [&](std::string_view mark, const char* format) {
    if (start.find(mark) != std::string_view::npos) throw FileError(name + " is " + format);
  };
  refuse("FoamFile", "a field of OpenFOAM, which is not read; run foamToVTK, and give its internal.vtu");
  refuse("$MeshFormat", "a Gmsh mesh, which is not read; convert it to .vtu with meshio");
  refuse("NDIME=", "a mesh of SU2, which holds no solution; give the .vtu file of the run");
  refuse("<Xdmf", "XDMF, which is not read; give the HDF5 file that it describes, or convert it with meshio");
  refuse("type: ensight", "an EnSight case, which is not read; export it as VTK");
  refuse("# Created by Octave", "in Octave's own format, which is not read; write it with save -ascii");
  refuse("<?xml", "XML, but not VTK's");
  if (start.starts_with("netcdf ")) refuse("{", "the CDL text of a NetCDF file; give that file");
  if (start.find("meqn") < 200 || start.find("num_eqn") < 200)
    refuse("ndim", "the fort.t file of a Clawpack frame; give its fort.q file");
}

// Without a header, a wide table is an array, as savetxt writes one.
SolutionFile from_text(std::istream& in, const std::string& name, const SolutionHints& hints) {
  NumberColumns columns = read_columns(in, name, hints);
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

SolutionFile read_stream(std::istream& in, std::string_view start, const std::filesystem::path& path,
                         const std::string& name, const SolutionHints& hints) {
  if (start.starts_with("\xEF\xBB\xBF")) in.ignore(3);
  if (start.starts_with("\x93NUMPY")) return from_array(read_npy(in, name), hints);
  if (is_legacy_vtk(start)) return read_legacy_vtk(in, name, hints);
  refuse_known_binary(start, name);
  refuse_known_text(start, name);
  if (is_clawpack(start)) return read_clawpack(in, path, name, hints);
  return is_tecplot(start) ? read_tecplot(in, name, hints) : from_text(in, name, hints);
}

// Whether it can be read as its bytes are, with no decoding.
bool is_read_raw(std::string_view start, std::uintmax_t size) {
  return start.starts_with("\x93NUMPY") || is_xml_vtk(start) ||
         (is_legacy_vtk(start) && start.substr(0, 1024).find("BINARY") != std::string_view::npos) ||
         (size > largest_decoded && is_text(start));
}

SolutionFile read_any_format(const std::filesystem::path& path, const std::string& name,
                             const SolutionHints& hints) {
  if (is_plotfile_header(start_of(path / "Header", telling_bytes))) return read_plotfile(path, name, hints);
  std::string start = start_of(path, telling_bytes);
  if (is_plotfile_header(start)) return read_plotfile(path.parent_path(), name, hints);
  if (is_hdf5(start)) return read_hdf5(path, name, hints);
  if (start.starts_with("PK\3\4")) return read_npz(path, name, hints);
  if (!is_gzip(start) && !start.starts_with("\x93NUMPY")) refuse_known_binary(start, name);
  std::error_code error;
  const bool raw = !start.empty() && is_read_raw(start, std::filesystem::file_size(path, error));
  if (raw && !is_xml_vtk(start) && !start.starts_with('{')) {
    std::ifstream in(path, std::ios::binary);
    return read_stream(in, start, path, name, hints);
  }
  if (!raw && !is_gzip(start) && !start.empty() && std::filesystem::file_size(path, error) > largest_file)
    refuse_raw_binary(name);
  std::string bytes =
      read_unpacked(path, is_gzip(start) || is_xml_vtk(start) ? largest_in_memory : largest_file);
  if (!is_read_raw(std::string_view(bytes).substr(0, telling_bytes), bytes.size()))
    bytes = text_in(bytes, name);
  start = bytes.substr(0, telling_bytes);
  if (is_xml_vtk(start)) return read_xml_vtk(std::move(bytes), path, name, hints);
  if (start.starts_with('{')) return read_own_json(bytes, name, hints);
  MemoryStream in(bytes);
  return read_stream(in, start, path, name, hints);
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

std::vector<std::filesystem::path> solutions_among(const std::vector<std::filesystem::path>& written) {
  std::vector<std::filesystem::path> leading;
  for (const std::filesystem::path& path : written) {
    const std::string start = start_of(path, telling_bytes);
    if (is_plotfile_header(start) || is_clawpack(start) || is_hdf5(start) ||
        (is_xml_vtk(start) && has_pattern(start, R"(<VTKFile[^>]{0,200} type=.P(?!oly))")))
      leading.push_back(path);
  }
  return leading.empty() ? written : leading;
}

}  // namespace relaxcheck::detail
