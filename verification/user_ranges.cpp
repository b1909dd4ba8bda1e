#include "verification/user_ranges.hpp"

#include <random>

#include "solver/detail/grid/domain.hpp"
#include "solver/detail/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/limit_system.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

Span natural_range(const std::string& flux) {
  const std::string name = lower_case(flux);
  return name == "traffic" || name == "buckley-leverett" ? Span{0, 1} : Span{-2, 2};
}

Columns<double> states_within(const std::vector<Span>& ranges) {
  std::minstd_rand choices;  // the same on every machine
  Columns<double> states(256);
  for (std::size_t n = 0; n < states.size(); ++n) {
    for (const Span& range : ranges) {
      const auto eighths = static_cast<long>(n == 0       ? 4
                                             : n % 2 == 0 ? 8 * (choices() / 16 % 2)
                                                          : choices() % 9);
      states[n].push_back(checked_double(range[0] + (range[1] - range[0]) * ratio(eighths, 8)));
    }
  }
  return states;
}

std::string defect_within(const LawSpec& law, const std::vector<Span>& ranges) {
  const auto system = make_law<double>(law);
  for (const std::vector<double>& state : states_within(ranges)) {
    if (std::string defect = system->defect(state); !defect.empty()) return defect;
  }
  if (law.equilibrium.empty()) return "";
  const EquilibriumCheck check(law);
  for (const std::vector<double>& state : states_within(ranges)) {
    if (std::string defect = check.mismatch(state); !defect.empty()) return defect;
    if (const std::string defect = check.instability(state); !defect.empty())
      return "the subcharacteristic condition fails: " + defect;
  }
  return "";
}

double fastest_within(const LawSpec& law, const std::vector<Span>& ranges) {
  const Columns<double> states = states_within(ranges);
  Columns<double> fields(ranges.size());
  for (std::size_t n = 0; n < states.size() * fields.size(); ++n)
    fields[n % fields.size()].push_back(states[n / fields.size()][n % fields.size()]);
  return fastest_in_cells(law, fields)[0];
}

bool is_hyperbolic_within(const LawSpec& law, const std::vector<Span>& ranges) {
  const auto system = make_law<double>(law);
  return std::ranges::none_of(states_within(ranges), [&](const std::vector<double>& state) {
    bool complex = false;
    for (std::size_t axis = 0; axis < law.dimensions; ++axis)
      complex = complex || system->complex_wave(axis, state);
    return complex;
  });
}

// The first variable is often a density, and the last an energy.
std::vector<Span> usual_ranges(const LawSpec& law) {
  std::vector<Span> fallback;
  std::string first_defect;
  for (const auto& [first, between, last] : std::vector<std::array<long, 3>>{
           {1, 0, 0}, {1, 0, 2}, {1, 1, 1}, {0, 0, 1}, {0, 0, 0}, {2, 2, 2}, {1, 0, 8}}) {
    std::vector<Span> ranges;
    for (std::size_t c = 0; c < law.variables.size(); ++c) {
      const long middle = c == 0 ? first : c + 1 == law.variables.size() ? last : between;
      ranges.push_back({middle - ratio(1, 4), middle + ratio(1, 4)});
    }
    const std::string defect = defect_within(law, ranges);
    if (first_defect.empty()) first_defect = defect;
    if (!defect.empty()) continue;
    if (is_hyperbolic_within(law, ranges)) return ranges;
    if (fallback.empty()) fallback = ranges;
  }
  if (fallback.empty())
    throw InputError(advised(law.source.empty() && law.admissible.empty()
                                 ? "the flux has no value at the usual states"
                                 : "at the usual states, " + first_defect,
                             remedy::choose_range));
  return fallback;
}

}  // namespace relaxcheck::detail
