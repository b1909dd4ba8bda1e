#include "reports/readers/tables/sheet.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <regex>

#include <utility>

#include "reports/files.hpp"
#include "reports/readers/tables/headings.hpp"
#include "reports/readers/tables/trends.hpp"
#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {

namespace {

double middle_of(const Cell& cell) { return static_cast<double>(cell.from + cell.to) / 2; }

// Less than zero if they overlap.
double distance_between(const Cell& a, const Cell& b) {
  return static_cast<double>(std::max(a.from, b.from)) - static_cast<double>(std::min(a.to, b.to));
}

std::size_t nearest_cell(const Cell& cell, const Cells& row) {
  return static_cast<std::size_t>(std::min_element(row.begin(), row.end(),
                                                   [&](const Cell& a, const Cell& b) {
                                                     return distance_between(cell, a) <
                                                            distance_between(cell, b);
                                                   }) -
                                  row.begin());
}

void append_word(Cell& heading, const Cell& word) {
  heading = {heading.text.empty() ? word.text : heading.text + ' ' + word.text, Cell::Kind::word,
             heading.text.empty() ? word.from : heading.from, word.to};
}

// Between blanks, "L1 error", "h [m]" and "# cells" are one heading each.
Cells with_phrases_joined(const Cells& words) {
  Cells headings;
  for (const Cell& word : words) {
    const std::string plain = plain_heading(word.text);
    const Cell before = headings.empty() ? Cell{} : headings.back();
    const Meaning led_by = read_heading(before.text).meaning;
    const bool suffix = ((plain == "error" || plain == "err" || plain == "norm") && led_by != Meaning::grid &&
                         led_by != Meaning::rate && led_by != Meaning::size) ||
                        word.text.find_first_of("([") == 0 || before.text == "#" ||
                        (before.text == "Δ" && plain.size() == 1);
    if (headings.empty() || !suffix || word.from > before.to + 1) headings.emplace_back();
    append_word(headings.back(), word);
  }
  return headings;
}

// Without the numbers of a header such as "[1]=N [2]=error" or "1:N 2:error".
Cells unnumbered(Cells words) {
  static const std::regex number(R"(^(\[\d+\]=?|\(\d+\)|\d+:))");
  if (words.empty() || !std::regex_search(words.front().text.substr(0, 10), number)) return words;
  for (Cell& word : words) word.text = std::regex_replace(word.text.substr(0, 200), number, "");
  std::erase_if(words, [](const Cell& word) { return word.text.empty(); });
  return words;
}

class SheetBuilder {
 public:
  SheetBuilder(const Block& block, const std::string& file) : sheet_{.file = file, .rows = block.rows} {
    std::vector<std::size_t> widths;
    for (const BlockRow& row : sheet_.rows) widths.push_back(row.cells.size());
    // The coarsest grid has no orders, so the later rows show the width.
    const std::size_t width = *std::max_element(widths.begin(), widths.end());
    const BlockRow& full = *std::find_if(sheet_.rows.begin(), sheet_.rows.end(),
                                         [&](const BlockRow& row) { return row.cells.size() == width; });
    full_ = full.cells;
    placed_ = full_.back().to > 0;
    sheet_.headings.resize(width);
    sheet_.header_line = sheet_.rows.front().line;
  }

  Sheet build() {
    find_rates();
    read_header();
    for (BlockRow& row : sheet_.rows) fill(row.cells);
    return std::move(sheet_);
  }

 private:
  // From the rows that have every cell.
  void find_rates() {
    std::vector<Values> columns(sheet_.width());
    for (const BlockRow& row : sheet_.rows) {
      for (std::size_t c = 0; c < columns.size(); ++c)
        columns[c].push_back(row.cells.size() == columns.size() ? row.cells[c].value() : std::nan(""));
    }
    const std::vector<Values> grids(columns.begin(),
                                    columns.begin() + std::min<std::ptrdiff_t>(3, std::ssize(columns)));
    rates_.assign(columns.size(), false);
    for (std::size_t c = 1, error = 0; c < columns.size() && placed_; ++c) {
      rates_[c] = sheet_.rows.front().cells.size() == columns.size() &&
                  sheet_.rows.front().cells[c].kind == Cell::Kind::blank;
      rates_[c] = rates_[c] || are_rates_of(columns[c], columns[error], grids);
      if (!rates_[c]) error = c;
    }
  }

