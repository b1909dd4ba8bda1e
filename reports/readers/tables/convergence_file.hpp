// A user's table of errors or results against the grid. docs/input-files.md lists the forms.
#pragma once

#include "reports/readers/tables/table_reading.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t most_table_rows = 10000;
inline constexpr std::size_t most_table_columns = 1000;

/// Throws FileError, with the line and the cause.

TableReading read_convergence_table(const std::string& text, const std::string& file,
                                    const TableChoices& choices);

}  // namespace relaxcheck::detail
