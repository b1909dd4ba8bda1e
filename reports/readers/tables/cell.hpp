// The cells of a line, and the numbers that they spell.
#pragma once

#include <optional>

#include "reports/readers/tables/markup.hpp"

namespace relaxcheck::detail {

struct Cell {
  /// `failed` is NaN or the like, and `blank` is nothing or a dash.
  enum class Kind { blank, number, failed, word };

  /// A number is here as a program would print it, however it was typeset.
  std::string text;
  Kind kind = Kind::blank;
  /// Its characters in the line, between blanks.
  std::size_t from = 0;
  std::size_t to = 0;
  /// Of a grid written 20x40 or 20^2: the factors after the first, which is the cell's number.
  std::vector<double> further_axes;

  bool is_number() const { return kind == Kind::number; }
  bool is_word() const { return kind == Kind::word; }
  /// Good enough to tell a column's role; NaN unless it is a number.
  double value() const;
};

using Cells = std::vector<Cell>;

Cell read_cell(std::string text);
/// A space stands for any run of blanks and bars.
Cells cells_of(const SourceLine& line, char separator);
/// Words that one blank parts become one cell. With `any_gap`, all neighbouring words do.
Cells with_words_joined(const Cells& cells, bool any_gap);
inline bool starts_with_word(const Cells& cells) { return !cells.empty() && cells.front().is_word(); }
std::size_t count_of(const Cells& cells, Cell::Kind kind);

}  // namespace relaxcheck::detail
