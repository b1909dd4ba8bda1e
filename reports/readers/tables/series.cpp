#include "reports/readers/tables/series.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "reports/readers/cells.hpp"
#include "reports/readers/tables/description.hpp"
#include "reports/readers/tables/trends.hpp"
#include "reports/readers/text_table.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

struct RowGroup {
  std::string label;
  std::vector<std::size_t> rows;
};

class SeriesReader {
 public:
  SeriesReader(const Sheet& sheet, const Roles& roles, const TableChoices& choices, TableReading& reading)
      : sheet_(sheet),
        roles_(roles),
        choices_(choices),
        reading_(reading),
        judged_(roles.columns(ColumnRole::value)),
        numbers_{sheet.file} {
    for (const BlockRow& row : sheet.rows) {
      TextRow& text = numbers_.rows.emplace_back(TextRow{row.line});
      for (const Cell& cell : row.cells) text.cells.push_back(cell.text);
      numbers_.require_width(text, sheet.width());
    }
    numbers_.note_decimal_marks();
  }

  void read() {
    std::vector<RowGroup> groups(1, {"", std::vector<std::size_t>(sheet_.rows.size())});
    std::iota(groups[0].rows.begin(), groups[0].rows.end(), std::size_t{0});
    for (std::size_t c = 0; c < sheet_.width(); ++c) {
      if (may_part_series(c)) part_by(c, groups);
    }
    for (const RowGroup& group : groups) {
      for (const RowGroup& run : runs_of(group)) reading_.series.push_back(series_of(run));
    }
  }

 private:
  bool may_part_series(std::size_t c) const {
    const ColumnRole role = roles_.of[c];
    // A polynomial degree is often headed p, as an order is.
    return role == ColumnRole::label || role == ColumnRole::aside || role == ColumnRole::counter ||
           role == ColumnRole::other_grid ||
           (role == ColumnRole::rate && c < judged_.front() && are_whole(sheet_.values(c)));
  }

  std::size_t grids_in(const RowGroup& group) const {
    std::set<std::string> seen;
    for (const std::size_t row : group.rows)
      seen.insert(roles_.grid ? sheet_.at(row, *roles_.grid).text : std::to_string(row));
    return seen.size();
  }

  // A column parts the rows if it is headed as a label or the grids repeat, and it leaves no grid alone.
  void part_by(std::size_t c, std::vector<RowGroup>& groups) const {
    const bool named = roles_.headings[c].meaning == Meaning::label;
    if (!named && std::none_of(groups.begin(), groups.end(),
                               [&](const RowGroup& group) { return grids_in(group) < group.rows.size(); }))
      return;
    std::vector<RowGroup> parted;
    for (const RowGroup& group : groups) {
      std::map<std::string, std::size_t> places;
      std::string key;
      for (const std::size_t row : group.rows) {
        const Cell& cell = sheet_.at(row, c);
        // A label may be written once for all its rows.
        if (!cell.text.empty())
          key = cell.is_number() && !sheet_.headings[c].empty() ? sheet_.headings[c] + ' ' + cell.text
                                                                : cell.text;
        if (places.emplace(key, parted.size()).second)
          parted.push_back({group.label.empty() ? key : group.label + ", " + key});
        parted[places[key]].rows.push_back(row);
      }
    }
    const bool any_alone =
        std::any_of(parted.begin(), parted.end(), [&](const RowGroup& group) { return grids_in(group) < 2; });
    if (parted.size() > groups.size() && !any_alone) groups = std::move(parted);
  }

  static std::string title_above(const BlockRow& row) {
    if (row.above.empty()) return "";
    const std::string& text = row.above.back().source.text;
    return fmt::format("{:.80}", without_markup(replaced(text, {{{&cell_mark, 1}, " "}, {"|", " "}})));
  }

  // A study starts again where its first grid comes again.
  std::vector<RowGroup> runs_of(const RowGroup& group) const {
    std::vector<RowGroup> runs;
    const std::size_t first = group.rows.front();
    for (const std::size_t row : group.rows) {
      const bool restarts = roles_.grid
                                ? sheet_.at(row, *roles_.grid).text == sheet_.at(first, *roles_.grid).text
                                : row == first;
      if (restarts) runs.push_back({title_above(sheet_.rows[row])});
      runs.back().rows.push_back(row);
    }
    if (runs.size() == 1 ||
        std::any_of(runs.begin(), runs.end(), [](const RowGroup& run) { return run.rows.size() < 2; }))
      return {group};
    for (RowGroup& run : runs) {
      if (run.label.empty()) run.label = fmt::format("from line {}", sheet_.rows[run.rows.front()].line);
      if (!group.label.empty()) run.label = group.label + ", " + run.label;
    }
    return runs;
  }

