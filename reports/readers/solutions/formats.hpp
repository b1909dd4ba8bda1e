// The reader of each format of solutions.
#pragma once

#include <istream>

#include "reports/readers/solutions/lattice.hpp"

namespace relaxcheck::detail {

NumberColumns read_columns(std::istream& in, const std::string& name, const SolutionHints& hints);
NumberArray read_npy(std::istream& in, const std::string& name);
/// False for strings, objects, truth values and empty arrays.
bool npy_holds_numbers(std::string_view bytes);
/// A solution as relaxcheck writes it, or an array whose first index is x.
SolutionFile read_own_json(const std::string& text, const std::string& name, const SolutionHints& hints);
SolutionFile read_legacy_vtk(std::istream& in, const std::string& name, const SolutionHints& hints);
SolutionFile read_tecplot(std::istream& in, const std::string& name, const SolutionHints& hints);

// These have a path, since they open the file in their library's way, or the files that go with it.

SolutionFile read_xml_vtk(std::string bytes, const std::filesystem::path& path, const std::string& name,
                          const SolutionHints& hints);
SolutionFile read_clawpack(std::istream& in, const std::filesystem::path& path, const std::string& name,
                           const SolutionHints& hints);
SolutionFile read_plotfile(const std::filesystem::path& folder, const std::string& name,
                           const SolutionHints& hints);
SolutionFile read_npz(const std::filesystem::path& path, const std::string& name, const SolutionHints& hints);
SolutionFile read_hdf5(const std::filesystem::path& path, const std::string& name,
                       const SolutionHints& hints);

}  // namespace relaxcheck::detail
