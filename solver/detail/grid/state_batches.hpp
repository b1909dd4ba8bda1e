// Visits the states of a row one by one, each with its components side by side.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "solver/detail/schemes/rows.hpp"

namespace relaxcheck::detail {

/// Calls `visit(i, state)` on a copy of each state, until it returns false. Many are copied before the first
/// is read, since reading values together that were just stored singly stalls the processor.
template <class T, class Visit>
void visit_states(const Rows<const T>& row, std::size_t components, std::size_t count, const Visit& visit) {
  const std::size_t batch = std::same_as<T, double> ? 64 : 1;
  std::vector<T> states(batch * components);
  for (std::size_t first = 0; first < count; first += batch) {
    const std::size_t size = std::min(batch, count - first);
    for (std::size_t c = 0; c < components; ++c) {
      for (std::size_t i = 0; i < size; ++i) states[i * components + c] = row[c][first + i];
    }
    for (std::size_t i = 0; i < size; ++i) {
      if (!visit(first + i, std::span(states).subspan(i * components, components))) return;
    }
  }
}

}  // namespace relaxcheck::detail
