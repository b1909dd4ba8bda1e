// Finding the blocks of numbers in a file that may hold much else.
#pragma once

#include "reports/readers/tables/cell.hpp"

namespace relaxcheck::detail {

struct TextLine {
  SourceLine source;
  Cells cells;
};

struct BlockRow {
  std::size_t line = 0;
  Cells cells;
  /// The lines between it and the row before. Those that a log prints again and again count as comments.
  std::vector<TextLine> above;
};

struct Block {
  std::vector<BlockRow> rows;
  /// The line under the last row, if it is no comment and no empty line parts them.
  std::optional<TextLine> below;
};

/// Under the separator that reads the most numbers.
std::vector<Block> find_blocks(const std::vector<SourceLine>& lines);

/// From a log that prints "N = 16, error: 4e-3" for each grid, on one line or on several.
std::optional<Block> block_of_labelled_values(const std::vector<SourceLine>& lines);

/// Whether enough of the cells are headings of a known meaning.
bool reads_as_header(const Cells& cells);
/// Such as a row of mean orders.
bool is_summary(const Cells& cells);

}  // namespace relaxcheck::detail
