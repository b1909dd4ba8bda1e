// The role of each column, from its heading, its values and what the user said.
#pragma once

#include "reports/readers/tables/headings.hpp"
#include "reports/readers/tables/sheet.hpp"

namespace relaxcheck::detail {

/// `value` is an error or a functional: what is judged.
enum class ColumnRole { value, grid, other_grid, rate, counter, label, constant, zero, aside, empty };

struct Roles {
  std::vector<Heading> headings;
  std::vector<ColumnRole> of;
  /// None if the rows are refined in a given ratio.
  std::optional<std::size_t> grid;
  GridKind kind = GridKind::level;
  /// The column that counts cells, if any does.
  std::optional<std::size_t> count;
  std::vector<Doubt> doubts;

  std::vector<std::size_t> columns(ColumnRole role) const;
};

/// Throws FileError where the table can be read in two ways, or in none.
Roles roles_of(const Sheet& sheet, const TableChoices& choices);

/// 2 if its headings are those of a convergence table, 1 if some are, and otherwise 0.
int likeness_to_table(const Sheet& sheet);

}  // namespace relaxcheck::detail
