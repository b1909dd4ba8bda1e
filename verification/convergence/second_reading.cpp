#include "verification/convergence/second_reading.hpp"

#include <algorithm>
#include <relaxcheck/scalars.hpp>

namespace relaxcheck::detail {

bool passes(const Convergence& convergence) {
  return std::ranges::all_of(convergence.checks(), [](const auto& check) { return check.second.pass; });
}

void require_same_verdict(const Convergence& first, const std::function<Convergence()>& second,
                          const std::string& doubt) {
  if (first.checks().empty()) return;
  try {
    if (passes(second()) == passes(first)) return;
  } catch (const std::invalid_argument&) {
    return;
  }
  throw InputError(std::string("the gate ") + (passes(first) ? "passes" : "fails") +
                   " as the input is read, and " + (passes(first) ? "fails" : "passes") +
                   " on a second reading: " + doubt);
}

}  // namespace relaxcheck::detail
