#include "reports/readers/text_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "reports/files.hpp"
#include "reports/readers/cells.hpp"
#include "reports/readers/compression.hpp"

namespace relaxcheck::detail {
namespace {

struct Line {
  std::size_t number;
  std::string_view text;
  bool comment;
};

std::vector<Line> lines_of(std::string_view text) {
  std::vector<Line> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (line.find_first_not_of(" \t,;|&\"-=_:+") == std::string_view::npos) continue;  // empty, or a rule
    const std::string_view start = line.substr(line.find_first_not_of(" \t"));
    const bool comment = starts_a_comment(start);
    if (comment) {
      line = start.substr(std::min(start.size(), start.find_first_not_of("#%!/")));
    } else {
      line = line.substr(0, std::min(line.find(" # "), line.find(" ! ")));
    }
    lines.push_back({number, line, comment});
  }
  return lines;
}

std::size_t count_numbers(const std::vector<std::string>& cells) {
  return static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), is_number_cell));
}

bool is_data(const std::vector<std::string>& cells) {
  const auto first =
      std::find_if(cells.begin(), cells.end(), [](const std::string& cell) { return !cell.empty(); });
  if (first == cells.end()) return false;
  const std::size_t numbers = count_numbers(cells);
  return is_number_cell(*first) || is_failed_number(*first) || (numbers >= 2 && 2 * numbers >= cells.size());
}

bool has_words(const std::vector<std::string>& cells) {
  return std::any_of(cells.begin(), cells.end(), [](const std::string& cell) {
    return !is_number_cell(cell) && !is_placeholder(cell) && !is_failed_number(cell);
  });
}

// The separator under which the most cells are numbers. The comma is last, since it may be a decimal comma.
char best_separator(const std::vector<Line>& lines) {
  constexpr std::size_t sampled = 2000;
  char best = '\t';
  std::size_t most = 0;
  for (const char separator : {'\t', ';', '|', ' ', ','}) {
    std::size_t numbers = 0;
    for (std::size_t i = lines.size() - std::min(lines.size(), sampled); i < lines.size(); ++i) {
      const std::vector<std::string> cells = split_cells(lines[i].text, separator);
      // "1, 2" has two numbers between commas, and only one between blanks.
      const auto dangling =
          std::count_if(cells.begin(), cells.end(), [](const std::string& c) { return c.ends_with(','); });
      if (!lines[i].comment && is_data(cells) && dangling == 0) numbers += count_numbers(cells);
    }
    if (numbers > most) best = separator;
    most = std::max(most, numbers);
  }
  return best;
}

// Between blanks, "L1 error" and "h [m]" are one heading each.
std::vector<std::string> join_heading_words(const std::vector<std::string>& words) {
  std::vector<std::string> headings;
  for (const std::string& word : words) {
    const std::string plain = plain_heading(word);
    const std::string before = headings.empty() ? "" : plain_heading(headings.back());
    const bool suffix = (plain == "error" || plain == "err" || plain == "norm") && before.starts_with('l');
    if (!headings.empty() && (suffix || word.find_first_of("([") == 0)) {
      headings.back() += ' ' + word;
    } else {
      headings.push_back(word);
    }
  }
  return headings;
}

class TableParser {
 public:
  TableParser(const std::vector<Line>& lines, const std::function<bool(const std::string&)>& is_known,
              std::string file)
      : lines_(lines), is_known_(is_known), file_(std::move(file)) {}

  TextTable parse(char separator) const {
    TextTable table{file_};
    const std::size_t start = first_data_line(separator);
    if (start == lines_.size()) throw FileError(file_ + " holds no rows of numbers");
    find_header(start, separator, table);
    const Line* stray = nullptr;
    for (std::size_t i = start; i < lines_.size(); ++i) {
      const Line& line = lines_[i];
      std::vector<std::string> cells = split_cells(line.text, separator);
      if (line.comment || cells == table.header.cells) continue;
      if (is_data(cells) && stray != nullptr) reject(table, *stray);
      if (is_data(cells)) {
        table.rows.push_back({line.number, std::move(cells)});
        continue;
      }
      if (starts_like_a_number(line) || count_numbers(cells) > 0) reject(table, line);
      if (stray == nullptr) stray = &line;
      table.notes.push_back(
          fmt::format("{}, line {}: passed over, since it holds no numbers", file_, line.number));
    }
    return table;
  }

