// What a user says of a table, and what was read from it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/readers/tables/grid_kind.hpp"

namespace relaxcheck::detail {

/// A column is named by its heading, or by its number from 1.
struct TableChoices {
  /// Whether the columns hold the values of a result, and not errors.
  bool functional = false;
  std::optional<std::size_t> table;  // from 1
  std::optional<std::string> grid_column;
  std::optional<GridKind> grid_kind;
  std::vector<std::string> columns;
  /// If given, a count is of all the cells of a grid with so many axes.
  std::optional<std::size_t> dimensions;
  /// Of the refinement from one row or level to the next, as typed.
  std::optional<std::string> ratio;
};

/// One run of grids. Numbers are text, with a decimal point.
struct ReadSeries {
  struct Row {
    std::size_t line = 0;
    std::string grid;   // the value of the grid column; the row's place if there is none
    std::string cells;  // empty if the table has no count
    std::vector<std::string> values;
  };

  std::string label;
  GridKind kind = GridKind::cells;
  /// The number of axes that a count of cells or unknowns covers.
  std::size_t axes_counted = 1;
  /// l1, l2 and linf for columns headed so, and the file's own heading for others.
  std::vector<std::string> names;
  std::vector<Row> rows;
  /// For each column, the largest value that the table itself calls round-off; empty if there is none.
  std::vector<std::string> floors;
  /// Whether each row is its difference from the next grid, and the last row has no values.
  bool self_convergence = false;
};

struct TableReading {
  std::vector<ReadSeries> series;
  /// The role of each column, in words.
  std::vector<std::string> roles;
  std::vector<std::string> warnings;
};

}  // namespace relaxcheck::detail
