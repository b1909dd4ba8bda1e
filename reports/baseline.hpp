// Compares a report with an earlier one.
#pragma once

#include "reports/records/report.hpp"

namespace relaxcheck::detail {

/// One line for each verdict that differs, each measured order that moved by more than 0.01, and each result
/// that only one of the two reports has.
std::vector<std::string> changes_since(const Report& baseline, const Report& current);

}  // namespace relaxcheck::detail
