#include "reports/format_names.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "reports/files.hpp"

namespace relaxcheck::detail {

namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  const char* format;
  const char* way_out;
  std::size_t offset = 0;
};

constexpr auto unpack = "unpack it";
constexpr auto as_csv = "save it as CSV";
constexpr auto as_vtk = "export it as VTK";
constexpr auto as_solution = "--solutions reads such files";
constexpr auto holds_no_numbers = "give the numbers that it shows";

constexpr std::array signatures{
    Signature{"MATLAB 5.0 MAT", "a MATLAB .mat file", "write its arrays with writematrix or h5write"},
    Signature{"MATLAB 7.3 MAT", "a MATLAB .mat file", "write its arrays with writematrix or h5write"},
    Signature{"Octave-1-", "an Octave binary file", "write it with save -ascii"},
    Signature{"CDF\1", "NetCDF classic", "convert it to NetCDF-4 with nccopy -k nc4"},
    Signature{"CDF\2", "NetCDF classic", "convert it to NetCDF-4 with nccopy -k nc4"},
    Signature{"CDF\5", "NetCDF classic", "convert it to NetCDF-4 with nccopy -k nc4"},
    Signature{"\x0E\x03\x13\x01", "HDF4", "convert it with h4toh5"},
    Signature{"\x89HDF", "HDF5", as_solution},
    Signature{"\x93NUMPY", "NumPy's .npy", as_solution},
    Signature{"#!TDV", "binary Tecplot (.plt)", "write it as text"},
    Signature{"#!SZPLT", "binary Tecplot (.szplt)", "write it as text"},
    Signature{"ADF Database", "CGNS", as_vtk, 4},
    Signature{"!<<PDB:", "Silo", as_vtk},
    Signature{"ADIOS-BP", "ADIOS2", "convert it with bp2h5"},
    Signature{"C Binary", "EnSight Gold", as_vtk},
    Signature{"\xEC\x2B\x08\0"sv, "a binary restart file of SU2", "give the .vtu file of the run"},
    Signature{"SIMPLE  =", "FITS", "save its arrays with numpy.savez"},
    Signature{"\x80\4\x95", "a Python pickle", "save its arrays with numpy.savez"},
    Signature{"\x80\5\x95", "a Python pickle", "save its arrays with numpy.savez"},
    Signature{"PAR1", "Parquet", as_csv},
    Signature{"ARROW1", "Arrow", as_csv},
    Signature{"SQLite format 3", "an SQLite database", as_csv},
    Signature{"\xD0\xCF\x11\xE0", "not a text file but an Office document, such as .xls",
              "save a spreadsheet as CSV"},
    Signature{"PK\3\4", "not a text file but a zip archive, as .xlsx and .ods are",
              "unpack it, or save a spreadsheet as CSV"},
    Signature{"\x1F\x8B", "compressed with gzip", unpack},
    Signature{"1AY&SY", "compressed with bzip2", unpack, 4},
    Signature{"\xFD"
              "7zXZ",
              "compressed with xz", unpack},
    Signature{"\x28\xB5\x2F\xFD", "compressed with zstd", unpack},
    Signature{"7z\xBC\xAF", "a 7-Zip archive", unpack},
    Signature{"ustar", "a tar archive", unpack, 257},
    Signature{"FAB ((", "one data file of an AMReX plotfile", "give the plotfile's folder"},
    Signature{"%PDF-", "a PDF document", holds_no_numbers},
    Signature{"\x89PNG", "a PNG picture", holds_no_numbers},
    Signature{"\xFF\xD8\xFF", "a JPEG picture", holds_no_numbers},
    Signature{"\x7F"
              "ELF",
              "a program", "give the file that it writes"}};

}  // namespace

void refuse_known_binary(std::string_view start, const std::string& name) {
  for (const Signature& signature : signatures) {
    if (start.substr(std::min(start.size(), signature.offset)).starts_with(signature.bytes))
      throw FileError(
          fmt::format("{} is {}, which is not read here; {}", name, signature.format, signature.way_out));
  }
}

bool is_text(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  const auto controls =
      std::ranges::count_if(start, [](unsigned char c) { return c < 7 || (c > 13 && c < 26); });
  return bytes.find('\0') == std::string_view::npos && 50 * controls <= std::ssize(start);
}

void refuse_raw_binary(const std::string& name) {
  throw FileError(
      name +
      " is not a text file, nor in a known format; if it is raw binary, which does not give its type "
      "or shape, load it with numpy.fromfile and save it as .npy");
}

}  // namespace relaxcheck::detail
