// Columns of text, read a line at a time, since a file may be larger than its numbers.
#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <regex>

#include "reports/files.hpp"
#include "reports/readers/cells.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"
#include "reports/readers/text_table.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::string_view separators = ";,\t| ";
constexpr char gap = '\n';

std::vector<std::string> split_at_gaps(const std::string& line) {
  static const std::regex spaces(" {2,}");
  return split_cells(std::regex_replace(line, spaces, "\t"), '\t');
}

class ColumnReader {
 public:
  ColumnReader(std::istream& in, const std::string& name, const SolutionHints& hints)
      : in_(in), hints_(hints) {
    columns_.file.is_text = true;
    columns_.file.name = name;
    columns_.file.digits = 1;
  }

  NumberColumns read() {
    for (std::string line; std::getline(in_, line);) {
      ++number_;
      if (line.ends_with('\r')) line.pop_back();
      const std::size_t start = line.find_first_not_of(" \t,;|\"");
      if (start == std::string::npos) continue;
      if (starts_a_comment(std::string_view(line).substr(start))) {
        take_text(line.substr(std::min(line.size(), line.find_first_not_of("#%!/", start))), true);
      } else if (read_numbers(line)) {
        take_row();
      } else {
        take_text(line, false);
      }
    }
    if (fields().empty() && damaged_.line > 0)
      fail(damaged_.line, fmt::format("'{:.40}' is not a number; every column must hold numbers; {}",
                                      damaged_.word, remedy::name_the_fields));
    if (fields().empty()) throw FileError(columns_.file.name + " holds no rows of numbers");
    if (stray_line_ > 0) warn(stray_line_, "passed over, since it holds no numbers");
    name_columns();
    note_header();
    return std::move(columns_);
  }

