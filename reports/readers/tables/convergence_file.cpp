#include "reports/readers/tables/convergence_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <span>

#include "reports/files.hpp"
#include "reports/readers/tables/description.hpp"
#include "reports/readers/tables/series.hpp"
#include "reports/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

struct FoundTable {
  Sheet sheet;
  std::optional<TextLine> below;
  int likeness = 0;
};

std::string lines_of_sheet(const Sheet& sheet) {
  return fmt::format("lines {} to {}", sheet.rows.front().line, sheet.rows.back().line);
}

// The blocks that look most like convergence tables.
std::vector<FoundTable> find_tables(const std::string& text, const std::string& file, TableReading& reading) {
  std::vector<SourceLine> lines = source_lines(text);
  const bool of_differences = text.find("Self-convergence in") != std::string::npos ||
                              text.find(",richardson,gci,series") != std::string::npos;
  std::vector<FoundTable> found;
  const auto add = [&](const Block& block) {
    const auto too_wide = [](const BlockRow& row) { return row.cells.size() > most_table_columns; };
    if (block.rows.size() > most_table_rows || std::any_of(block.rows.begin(), block.rows.end(), too_wide)) {
      return reading.doubts.push_back(
          {fmt::format("the numbers from line {} are passed over: a table has at most {} rows and {} columns",
                       block.rows.front().line, most_table_rows, most_table_columns)});
    }
    Sheet sheet = sheet_of(block, file);
    sheet.of_differences = of_differences;
    const int likeness = 2 * likeness_to_table(sheet) + (sheet.rows.size() > 1 && sheet.width() > 1 ? 1 : 0);
    found.push_back({std::move(sheet), block.below, likeness});
  };
  for (const Block& block : find_blocks(lines)) add(block);
  const auto likest = [&] {
    return found.empty() ? 0 : std::ranges::max(found, {}, &FoundTable::likeness).likeness;
  };
  if (likest() < 3) {
    if (likest() > 0) std::erase_if(lines, [](const SourceLine& line) { return line.comment; });
    const std::optional<Block> labelled = block_of_labelled_values(lines);
    if (labelled && (likest() == 0 || labelled->rows.front().cells.size() > 1)) add(*labelled);
  }
  if (found.empty())
    throw FileError(
        file + (reading.doubts.empty() ? " holds no rows of numbers" : ": " + reading.doubts.front().text));
  const int best = likest();
  std::vector<std::string> passed_over;
  std::erase_if(found, [&](const FoundTable& table) {
    const bool own_estimates = !table.sheet.headings.empty() && table.sheet.headings.back() == "GCI";
    if (table.likeness < best && table.likeness > 0 && table.sheet.width() > 1 && !own_estimates)
      passed_over.push_back(lines_of_sheet(table.sheet));
    return table.likeness < best;
  });
  if (!passed_over.empty())
    reading.doubts.push_back(
        {fmt::format("{:.100} are passed over, since they do not look like a convergence table",
                     fmt::format("{}", fmt::join(passed_over, ", ")))});
  return found;
}

void read_found_table(const FoundTable& table, const TableChoices& choices, const std::string& name,
                      TableReading& reading) {
  const Sheet& sheet = table.sheet;
  if (table.below && may_be_damaged_row(*table.below, sheet.rows.back())) refuse_as_row(sheet, *table.below);
  const Roles roles = roles_of(sheet, choices);
  const std::size_t known = reading.series.size();
  read_series(sheet, roles, choices, reading);
  const std::size_t added = reading.series.size() - known;
  for (ReadSeries& series : std::span(reading.series).subspan(known))
    series.label = name.empty() || series.label.empty() ? name + series.label : name + ", " + series.label;
  reading.roles.push_back(fmt::format("Table: {} of {}{}{}{}.", lines_of_sheet(sheet), sheet.file,
                                      name.empty() ? "" : " (" + name + ')',
                                      sheet.transposed ? ", with a row for each quantity" : "",
                                      added > 1 ? fmt::format(", as {} series", added) : ""));
  for (const std::string& line : describe_roles(sheet, roles, choices)) reading.roles.push_back(line);
  std::ranges::copy(roles.doubts, std::back_inserter(reading.doubts));
  std::ranges::move(doubts_about_grid(sheet, roles, choices), std::back_inserter(reading.doubts));
  if (table.below && name.empty() && count_of(table.below->cells, Cell::Kind::word) > 0 &&
      !is_summary(table.below->cells))
    reading.doubts.push_back(
        {fmt::format("line {} is passed over, since it is no row of numbers", table.below->source.number)});
}

