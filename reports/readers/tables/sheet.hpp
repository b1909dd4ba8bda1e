// A block of numbers as columns under their headings.
#pragma once

#include "reports/readers/tables/blocks.hpp"

namespace relaxcheck::detail {

struct Sheet {
  std::string file;
  /// The nearest text above the header.
  std::string title;
  std::size_t header_line = 0;
  /// One for each column; empty where there is none.
  std::vector<std::string> headings;
  /// The row of the header above those.
  Cells upper;
  /// Where each column's heading stands in its line, if blanks part the columns.
  std::vector<double> places;
  /// Each as wide as the headings, unless the file's is wider, or has lost cells that cannot be placed.
  std::vector<BlockRow> rows;
  bool transposed = false;
  /// Whether it is relaxcheck's own table of a study without an exact solution, whose last row has no errors.
  bool of_differences = false;

  std::size_t width() const { return headings.size(); }
  const Cell& at(std::size_t row, std::size_t column) const;
  std::vector<double> values(std::size_t column) const;
  /// Its heading in quotes, or its number.
  std::string label(std::size_t column) const;
  /// Throws FileError.
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
};

/// A block with a row for each quantity is turned, so that each has a column.
Sheet sheet_of(const Block& block, const std::string& file);

}  // namespace relaxcheck::detail
