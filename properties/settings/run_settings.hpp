// A run case, typed out as settings, so that the gate enters the solver where a user does.
#pragma once

#include "properties/cases/run_case.hpp"
#include "verification/settings/problem_settings.hpp"

namespace relaxcheck::detail {

/// For `solve`. Boundaries that vary along a side have no flag, and are given as outflow.
Options solve_options(const RunCase& run);

/// For the public Solver, which takes the data and the end in other ways.
Options library_options(const RunCase& run);

}  // namespace relaxcheck::detail
