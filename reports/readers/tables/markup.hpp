// A file's lines, with the markup of LaTeX and HTML tables taken off.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace relaxcheck::detail {

/// Stands between the cells of a line that came from markup. A cell that spans columns is followed by empty
/// ones.
inline constexpr char cell_mark = '\x1F';

struct SourceLine {
  std::size_t number = 0;
  std::string text;
  /// Its mark has become blanks, so that the words keep their places.
  bool comment = false;
  bool after_gap = false;  // an empty line comes before it
};

/// Without empty lines and rules.
std::vector<SourceLine> source_lines(std::string_view text);

/// The text that a piece of LaTeX or Markdown shows.
std::string without_markup(std::string_view text);

}  // namespace relaxcheck::detail
