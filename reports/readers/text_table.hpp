// A table of numbers, as people and their programs save one. docs/input-files.md lists the forms.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace relaxcheck::detail {

inline constexpr std::size_t largest_table_file = std::size_t{64} << 20U;

struct TextRow {
  std::size_t line = 0;
  std::vector<std::string> cells;
};

struct TextTable {
  std::string file;
  TextRow header;  // no cells if the file has none
  std::vector<TextRow> rows;
  /// Rows under the data that hold no number, and were passed over.
  std::vector<std::string> notes;

  /// Throws FileError, naming the file and the line.
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  /// The cell with a decimal point; an error if it is no finite number, or if its comma is ambiguous.
  std::string number(const TextRow& row, std::size_t column) const;
  /// An error unless the row has a cell for each column.
  void require_width(const TextRow& row, std::size_t columns) const;

  /// Sets the two lines below from the rows.
  void note_decimal_marks();
  /// The line of a number that certainly has a decimal point, and of one that certainly has a decimal comma.
  std::size_t line_with_point = 0;
  std::size_t line_with_comma = 0;
};

/// `is_known` recognises a heading, in the form that `plain_heading` gives; it tells the header from titles.
TextTable read_table(const std::filesystem::path& path,
                     const std::function<bool(const std::string&)>& is_known);

/// In lower case, with only its letters and digits, and without a unit in brackets.
std::string plain_heading(const std::string& heading);

}  // namespace relaxcheck::detail
