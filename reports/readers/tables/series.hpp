// Cutting a table into its runs of grids, and reading their numbers.
#pragma once

#include "reports/readers/tables/roles.hpp"

namespace relaxcheck::detail {

/// Whether a line of text beside a row may be a row that has lost a number.
bool may_be_damaged_row(const TextLine& line, const BlockRow& beside);
[[noreturn]] void refuse_as_row(const Sheet& sheet, const TextLine& line);

/// Adds the sheet's series to the reading. Throws FileError for a damaged row.
void read_series(const Sheet& sheet, const Roles& roles, const TableChoices& choices, TableReading& reading);

}  // namespace relaxcheck::detail
