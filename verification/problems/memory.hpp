// Whether a problem fits in memory.
#pragma once

#include "verification/problems/problem_spec.hpp"

namespace relaxcheck::detail {

/// Throws InputError if a run would not fit.
void require_memory(const ProblemSpec& spec, std::size_t components, Precision precision);

}  // namespace relaxcheck::detail