 private:
  static bool starts_like_a_number(const Line& line) {
    const std::string_view text =
        line.text.substr(std::min(line.text.size(), line.text.find_first_not_of(" \t\"+-.")));
    return text.find_first_of("0123456789") == 0;
  }

  [[noreturn]] static void reject(const TextTable& table, const Line& line) {
    table.fail(line.number,
               fmt::format("'{:.60}' is not a row of numbers; mend it, or start it with # to leave it out",
                           line.text));
  }

  // A title that starts with a number has words in it, and no row of data of its own width directly under it.
  std::size_t first_data_line(char separator) const {
    std::size_t candidate = lines_.size();
    std::size_t width = 0;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (lines_[i].comment) continue;
      const std::vector<std::string> cells = split_cells(lines_[i].text, separator);
      if (!is_data(cells)) {
        candidate = lines_.size();
        continue;
      }
      if (candidate != lines_.size() && (cells.size() == width || has_words(cells))) return candidate;
      if (!has_words(cells)) return i;
      candidate = i;
      width = cells.size();
    }
    return candidate;
  }

  // The nearest line with a known heading, or else the line directly above the data, if it is as wide.
  void find_header(std::size_t start, char separator, TextTable& table) const {
    const std::size_t width = split_cells(lines_[start].text, separator).size();
    const Line* numbered = nullptr;  // between the header and the data, this would be a damaged row
    bool nearest = true;
    for (std::size_t i = start; i-- > 0;) {
      const Line& line = lines_[i];
      std::vector<std::string> cells = split_cells(line.text, separator);
      if (separator == ' ' && cells.size() > width) cells = join_heading_words(cells);
      const bool known = std::any_of(cells.begin(), cells.end(),
                                     [&](const std::string& c) { return is_known_(plain_heading(c)); });
      if (known && (!line.comment || cells.size() == width)) {
        if (numbered != nullptr && !line.comment) reject(table, *numbered);
        table.header = {line.number, cells};
        return;
      }
      if (line.comment) continue;
      const bool has_digits = line.text.find_first_of("0123456789") != std::string_view::npos;
      if (width == 1 ? has_digits : count_numbers(cells) > 0) numbered = &line;
      if (!std::exchange(nearest, false) || cells.size() != width) continue;
      if (starts_like_a_number(line) || (width > 1 && numbered != nullptr)) reject(table, line);
      table.header = {line.number, cells};
    }
    if (width == 1 && !table.header.cells.empty()) {
      table.notes.push_back(fmt::format("{}, line {}: taken as a heading", file_, table.header.line));
    }
  }

  const std::vector<Line>& lines_;
  const std::function<bool(const std::string&)>& is_known_;
  std::string file_;
};

// Lines such as "0,5" are either two integers or one decimal. The header or a shorter row tells which.
bool is_one_decimal_column(const TextTable& table, const std::vector<Line>& lines) {
  const bool all_decimals = std::all_of(table.rows.begin(), table.rows.end(), [&](const TextRow& row) {
    const auto line = std::lower_bound(lines.begin(), lines.end(), row.line,
                                       [](const Line& l, std::size_t number) { return l.number < number; });
    const std::vector<std::string> whole = split_cells(line->text, '\t');
    return whole.size() == 1 && is_number_cell(whole.front());
  });
  if (!all_decimals || table.header.cells.size() > 1) return false;
  const bool ragged = std::any_of(table.rows.begin(), table.rows.end(),
                                  [](const TextRow& row) { return row.cells.size() == 1; });
  if (ragged || table.header.cells.size() == 1) return true;
  const TextRow& first = table.rows.front();
  table.fail(first.line,
             fmt::format("'{}' may be two columns, or one number with a decimal comma; add a header row",
                         fmt::join(first.cells, ",")));
}

}  // namespace

