// A user's own system, from a formula for each component of its flux. Its waves are the eigenvalues of the
// Jacobian.
#pragma once

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

template <class T>
std::shared_ptr<Law<T>> make_user_system(const LawSpec& spec);

}  // namespace relaxcheck::detail
