#pragma once

#include "properties/claim.hpp"

namespace relaxcheck::detail {

/// Judges a stored counterexample again, hypotheses included, in the precision that confirmed it. One from a
/// user's own scheme is judged on `subject` if that has a scheme, and otherwise on the answers stored with
/// it.
Result replay(const Counterexample& stored, Subject subject);

}  // namespace relaxcheck::detail
