// The one rule for a guess about a user's file: it may not decide the verdict.
#pragma once

#include <functional>

#include "reports/records/convergence.hpp"

namespace relaxcheck::detail {

bool passes(const Convergence& convergence);

/// Throws InputError with `doubt`, which names the flag that settles it, if the study under another reading
/// has the other verdict. A reading that the files refuse is none.
void require_same_verdict(const Convergence& first, const std::function<Convergence()>& second,
                          const std::string& doubt);

}  // namespace relaxcheck::detail