  // A count has no decimals, so a mark before three digits groups thousands, unless every count has one.
  std::string count_in(std::size_t row, std::size_t column) const {
    std::string cell = sheet_.at(row, column).text;
    const auto has_zero_decimals = [&](const TextRow& other) {
      return other.cells[column].ends_with(".000") && may_be_grouped(other.cells[column]);
    };
    if (!may_be_grouped(cell) || (numbers_.line_with_comma == 0 &&
                                  std::all_of(numbers_.rows.begin(), numbers_.rows.end(), has_zero_decimals)))
      return numbers_.number(numbers_.rows[row], column);
    std::erase_if(cell, [](char c) { return c == '.' || c == ',' || c == ' ' || c == '\''; });
    return cell;
  }

  void refuse_text_above(const BlockRow& row, bool starts_run) const {
    for (const TextLine& text : row.above) {
      if (!text.source.comment && (!starts_run || may_be_damaged_row(text, row))) refuse_as_row(sheet_, text);
    }
  }

  bool lacks_values(std::size_t row) const {
    return std::all_of(judged_.begin(), judged_.end(),
                       [&](std::size_t c) { return sheet_.at(row, c).kind == Cell::Kind::blank; });
  }

  // relaxcheck's own tables say so in the order's place, or in a note.
  bool is_called_round_off(std::size_t row, std::size_t column) const {
    const Cells& cells = sheet_.rows[row].cells;
    return row > 0 && !sheet_.at(row, column + 1).is_number() &&
           std::any_of(cells.begin() + static_cast<std::ptrdiff_t>(column), cells.end(),
                       [](const Cell& cell) { return cell.text.starts_with("round-off"); });
  }

  ReadSeries series_of(const RowGroup& run) const {
    ReadSeries series{run.label, roles_.kind, 1, names_of_values(sheet_, roles_)};
    if (roles_.grid && sheet_.at(0, *roles_.grid).further_axes.empty())
      series.axes_counted = choices_.dimensions.value_or(1);
    series.floors.resize(judged_.size());
    std::vector<double> floors(judged_.size());
    for (const std::size_t row : run.rows) {
      const TextRow& text = numbers_.rows[row];
      refuse_text_above(sheet_.rows[row], row == run.rows.front());
      const bool dashed = lacks_values(row) && sheet_.at(row, judged_.front()).text.starts_with('-');
      if (dashed && row == run.rows.front()) {
        reading_.doubts.push_back(
            {fmt::format("line {} is passed over, since it has a dash for every value", text.line)});
        continue;
      }
      ReadSeries::Row& read = series.rows.emplace_back(ReadSeries::Row{text.line});
      if (roles_.count) read.cells = count_in(row, *roles_.count);
      read.grid = !roles_.grid                  ? std::to_string(series.rows.size() - 1)
                  : roles_.grid == roles_.count ? read.cells
                                                : numbers_.number(text, *roles_.grid);
      series.self_convergence =
          row == run.rows.back() && lacks_values(row) && sheet_.of_differences && !choices_.functional;
      for (std::size_t n = 0; n < judged_.size() && !series.self_convergence; ++n) {
        const bool ended = sheet_.at(row, judged_[n]).kind == Cell::Kind::blank && series.rows.size() > 2 &&
                           !lacks_values(row) && !choices_.functional;
        read.values.push_back(ended ? "" : numbers_.number(text, judged_[n]));
        if (ended) continue;
        if (!is_called_round_off(row, judged_[n]) || sheet_.at(row, judged_[n]).value() <= floors[n])
          continue;
        floors[n] = sheet_.at(row, judged_[n]).value();
        series.floors[n] = read.values.back();
      }
    }
    return series;
  }

  const Sheet& sheet_;
  const Roles& roles_;
  const TableChoices& choices_;
  TableReading& reading_;
  std::vector<std::size_t> judged_;
  TextTable numbers_;
};

}  // namespace

bool may_be_damaged_row(const TextLine& line, const BlockRow& beside) {
  const std::string& text = line.source.text;
  const std::size_t start = text.find_first_not_of(" \t\"+-.|");
  const std::size_t numbers = count_of(line.cells, Cell::Kind::number);
  const bool led_by_digit =
      start != std::string::npos && std::isdigit(static_cast<unsigned char>(text[start])) != 0;
  if (line.cells.empty() || is_summary(line.cells)) return false;
  const bool same_label =
      starts_with_word(line.cells) && line.cells.front().text == beside.cells.front().text;
  const bool same_shape = numbers > 0 && line.cells.size() == beside.cells.size() &&
                          (line.cells.front().to == 0 || 2 * numbers >= line.cells.size());
  return same_label || same_shape ||
         (led_by_digit ? numbers > 0 || line.cells.size() > 1
                       : numbers > 1 && 2 * numbers > line.cells.size());
}

void refuse_as_row(const Sheet& sheet, const TextLine& line) {
  sheet.fail(line.source.number,
             fmt::format("'{:.60}' is not a row of numbers; mend it, or start it with # to leave it out",
                         replaced(line.source.text, {{{&cell_mark, 1}, " "}})));
}

void read_series(const Sheet& sheet, const Roles& roles, const TableChoices& choices, TableReading& reading) {
  SeriesReader(sheet, roles, choices, reading).read();
}

}  // namespace relaxcheck::detail