// A table for each norm, with the same columns, is a series for each column.
void gather_norms(std::vector<ReadSeries>& all) {
  const auto same_grid = [](const ReadSeries::Row& a, const ReadSeries::Row& b) {
    return a.grid == b.grid && a.values.size() == b.values.size();
  };
  std::vector<std::string> norms;
  for (const ReadSeries& series : all) {
    const std::string norm = read_heading(series.label).norm;
    if (norm.empty() || std::count(norms.begin(), norms.end(), norm) > 0 ||
        series.names != all.front().names || !std::ranges::equal(series.rows, all.front().rows, same_grid))
      return;
    norms.push_back(norm);
  }
  if (norms.size() < 2) return;
  std::vector<ReadSeries> gathered;
  for (std::size_t column = 0; column < all.front().names.size(); ++column) {
    ReadSeries& series = gathered.emplace_back(all.front());
    series.label = series.names[column];
    series.names = norms;
    series.floors.clear();
    for (ReadSeries::Row& row : series.rows) row.values.clear();
    for (const ReadSeries& of_norm : all) {
      series.floors.push_back(of_norm.floors[column]);
      for (std::size_t i = 0; i < series.rows.size(); ++i) {
        if (!of_norm.rows[i].values.empty()) series.rows[i].values.push_back(of_norm.rows[i].values[column]);
      }
    }
  }
  all = std::move(gathered);
}

// The usual norms first and in their usual order, whatever the file's.
void order_norms(ReadSeries& series) {
  for (const char* norm : {"linf", "l2", "l1"}) {
    const auto place = std::find(series.names.begin(), series.names.end(), norm) - series.names.begin();
    if (place == std::ssize(series.names)) continue;
    const auto bring_forward = [place](std::vector<std::string>& list) {
      if (!list.empty()) std::rotate(list.begin(), list.begin() + place, list.begin() + place + 1);
    };
    bring_forward(series.names);
    bring_forward(series.floors);
    for (ReadSeries::Row& row : series.rows) bring_forward(row.values);
  }
}

}  // namespace

TableReading read_convergence_table(const std::string& text, const std::string& file,
                                    const TableChoices& choices) {
  TableReading reading;
  std::vector<FoundTable> tables = find_tables(text, file, reading);
  if (choices.table) {
    if (*choices.table > tables.size())
      throw FileError(
          fmt::format("{} has {} table(s), and no table {}", file, tables.size(), *choices.table));
    tables = {FoundTable(tables[*choices.table - 1])};
  }
  for (std::size_t n = 0; n < tables.size(); ++n) {
    const std::string& title = tables[n].sheet.title;
    const bool own_title = !title.empty() && std::ranges::count(tables, title, [](const FoundTable& table) {
                                               return table.sheet.title;
                                             }) == 1;
    try {
      read_found_table(tables[n], choices.with(&TableChoices::table, choices.table.value_or(n + 1)),
                       tables.size() == 1 ? ""
                       : own_title        ? title
                                   : fmt::format("table {}{}{}", n + 1, title.empty() ? "" : ", ", title),
                       reading);
    } catch (const FileError& error) {
      if (tables.size() == 1) throw;
      throw FileError(fmt::format("{}. That is table {} of {}; {}", error.what(), n + 1, tables.size(),
                                  remedy::choose_a_table));
    }
  }
  gather_norms(reading.series);
  for (ReadSeries& series : reading.series) order_norms(series);
  return reading;
}

}  // namespace relaxcheck::detail
