#include "verification/manufactured/default_solution.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/law_terms.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/fluid_units.hpp"

namespace relaxcheck::detail {
namespace {

struct Swing {
  Exact mean;
  Exact amplitude;
};

std::vector<Swing> swings_of(const LawSpec& law, const SolutionDesign& design) {
  std::vector<Swing> all;
  for (const auto& [low, high] : design.ranges) {
    const Exact width = high - low;
    all.push_back(law.components() == 1 ? Swing{high - width / 4, width / 8}
                                        : Swing{high - width * ratio(3, 8), width / 4});
  }
  if (law.has_momentum()) {
    const Fluid fluid = law.fluid();
    const std::array flows{ratio(1, 2), ratio(-3, 10), ratio(1, 5)};
    all = {{1, ratio(1, 5)}};
    for (std::size_t axis = 0; axis < law.dimensions; ++axis)
      all.push_back({velocity_unit(fluid) * flows.at(axis), velocity_unit(fluid) / 10});
    if (fluid.has_energy()) all.push_back({pressure_at(fluid, 1), pressure_unit(fluid) / 4});
  }
  for (std::size_t c = 0; c < design.held.size(); ++c) {
    all[c].mean = design.held[c];
    const bool positive = law.has_momentum() && (c == 0 || c > law.dimensions);
    if (positive) all[c].amplitude = (all[c].mean + (c == 0 ? Exact(0) : law.fluid().p_infinity)) / 8;
  }
  for (std::size_t n = 0; n < 2 * law.dimensions; ++n) {
    if (design.sides[n / 2][n % 2] != BoundaryKind::reflecting) continue;
    for (std::size_t axis = 0; axis < law.dimensions; ++axis) {
      if (axis != n / 2 && !design.curved) continue;
      for (const std::size_t c : law.reversed_by(axis))
        all[c] = {0, design.coordinates[n / 2].empty() ? Exact(0) : all[c].amplitude};
    }
  }
  return all;
}

// Such as "+2*t", or nothing for a factor of 0.
std::string term(const Exact& factor, const std::string& of) {
  if (factor == 0) return "";
  return (factor < 0 ? "-" : "+") + (of.empty()         ? to_text(abs(factor))
                                     : abs(factor) == 1 ? of
                                                        : to_text(abs(factor)) + '*' + of);
}

std::string wave(const SolutionDesign& design, std::size_t component, const Exact& frequency) {
  std::vector<std::string> factors;
  for (std::size_t axis = 0; axis < design.coordinates.size(); ++axis) {
    if (design.coordinates[axis].empty()) continue;
    const long pace = std::array{-3L, 2L, -1L}.at((component + axis) % 3);
    factors.push_back("sin(2*pi*" + design.coordinates[axis] + term(design.phase + component + 4 * axis, "") +
                      term(frequency * pace, "t") + ')');
  }
  return joined(factors, "*");
}

// Factors that vanish on the sides of these kinds.
std::string envelope(const SolutionDesign& design, std::initializer_list<BoundaryKind> kinds) {
  std::string text;
  for (std::size_t axis = 0; axis < design.coordinates.size(); ++axis) {
    const bool low = std::ranges::count(kinds, design.sides[axis][0]) > 0;
    const bool high = std::ranges::count(kinds, design.sides[axis][1]) > 0;
    if ((low || high) && !design.coordinates[axis].empty())
      text += std::string(low ? "*sin(pi*" : "*cos(pi*") + design.coordinates[axis] +
              (low && high ? ")^" : "/2)^") + std::to_string(design.flatness);
  }
  return text;
}

std::string variation(const SolutionDesign& design, std::size_t component) {
  using enum BoundaryKind;
  const std::string moving = wave(design, component, design.frequency);
  if (!design.held.empty()) return moving + envelope(design, {outflow, reflecting, dirichlet});
  const std::string inner = design.steady_sides && design.frequency != 0 ? envelope(design, {dirichlet}) : "";
  return (inner.empty() ? moving : '(' + wave(design, component + 2, 0) + '+' + moving + inner + ")/2") +
         envelope(design, {outflow, reflecting});
}

}  // namespace

std::vector<std::string> default_solution(const LawSpec& law, const SolutionDesign& design) {
  std::vector<std::string> texts;
  std::vector<std::string> bracketed;
  for (const auto& [mean, amplitude] : swings_of(law, design)) {
    const std::string swing = term(amplitude, variation(design, design.one_shape ? 0 : texts.size()));
    bracketed.push_back(
        '(' + texts.emplace_back(mean == 0 && amplitude > 0 ? swing.substr(1) : to_text(mean) + swing) + ')');
  }
  for (std::size_t c = 0; c < law.equilibrium.size(); ++c) {
    if (law.equilibrium[c])
      texts[c] = with_names_replaced(law.equilibrium[c]->text, law.variables, bracketed) + '+' +
                 epsilon_name + '*' + variation(design, c) + "/16";
  }
  return texts;
}

}  // namespace relaxcheck::detail
