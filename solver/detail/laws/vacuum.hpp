// A fluid whose cells may be empty or cold.
#pragma once

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// Where no cell is empty or cold, it gives the same bits as `plain`.
template <class T>
std::shared_ptr<Law<T>> with_vacuum(std::shared_ptr<const Law<T>> plain, const LawSpec& spec);

}  // namespace relaxcheck::detail
