// A user's file of cell values.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace relaxcheck::detail {

/// Numbers are text, with a decimal point, in the order of the file.
struct ValueFile {
  std::vector<std::size_t> lines;
  std::vector<std::string> x;                    // empty if the file has no positions
  std::vector<std::vector<std::string>> fields;  // one list for each name asked for
  std::vector<std::string> notes;
};

/// `names` are the quantities of the law, such as u, or density, velocity and pressure.
ValueFile read_value_file(const std::filesystem::path& path, const std::vector<std::string>& names);

}  // namespace relaxcheck::detail
