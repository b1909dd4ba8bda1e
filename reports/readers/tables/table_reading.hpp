// What a user says of a table, and what was read from it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace relaxcheck::detail {

/// What the column that tells the grids apart holds. In order of preference, where a table has several.
enum class GridKind { h, cells, dt, epsilon, unknowns, level };

/// Whether a finer grid has a smaller value.
constexpr bool is_a_width(GridKind kind) {
  return kind == GridKind::h || kind == GridKind::dt || kind == GridKind::epsilon;
}

inline constexpr std::array grid_kind_names{"h", "cells", "dt", "epsilon", "unknowns", "level"};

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

  template <class Member, class Value>
  TableChoices with(Member TableChoices::*member, const Value& value) const {
    TableChoices changed = *this;
    changed.*member = value;
    return changed;
  }
};

/// A warning. For a guess, `others` are the choices that give the other readings.
struct Doubt {
  std::string text;
  std::vector<TableChoices> others;
};

/// One run of grids. Numbers are text, with a decimal point.
struct ReadSeries {
  struct Row {
    std::size_t line = 0;
    std::string grid;                 // the value of the grid column; the row's place if there is none
    std::string cells;                // empty if the table has no count
    std::vector<std::string> values;  // empty where a column has ended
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
  std::vector<Doubt> doubts;
};

}  // namespace relaxcheck::detail
