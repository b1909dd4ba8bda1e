// Users' files of numbers, as options and as convergence levels.
#pragma once

#include "cli/flags.hpp"
#include "verification/convergence/table.hpp"

namespace relaxcheck::detail {

/// The options with the values of the file that initial-file, or initial, names. A column x orders the cells,
/// and gives the domain unless the options do.
Options with_initial_file(const Options& given);

struct ErrorLevels {
  std::string parameter;
  Levels levels;
};

ErrorLevels read_error_levels(const std::string& path, Precision precision);

}  // namespace relaxcheck::detail