  // The headings in the order of the columns, if they are as many.
  std::optional<Cells> matched_by_count(const Cells& words) const {
    const std::array groupings{words, with_words_joined(words, false), with_phrases_joined(words)};
    for (const Cells& headings : groupings) {
      const auto fits = [](const Cell& heading, bool rate) {
        return !rate || plain_heading(heading.text) != "error";
      };
      if (std::ranges::equal(headings, rates_, fits)) return headings;
    }
    const auto rates = static_cast<std::size_t>(std::count(rates_.begin(), rates_.end(), true));
    Values first;
    for (const BlockRow& row : sheet_.rows) first.push_back(row.cells.front().value());
    for (const std::size_t index : {std::size_t{0}, std::size_t{1}}) {
      for (Cells headings : groupings) {
        const bool names_rates = std::any_of(headings.begin(), headings.end(), [](const Cell& one) {
          return read_heading(one.text).meaning == Meaning::rate;
        });
        if (headings.size() + index + (names_rates ? 0 : rates) != full_.size() ||
            (index == 1 && !counts_rows(first)))
          continue;
        for (std::size_t c = 0; c < full_.size(); ++c) {
          if (c < index || (rates_[c] && !names_rates))
            headings.insert(headings.begin() + static_cast<std::ptrdiff_t>(c),
                            {"", Cell::Kind::blank, full_[c].from, full_[c].to});
        }
        return headings;
      }
    }
    return std::nullopt;
  }

  // Each heading goes to the column that it stands over.
  Cells matched_by_place(const Cells& words) const {
    Cells headings(full_.size());
    const Cells phrases = with_words_joined(words, false);
    const bool spaced = 2 * phrases.size() > full_.size() && phrases.size() < full_.size();
    for (const Cell& word : spaced ? phrases : with_phrases_joined(words))
      append_word(headings[nearest_cell(word, full_)], word);
    return headings;
  }

  std::optional<Cells> headings_in(const TextLine& line, bool adjacent, bool by_place) const {
    if (count_of(line.cells, Cell::Kind::word) == 0) return std::nullopt;
    const bool known = reads_as_header(line.cells);
    if (line.cells.back().to == 0 || !placed_) {
      Cells cells = line.cells;
      if (cells.size() == 1 && line.source.comment) cells = cells_of(line.source, ' ');
      return (known && (by_place || cells.size() == full_.size())) ||
                     (cells.size() == full_.size() && (adjacent || reads_as_header(cells))) ||
                     (adjacent && cells.size() > 1 && !line.source.comment && line.cells.front().text.empty())
                 ? std::optional(cells)
                 : std::nullopt;
    }
    const Cells words = unnumbered(line.cells);
    if (std::optional<Cells> headings = matched_by_count(words);
        headings && (adjacent || known || reads_as_header(words)))
      return headings;
    const bool names_a_column = std::any_of(words.begin(), words.end(), [](const Cell& word) {
      return read_heading(word.text).meaning == Meaning::grid;
    });
    return by_place && known && (adjacent || !line.source.comment) &&
                   (names_a_column || words.size() <= 2 * full_.size())
               ? std::optional(matched_by_place(words))
               : std::nullopt;
  }

  void read_header() {
    const std::vector<TextLine> above = std::exchange(sheet_.rows.front().above, {});
    constexpr std::size_t reach = 8;
    std::size_t chosen = above.size();
    Cells headings;
    for (std::size_t n = 0; n < std::min(reach, above.size()); ++n) {
      const TextLine& line = above[above.size() - 1 - n];
      const std::optional<Cells> found = headings_in(line, n == 0, chosen == above.size());
      if (!found) continue;
      const bool known = reads_as_header(*found);
      // Words of no known meaning are headings only if nothing better stands above them, as it does above a
      // row of units.
      const bool subheadings =
          chosen != above.size() && count_of(*found, Cell::Kind::word) < count_of(headings, Cell::Kind::word);
      if (subheadings) break;
      chosen = above.size() - 1 - n;
      headings = *found;
      if (known) break;
    }
    sheet_.rows.front().above.assign(
        above.begin() + static_cast<std::ptrdiff_t>(std::min(chosen + 1, above.size())), above.end());
    const std::size_t top = chosen < above.size() ? take_headings(headings, above, chosen) : above.size();
    // The nearest line, unless one just above it names a norm.
    for (std::size_t n = std::min<std::size_t>(top, 3); n > 0; --n) {
      const std::string& text = above[top - n].source.text;
      const std::string title = text.size() > 80 ? "" : without_markup(text.substr(0, text.find(cell_mark)));
      if (read_heading(sheet_.title).norm.empty() || !read_heading(title).norm.empty()) sheet_.title = title;
    }
  }

