// States that users give, in primitive variables.
#pragma once

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// Throws InputError, naming `what`, unless the primitive state is physical. Returns it in conserved form.
template <class T>
std::vector<T> conserved_state(const Law<T>& law, std::vector<T> state, const std::string& what) {
  if (state.size() != law.components()) {
    throw InputError(what + " has " + std::to_string(state.size()) + " value(s), but the law needs " +
                     std::to_string(law.components()));
  }
  law.to_conserved(state);
  if (const std::string defect = law.defect(state); !defect.empty()) {
    throw InputError(what + " is not physical: " + defect);
  }
  return state;
}

}  // namespace relaxcheck::detail
