// What the commands that test one scheme share.
#pragma once

#include "cli/command.hpp"

namespace relaxcheck::detail {

/// The options with the flux of their named problem.
Options with_problem_flux(const Options& options);
std::string required_property(const Options& options);
/// How a report's subject begins.
std::string scheme_name(const Options& options);

Declaration cell_width_flag();
Declaration problem_flux_flag();

}  // namespace relaxcheck::detail
