// States that users give, in primitive variables.
#pragma once

#include "solver/detail/laws/law.hpp"
#include "solver/detail/settings/remedies.hpp"

namespace relaxcheck::detail {

/// The defect of a state that was given, with the remedy if it is a vacuum, a dry bed or a cold gas.
inline std::string with_vacuum_advice(const std::string& defect) {
  return defect.ends_with(" is 0") ? advised(defect, remedy::allow_vacuum) : defect;
}

/// Throws InputError, naming `what`, unless the state is physical. Returns it in conserved form.
template <class T>
std::vector<T> conserved_state(const Law<T>& law, std::vector<T> state, const std::string& what,
                               bool is_conserved = false) {
  if (state.size() != law.components()) {
    throw InputError(what + " has " + std::to_string(state.size()) + " value(s), but the law needs " +
                     std::to_string(law.components()));
  }
  if (!is_conserved) law.to_conserved(state);
  if (const std::string defect = law.defect(state); !defect.empty()) {
    throw InputError(what + " is not physical: " + with_vacuum_advice(defect));
  }
  return state;
}

}  // namespace relaxcheck::detail