  // Returns the first line of the header.
  std::size_t take_headings(const Cells& headings, const std::vector<TextLine>& above, std::size_t line) {
    sheet_.header_line = above[line].source.number;
    const bool too_wide =
        !placed_ && headings.size() < full_.size() &&
        std::none_of(sheet_.rows.begin(), sheet_.rows.end(), [&](const BlockRow& row) {
          return row.cells.size() < full_.size() || row.cells.back().kind == Cell::Kind::blank;
        });
    const bool spanned = above[line].source.text.find(cell_mark) != std::string::npos;
    sheet_.headings.assign(std::max(headings.size(), too_wide && !spanned && line == 0 ? 0 : full_.size()),
                           "");
    for (std::size_t c = 0; c < headings.size(); ++c) {
      sheet_.headings[c] = headings[c].text;
      if (placed_) sheet_.places.push_back(middle_of(headings[c].text.empty() ? full_[c] : headings[c]));
    }
    if (line == 0 || above[line].source.after_gap) return line;
    const Cells upper = placed_ ? with_words_joined(above[line - 1].cells, false) : above[line - 1].cells;
    const bool generic =
        std::all_of(sheet_.headings.begin(), sheet_.headings.end(), [](const std::string& heading) {
          return plain_heading(heading) == "error" || read_heading(heading).meaning == Meaning::rate;
        });
    if ((upper.size() < 2 && !generic) || (!placed_ && !upper.empty() && upper.back().to > 0) ||
        is_summary(upper))
      return line;
    sheet_.upper = upper;
    // A heading that spans both rows stands in the upper one.
    for (std::size_t c = 0; !placed_ && c < std::min(upper.size(), sheet_.width()); ++c) {
      if (sheet_.headings[c].empty()) sheet_.headings[c] = upper[c].text;
    }
    return line - 1;
  }

  // Between blanks a missing cell leaves no trace, and after a separator it leaves none at the end.
  void fill(Cells& cells) const {
    const std::size_t width = sheet_.width();
    if (cells.size() >= width) return;
    if (!placed_) return cells.resize(width);
    for (const bool asides : {false, true}) {
      std::vector<std::size_t> gaps;
      for (std::size_t c = 0; c < width; ++c) {
        const Meaning meaning = read_heading(sheet_.headings[c]).meaning;
        if (meaning == Meaning::rate || (rates_[c] && meaning != Meaning::error) ||
            (asides && meaning == Meaning::aside))
          gaps.push_back(c);
      }
      if (cells.size() + gaps.size() != width) continue;
      for (const std::size_t c : gaps) cells.emplace(cells.begin() + static_cast<std::ptrdiff_t>(c));
      return;
    }
    Cells spread(width);
    for (const Cell& cell : cells) {
      const std::size_t c = nearest_cell(cell, full_);
      if (distance_between(cell, full_[c]) >= 0 || !spread[c].text.empty()) return;
      spread[c] = cell;
    }
    cells = std::move(spread);
  }