 private:
  std::vector<Column>& fields() { return columns_.file.fields; }

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    TextTable{columns_.file.name}.fail(line, cause);
  }
  void warn(std::size_t line, const std::string& text) {
    columns_.file.warnings.push_back(fmt::format("{}, line {}: {}", columns_.file.name, line, text));
  }

  // A comma parts the cells, unless something else does and the comma is a decimal one.
  static bool has_decimal_commas(std::string_view line) {
    if (line.find(';') != std::string_view::npos || line.find("\",\"") != std::string_view::npos) return true;
    const std::size_t start = line.find_first_not_of(" \t");
    const std::string_view inner = line.substr(start, line.find_last_not_of(" \t") + 1 - start);
    return inner.find('.') == std::string_view::npos &&
           inner.find_first_of(" \t") != std::string_view::npos &&
           inner.find(", ") == std::string_view::npos && inner.find(" ,") == std::string_view::npos &&
           inner.find(",\t") == std::string_view::npos;
  }

  // Words may have blanks in them, between quotes or between other separators.
  std::string_view whole_cell(std::string_view line, std::string_view word) const {
    const auto start = static_cast<std::size_t>(word.data() - line.data());
    const char* ends = start > 0 && line[start - 1] == '"' ? "\"" : decimal_commas_ ? ";\t" : ",;\t";
    if (line.find_first_of(ends) == std::string_view::npos) return word;
    return line.substr(start, line.find_first_of(ends, start) - start);
  }

  bool read_numbers(std::string_view line) {
    if (columns_.lines.size() < 2) decimal_commas_ = has_decimal_commas(line);
    const auto parts = [&](char c) {
      return c == ' ' || c == '\t' || c == ';' || c == '"' || c == '|' || (c == ',' && !decimal_commas_);
    };
    row_.clear();
    row_digits_.clear();
    row_cells_.clear();
    const char* const end = line.data() + line.size();
    std::size_t cell = 0;
    for (const char* at = line.data();;) {
      for (; at != end && parts(*at); ++at) cell += *at == ';' || *at == ',' ? 1 : 0;
      if (at == end) break;
      std::string_view word(at, std::find_if(at, end, parts));
      const bool unread = row_.size() < hints_.names.size() && hints_.names[row_.size()] == "-";
      if (unread) word = whole_cell(line, word);
      at += word.size();
      if (word == ",") continue;
      if (!row_.empty() && (word.front() == '#' || word.front() == '!') &&
          !is_failed_number(std::string(word)))
        break;
      row_cells_.push_back(cell);
      if (unread) word = "0";
      std::optional<double> value = read_printed(word, columns_.file.digits);
      if (!value &&
          static_cast<unsigned char>(*std::max_element(
              word.begin(), word.end(), [](unsigned char a, unsigned char b) { return a < b; })) >= 0x80)
        value = read_printed(replaced(with_plain_characters(std::string(word)), {{" ", ""}}),
                             columns_.file.digits);
      if (!value) {
        not_a_number_ = word;
        return false;
      }
      row_.push_back(*value);
      if (hints_.keep_digits) row_digits_.push_back(in_plain_form(word));
    }
    return !row_.empty();
  }

  void take_text(const std::string& line, bool comment) {
    constexpr std::size_t most_kept = 200;
    if (line.find_first_not_of(" \t-=_:+|") == std::string::npos) return;
    if (columns_.lines.size() > 1 || (columns_.lines.size() == 1 && comment)) {
      if (comment || std::find(above_.begin(), above_.end(), line) != above_.end()) return;
      if (!row_.empty() || line.find_first_of("0123456789") == line.find_first_not_of(" \t\"+-."))
        fail(number_, fmt::format("'{:.40}' is not a number", not_a_number_));
      if (stray_line_ == 0) stray_line_ = number_;
      return;
    }
    if (!columns_.lines.empty() && !row_.empty() && row_.size() + 1 >= fields().size())
      fail(number_, fmt::format("'{:.40}' is not a number", not_a_number_));
    if (!columns_.lines.empty()) drop_preamble();
    if (!comment) note_damage(line);
    if (!columns_.file.time) columns_.file.time = time_named_in(line);
    ++header_lines_;
    if (above_.size() == 2 * most_kept) above_.erase(above_.begin(), above_.begin() + most_kept);
    above_.push_back(line);
  }

  void note_damage(const std::string& line) {
    const std::vector<std::string> words =
        split_cells(replaced(line, {{decimal_commas_ ? ";" : ",", " "}}), ' ');
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(words, is_number_cell));
    const bool mistyped = not_a_number_.find_first_of("-+.0123456789") == 0 && !row_.empty();
    const bool like_a_row = mistyped || (!above_.empty() && 2 * numbers >= words.size() &&
                                         !time_named_in(line) && (row_.empty() || numbers > 1));
    const bool starts_like_a_row = !row_.empty() && !above_.empty();
    if (numbers > 0) damaged_ = {number_, not_a_number_, like_a_row, starts_like_a_row ? words.size() : 0};
  }

  // A lone line of numbers, such as a count and a time, before the rows.
  void drop_preamble() {
    warn(columns_.lines.front(), "passed over, since it is not like the rows that follow");
    fields().clear();
    columns_.lines.clear();
  }

  // Of this row and the first, one may have a value in a cell that the other leaves empty.
  void refuse_empty_cell() const {
    const auto [own, first] = std::ranges::mismatch(row_cells_, first_cells_);
    const bool in_this_row = own == row_cells_.end() || (first != first_cells_.end() && *own > *first);
    const std::size_t cell = in_this_row ? *first : *own;
    if ((first == first_cells_.end() && columns_.lines.size() > 1) ||
        std::ranges::adjacent_find(row_cells_) != row_cells_.end() ||
        std::ranges::adjacent_find(first_cells_) != first_cells_.end())
      return;
    if (!row_cells_.empty() && std::max(row_cells_.back(), first_cells_.back()) > 0)
      fail(in_this_row ? number_ : columns_.lines.front(), fmt::format("column {} has no value", cell + 1));
  }

  void take_row() {
    if (columns_.lines.size() == 1 && row_.size() != fields().size() && above_.empty()) drop_preamble();
    if (columns_.lines.empty()) {
      fields().resize(row_.size());
      first_cells_ = row_cells_;
      if (damaged_.line + 1 == number_ && damaged_.line > 0 &&
          (damaged_.like_a_row || damaged_.width == row_.size()))
        fail(damaged_.line, fmt::format("'{:.40}' is not a number", damaged_.word));
    }
    if (stray_line_ > 0) fail(stray_line_, "there is text among the rows; a file holds one grid at one time");
    if (row_cells_ != first_cells_) refuse_empty_cell();
    if (row_.size() != fields().size())
      fail(number_,
           fmt::format("the row has {} value(s), but those before it have {}", row_.size(), fields().size()));
    if ((columns_.lines.size() + 1) * row_.size() > most_solution_values)
      checked_product({columns_.lines.size() + 1, row_.size()}, columns_.file.name);
    for (std::size_t c = 0; c < row_.size(); ++c) fields()[c].values.push_back(row_[c]);
    for (std::size_t c = 0; c < row_digits_.size(); ++c) fields()[c].digits.push_back(row_digits_[c]);
    columns_.lines.push_back(static_cast<std::uint32_t>(number_));
  }

  // The nearest line above the rows that has a word for each column. One that starts with x comes first,
  // since a row of units may stand under it.
  void name_columns() {
    static const std::regex dressing(
        R"(^\s*(variables|columns?)\s*[=:]|\[\d+\]=|\b\d+:|\s[\[(][^\])]*[\])](?!=))", std::regex::icase);
    std::vector<std::string> lines(above_.rbegin(), above_.rend());
    std::stable_partition(lines.begin(), lines.end(), [](const std::string& line) {
      return line.find('=') == std::string::npos &&
             axis_named(line.substr(0, line.find_first_of(separators, 1))) == 0U;
    });
    for (const std::string& line : lines) {
      const std::string text = std::regex_replace(with_plain_characters(line.substr(0, 2000)), dressing, "");
      // Last of all, headings of a fixed width, which may have single spaces in them.
      for (const char separator : std::string(separators) + gap) {
        std::vector<std::string> words =
            separator == gap ? split_at_gaps(text) : split_cells(text, separator);
        while (words.size() > fields().size() && words.front().empty()) words.erase(words.begin());
        if (separator == ' ' && words.size() + 1 == fields().size() && words.size() > 1 &&
            is_index(fields().front().values))
          words.insert(words.begin(), "index");
        const auto is_prose = [](const std::string& word) {
          return is_number_cell(word) || word.find('=') != std::string::npos;
        };
        if (words.size() != fields().size() || std::any_of(words.begin(), words.end(), is_prose) ||
            (words.size() == 1 && words[0].find(' ') != std::string::npos))
          continue;
        for (std::size_t c = 0; c < words.size(); ++c)
          fields()[c].name = words[c].empty() ? "index" : words[c];
        above_.erase(std::ranges::find(above_, line));
        --header_lines_;
        return;
      }
    }
    for (const char separator : above_.empty() ? std::string_view() : separators) {
      const std::vector<std::string> words = split_cells(above_.back(), separator);
      if (words.size() > 1 && plain_heading(words.front()) == "x" &&
          above_.back().find('=') == std::string::npos)
        fail(columns_.lines.front(), fmt::format("the row has {} value(s), but the header has {} heading(s)",
                                                 fields().size(), words.size()));
    }
  }

  void note_header() {
    if (header_lines_ == 0) return;
    const std::string& line = above_.front();
    columns_.file.notes.push_back(
        fmt::format("{} line(s) above the rows are passed over{}, such as '{:.60}'", header_lines_,
                    columns_.file.time ? " but for the time" : "",
                    line.substr(std::min(line.size(), line.find_first_not_of(" \t")))));
  }

  static bool is_index(const std::vector<double>& values) {
    return values.front() == 0 && values.back() + 1 == static_cast<double>(values.size());
  }

  std::istream& in_;
  const SolutionHints& hints_;
  std::vector<std::string> row_digits_;
  NumberColumns columns_;
  std::size_t number_ = 0;
  std::vector<double> row_;
  /// For each value, the commas or semicolons before it.
  std::vector<std::size_t> row_cells_;
  std::vector<std::size_t> first_cells_;
  std::vector<std::string> above_;
  std::size_t header_lines_ = 0;
  std::string not_a_number_;
  struct {
    std::size_t line = 0;
    std::string word;
    bool like_a_row = false;
    std::size_t width = 0;  // if it is under a heading, and starts with a number
  } damaged_;               // the last line above the rows that has both numbers and words
  std::size_t stray_line_ = 0;
  bool decimal_commas_ = false;
};

}  // namespace

NumberColumns read_columns(std::istream& in, const std::string& name, const SolutionHints& hints) {
  return ColumnReader(in, name, hints).read();
}

}  // namespace relaxcheck::detail
