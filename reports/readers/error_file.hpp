// A user's table of errors against N, h, dt or epsilon.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace relaxcheck::detail {

/// Numbers are text, with a decimal point.
struct ErrorFile {
  struct Row {
    std::size_t line = 0;
    std::string cells;  // empty if the file has no N
    std::string step;   // empty if it has N alone
    std::vector<std::string> errors;
  };

  std::string parameter = "h";
  /// l1, l2 and linf for columns headed so, and the file's own heading for others.
  std::vector<std::string> norms;
  std::vector<Row> rows;
  std::vector<std::string> notes;
};

ErrorFile read_error_file(const std::filesystem::path& path);

}  // namespace relaxcheck::detail