  Sheet sheet_;
  Cells full_;  // a row with every cell
  bool placed_ = false;
  std::vector<bool> rates_;
};

Values numbers_of(const Cells& cells, std::size_t from) {
  Values values;
  for (std::size_t c = from; c < cells.size(); ++c) values.push_back(cells[c].value());
  return values;
}

// Whether every other value is the order between its neighbours.
bool has_rates_between(const Values& row) {
  if (row.size() < 3 || row.size() % 2 == 0) return false;
  Values errors{row[0]};
  Values rates{0};
  for (std::size_t c = 2; c < row.size(); c += 2) {
    errors.push_back(row[c]);
    rates.push_back(row[c - 1]);
  }
  return are_rates_of(rates, errors, {});
}

// Of the first row whose numbers are all above zero, since a quantity that is exact has no orders.
Values telling_row(const Sheet& sheet, std::size_t from) {
  const auto row = std::ranges::find_if(sheet.rows, [&](const BlockRow& one) {
    return from == 0 || std::ranges::all_of(numbers_of(one.cells, from), [](double x) { return x > 0; });
  });
  return numbers_of((row == sheet.rows.end() ? sheet.rows.front() : *row).cells, from);
}

bool has_row_for_each_quantity(const Sheet& sheet) {
  const Cells& first = sheet.rows.front().cells;
  const bool labelled = starts_with_word(first);
  const Meaning lead = labelled ? read_heading(first.front().text).meaning : Meaning::unknown;
  const Values along = telling_row(sheet, labelled ? 1 : 0);
  if (std::any_of(along.begin(), along.end(), [](double x) { return std::isnan(x); }) || along.size() < 2)
    return false;
  if (std::any_of(sheet.headings.begin(), sheet.headings.end(),
                  [](const std::string& heading) { return read_heading(heading).meaning == Meaning::grid; }))
    return false;
  if (!labelled) {
    const Values down = sheet.values(0);
    const bool counts = are_whole(down) || counts_rows(down);
    return along.size() > 2 && !counts && refines(along) &&
           (are_whole(along) || (!refines(down) || down.size() == 2)) &&
           std::all_of(sheet.rows.begin(), sheet.rows.end(),
                       [](const BlockRow& row) { return refines(numbers_of(row.cells, 0)); }) &&
           (are_whole(along) || (along[0] / along[1] < 4.1 && along[1] / along[2] < 4.1));
  }
  if (lead == Meaning::grid || lead == Meaning::size) return true;
  std::vector<std::string> names;
  for (const BlockRow& row : sheet.rows) names.push_back(row.cells.front().text);
  std::sort(names.begin(), names.end());
  return std::adjacent_find(names.begin(), names.end()) == names.end() &&
         (has_rates_between(along) || (along.size() > 2 && refines(along)));
}

Sheet turned(const Sheet& sheet) {
  const std::size_t first = starts_with_word(sheet.rows.front().cells) ? 1 : 0;
  const bool skip_rates = std::ranges::any_of(
      sheet.rows, [&](const BlockRow& row) { return has_rates_between(numbers_of(row.cells, first)); });
  Sheet result{
      .file = sheet.file, .title = sheet.title, .header_line = sheet.rows.front().line, .transposed = true};
  for (const BlockRow& row : sheet.rows) {
    result.headings.push_back(first == 1 ? row.cells.front().text : "");
    if (row.cells.size() != sheet.width())
      sheet.fail(row.line,
                 fmt::format("the row has {} cell(s), but others have {}", row.cells.size(), sheet.width()));
  }
  // A header such as "N=16 N=32" is the row of the grids.
  const std::size_t sign = sheet.headings.back().find('=');
  if (sign != std::string::npos) result.headings.push_back(sheet.headings.back().substr(0, sign));
  for (std::size_t c = first; c < sheet.width(); c += skip_rates ? 2 : 1) {
    BlockRow& grid = result.rows.emplace_back(BlockRow{sheet.rows.front().line});
    for (const BlockRow& row : sheet.rows) grid.cells.push_back(row.cells[c]);
    if (sign != std::string::npos)
      grid.cells.push_back(
          read_cell(without_markup(sheet.headings[c].substr(sheet.headings[c].find('=') + 1))));
  }
  return result;
}

}  // namespace

const Cell& Sheet::at(std::size_t row, std::size_t column) const {
  static const Cell missing;
  return column < rows[row].cells.size() ? rows[row].cells[column] : missing;
}

std::vector<double> Sheet::values(std::size_t column) const {
  std::vector<double> all;
  for (std::size_t row = 0; row < rows.size(); ++row) all.push_back(at(row, column).value());
  return all;
}

std::string Sheet::label(std::size_t column) const {
  if (!headings[column].empty()) return fmt::format("'{:.60}'", headings[column]);
  return fmt::format("{} {}", transposed ? "row" : "column", column + 1);
}

void Sheet::fail(std::size_t line, const std::string& cause) const { TextTable{file}.fail(line, cause); }

Sheet sheet_of(const Block& block, const std::string& file) {
  const Sheet sheet = SheetBuilder(block, file).build();
  return has_row_for_each_quantity(sheet) ? turned(sheet) : sheet;
}

}  // namespace relaxcheck::detail
