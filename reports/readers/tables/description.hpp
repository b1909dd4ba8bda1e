// Telling the user how a table was read, and where another reading would give other orders.
#pragma once

#include "reports/readers/tables/roles.hpp"

namespace relaxcheck::detail {

/// A name for each column that is judged; no two are the same.
std::vector<std::string> names_of_values(const Sheet& sheet, const Roles& roles);

/// A line for each role that some column has.
std::vector<std::string> describe_roles(const Sheet& sheet, const Roles& roles, const TableChoices& choices);

/// Each names the setting that settles it.
std::vector<Doubt> doubts_about_grid(const Sheet& sheet, const Roles& roles, const TableChoices& choices);

}  // namespace relaxcheck::detail
