#include "reports/readers/error_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "reports/readers/cells.hpp"
#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {
namespace {

// What a heading stands for: cells, h, dt, epsilon, l1, l2, linf, "derived", or nothing known.
std::string role_of(std::string heading) {
  static const std::map<std::string, std::string> roles{
      {"n", "cells"},        {"nx", "cells"},        {"cells", "cells"},      {"ncells", "cells"},
      {"numcells", "cells"}, {"points", "cells"},    {"resolution", "cells"}, {"h", "h"},
      {"dx", "h"},           {"deltax", "h"},        {"meshsize", "h"},       {"dt", "dt"},
      {"deltat", "dt"},      {"epsilon", "epsilon"}, {"eps", "epsilon"},      {"l1", "l1"},
      {"l2", "l2"},          {"linf", "linf"},       {"linfty", "linf"},      {"linfinity", "linf"},
      {"loo", "linf"},       {"lmax", "linf"},       {"max", "linf"}};
  for (const std::string_view word :
       {"order", "eoc", "ratio", "richardson", "gci", "time", "seconds", "cpu", "steps"}) {
    if (heading.find(word) != std::string::npos) return "derived";
  }
  if (heading == "p" || heading.starts_with("rate") || heading.ends_with("rate")) return "derived";
  for (const std::string_view word : {"errors", "error", "err", "norm"}) {
    if (const std::size_t at = heading.find(word); at != std::string::npos) heading.erase(at, word.size());
  }
  const auto role = roles.find(heading);
  return role == roles.end() ? "" : role->second;
}

bool is_grid_role(const std::string& role) {
  return role == "cells" || role == "h" || role == "dt" || role == "epsilon";
}

void invent_header(TextTable& table) {
  const TextRow& first = table.rows.front();
  if (first.cells.size() != 2) {
    table.fail(first.line, "with no header the columns are ambiguous; add a row such as: N, L1, L2, Linf");
  }
  const bool whole = std::all_of(table.rows.begin(), table.rows.end(), [](const TextRow& row) {
    return row.cells.front().find_first_not_of("0123456789") == std::string::npos;
  });
  table.header = {first.line, {whole ? "N" : "h", "error"}};
}

// A count has no decimals, so a mark before three digits groups thousands, unless every count has one.
std::string count_in(const TextTable& table, const TextRow& row, std::size_t column) {
  std::string cell = column < row.cells.size() ? row.cells[column] : "";
  if (!may_be_grouped(cell)) return table.number(row, column);
  if (std::all_of(table.rows.begin(), table.rows.end(), [&](const TextRow& other) {
        return column < other.cells.size() && other.cells[column].ends_with("000") &&
               may_be_grouped(other.cells[column]);
      })) {
    if (cell.size() > 4 && cell[cell.size() - 4] == '.' && table.line_with_comma == 0)
      return table.number(row, column);
  }
  std::erase_if(cell, [](char c) { return c == '.' || c == ',' || c == ' ' || c == '\''; });
  return cell;
}

struct ErrorColumns {
  std::map<std::string, std::size_t> grid;
  std::vector<std::size_t> errors;
  std::vector<std::size_t> derived;
};

ErrorColumns classify_columns(const TextTable& table, ErrorFile& file) {
  ErrorColumns columns;
  for (std::size_t c = 0; c < table.header.cells.size(); ++c) {
    const std::string& heading = table.header.cells[c];
    const std::string role = role_of(plain_heading(heading));
    const bool numeric = std::any_of(table.rows.begin(), table.rows.end(), [&](const TextRow& row) {
      return c < row.cells.size() && (is_number_cell(row.cells[c]) || is_failed_number(row.cells[c]));
    });
    const std::string name = role.empty() ? heading : role;
    if (role == "derived" || (role.empty() && (!numeric || heading.empty()))) {
      columns.derived.push_back(c);
    } else if (columns.grid.contains(name) ||
               std::find(file.norms.begin(), file.norms.end(), name) != file.norms.end()) {
      table.fail(table.header.line, fmt::format("two columns stand for '{}'; keep one", name));
    } else if (is_grid_role(role)) {
      columns.grid[role] = c;
    } else {
      columns.errors.push_back(c);
      file.norms.push_back(name);
    }
  }
  // The usual norms first and in their usual order, whatever the file's.
  for (const char* norm : {"linf", "l2", "l1"}) {
    const auto place = std::find(file.norms.begin(), file.norms.end(), norm) - file.norms.begin();
    if (static_cast<std::size_t>(place) == file.norms.size()) continue;
    std::rotate(file.norms.begin(), file.norms.begin() + place, file.norms.begin() + place + 1);
    std::rotate(columns.errors.begin(), columns.errors.begin() + place, columns.errors.begin() + place + 1);
  }
  if (columns.grid.empty() || columns.errors.empty()) {
    table.fail(table.header.line,
               fmt::format("the header '{:.80}' needs a column N or h, and a column of errors",
                           fmt::format("{}", fmt::join(table.header.cells, ", "))));
  }
  return columns;
}

// The first of h, dt and epsilon that changes from row to row, unless N changes and h does not.
std::optional<std::size_t> step_column(const TextTable& table, const ErrorColumns& columns, ErrorFile& file) {
  for (const std::string role : {"h", "cells", "dt", "epsilon"}) {
    const auto column = columns.grid.find(role);
    if (column == columns.grid.end()) continue;
    const std::size_t c = column->second;
    const bool changes = std::any_of(table.rows.begin(), table.rows.end(), [&](const TextRow& row) {
      return row.cells[c] != table.rows.front().cells[c];
    });
    if (!changes && columns.grid.size() > 1) continue;
    if (role == "cells") return std::nullopt;
    file.parameter = role;
    return c;
  }
  return columns.grid.contains("cells") ? std::nullopt : std::optional(columns.grid.begin()->second);
}

}  // namespace

ErrorFile read_error_file(const std::filesystem::path& path) {
  TextTable table =
      read_table(path, [](const std::string& heading) { return is_grid_role(role_of(heading)); });
  if (table.header.cells.empty()) invent_header(table);
  ErrorFile file;
  file.notes = table.notes;
  const ErrorColumns columns = classify_columns(table, file);
  const std::size_t width = table.header.cells.size();
  for (TextRow& row : table.rows) {
    // The coarsest grid has no orders: between blanks they leave no trace, and at the end no separator.
    if (row.cells.size() + columns.derived.size() == width) {
      for (const std::size_t c : columns.derived)
        row.cells.emplace(row.cells.begin() + static_cast<std::ptrdiff_t>(c));
    }
    while (std::find(columns.derived.begin(), columns.derived.end(), row.cells.size()) !=
           columns.derived.end()) {
      row.cells.emplace_back();
    }
    table.require_width(row, width);
  }
  const std::optional<std::size_t> step = step_column(table, columns, file);
  for (const TextRow& row : table.rows) {
    ErrorFile::Row& read = file.rows.emplace_back();
    read.line = row.line;
    if (columns.grid.contains("cells")) read.cells = count_in(table, row, columns.grid.at("cells"));
    if (step) read.step = table.number(row, *step);
    for (const std::size_t c : columns.errors) read.errors.push_back(table.number(row, c));
  }
  return file;
}

}  // namespace relaxcheck::detail
