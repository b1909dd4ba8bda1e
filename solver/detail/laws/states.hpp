// States that users give, and what a law makes of whole fields.
#pragma once

#include "solver/detail/grid/domain.hpp"
#include "solver/detail/laws/source.hpp"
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

/// By axis and then by component. Any fields after the law's own are passed over. A flux that
/// depends on the position needs the `centres` of the cells, by axis.
template <class T>
Columns<T> fluxes_of(const Law<T>& law, std::size_t dimensions, const Columns<T>& fields,
                     const Columns<T>& centres = {}) {
  const std::size_t components = law.components();
  Columns<T> fluxes(dimensions * components, fields.front());
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    Rows<const T> from{};
    Rows<T> to{};
    for (std::size_t c = 0; c < components; ++c)
      std::tie(from[c], to[c]) = std::pair(fields[c].data(), fluxes[axis * components + c].data());
    for (std::size_t n = 0; n < law.coordinates(); ++n) from.at(components + n) = centres.at(n).data();
    law.flux(axis, from, to, fields.front().size(), nullptr);
  }
  return fluxes;
}

/// The law's source in each cell, by component; zeros if it has none. It must not be stiff.
template <class T>
Columns<T> sources_of(const Law<T>& law, const Columns<T>& fields, const Columns<T>& centres, const T& time) {
  const std::vector<T> zeros(fields.front().size(), T(0));
  const std::vector<T> times(zeros.size(), time);
  Columns<T> rates(law.components(), zeros);
  std::array<const T*, source_arguments> arguments{zeros.data(), zeros.data(), zeros.data(), zeros.data(),
                                                   times.data()};
  for (std::size_t axis = 0; axis < centres.size(); ++axis) arguments.at(1 + axis) = centres[axis].data();
  Rows<const T> from{};
  Rows<T> to{};
  for (std::size_t c = 0; c < rates.size(); ++c)
    std::tie(from[c], to[c]) = std::pair(fields[c].data(), rates[c].data());
  if (law.source) law.source->evaluate(from, arguments, to, zeros.size());
  return rates;
}

template <class T>
void equilibrate(const Source<T>& source, Columns<T>& fields) {
  std::vector<T> state(fields.size());
  for (std::size_t n = 0; n < fields.front().size(); ++n) {
    for (std::size_t c = 0; c < state.size(); ++c) state[c] = fields[c][n];
    source.equilibrate(state);
    for (std::size_t c = 0; c < state.size(); ++c) fields[c][n] = state[c];
  }
}

}  // namespace relaxcheck::detail