void TextTable::note_decimal_marks() {
  for (const TextRow& row : rows) {
    for (const std::string& cell : row.cells) {
      if (!is_number_cell(cell) || may_be_grouped(cell)) continue;
      if (cell.find('.') != std::string::npos) line_with_point = row.line;
      if (cell.find(',') != std::string::npos) line_with_comma = row.line;
    }
  }
}

void TextTable::fail(std::size_t line, const std::string& cause) const {
  throw FileError(fmt::format("{}, line {}: {}", file, line, cause));
}

void TextTable::require_width(const TextRow& row, std::size_t columns) const {
  if (row.cells.size() == columns) return;
  fail(row.line,
       fmt::format(
           "the row has {} cell(s), but the table has {} column(s){}", row.cells.size(), columns,
           row.cells.size() > columns ? "; decimal commas need semicolons or tabs between the columns" : ""));
}

std::string TextTable::number(const TextRow& row, std::size_t column) const {
  std::string cell = column < row.cells.size() ? row.cells[column] : "";
  if (cell.empty()) fail(row.line, fmt::format("column {} has no value", column + 1));
  if (!is_number_cell(cell)) fail(row.line, fmt::format("'{:.40}' is not a finite number", cell));
  const bool comma = cell.find(',') != std::string::npos;
  const bool point = cell.find('.') != std::string::npos;
  if (may_be_grouped(cell) &&
      (comma ? line_with_comma == 0 : point && line_with_comma != 0 && line_with_point == 0)) {
    fail(row.line, fmt::format("'{}' is ambiguous: its mark may be a decimal one, or group thousands", cell));
  }
  if (comma && line_with_point != 0) {
    fail(row.line,
         fmt::format("'{}' has a decimal comma, but line {} has a decimal point", cell, line_with_point));
  }
  std::replace(cell.begin(), cell.end(), ',', '.');
  return with_exponent_letter(cell);
}

std::string plain_heading(const std::string& heading) {
  static const std::vector<std::pair<std::string_view, std::string_view>> spelt{
      {"∞", "inf"}, {"Δ", "d"}, {"δ", "d"}, {"ε", "epsilon"}, {"ρ", "rho"},
      {"₁", "1"},   {"₂", "2"}, {"¹", "1"}, {"²", "2"}};
  std::string_view rest = heading;
  rest = rest.substr(0, std::min(rest.find(" ("), rest.find('[', 1)));
  std::string plain;
  for (; !rest.empty(); rest.remove_prefix(1)) {
    const auto c = static_cast<unsigned char>(rest.front());
    if (std::isalnum(c) != 0) plain += static_cast<char>(std::tolower(c));
    if (c < 0x80) continue;
    for (const auto& [symbol, letters] : spelt) {
      if (rest.starts_with(symbol)) plain += letters;
    }
  }
  return plain;
}

TextTable read_table(const std::filesystem::path& path,
                     const std::function<bool(const std::string&)>& is_known) {
  const std::string text =
      with_plain_characters(text_in(read_unpacked(path, largest_table_file), path.string()));
  const std::vector<Line> lines = lines_of(text);
  const TableParser parser(lines, is_known, path.string());
  const char separator = best_separator(lines);
  TextTable table = parser.parse(separator);
  if (separator == ',' && is_one_decimal_column(table, lines)) table = parser.parse('\t');
  // Columns that are empty throughout, as beside a table that does not start in a sheet's first column.
  const auto starts_empty = [](const TextRow& row) {
    return !row.cells.empty() && row.cells.front().empty();
  };
  while (std::all_of(table.rows.begin(), table.rows.end(), starts_empty) &&
         (table.header.cells.empty() || starts_empty(table.header))) {
    for (TextRow& row : table.rows) row.cells.erase(row.cells.begin());
    if (!table.header.cells.empty()) table.header.cells.erase(table.header.cells.begin());
  }
  table.note_decimal_marks();
  return table;
}

}  // namespace relaxcheck::detail
