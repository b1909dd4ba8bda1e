// What a user may say of a law beside its flux: a source, coefficients, a mirror, admissible states and an
// entropy.
#pragma once

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// What formulas call epsilon.
inline constexpr auto epsilon_name = "eps";
/// The coefficient that is the height of the bed under shallow water.
inline constexpr auto bed_name = "bed";

/// As they were typed, with semicolons between their parts. Each may be empty.
struct LawTerms {
  /// NAME=FORMULA for each coefficient.
  std::string given;
  /// A formula for each variable.
  std::string source;
  /// NAME=FORMULA for each variable that relaxes.
  std::string equilibrium;
  /// For each axis, the variables that a wall across it reverses.
  std::string mirror;
  std::string admissible;
  std::string entropy;
};

/// From a text for each axis, which has a formula for each variable. One variable is a scalar law, unless it
/// has a source or its flux depends on the position: it then has no maximum principle, and is a system of
/// one. Throws InputError.
LawSpec user_law(const std::vector<std::string>& variables, const std::vector<std::string>& fluxes,
                 const LawTerms& terms = {});
/// For a named system. Throws InputError.
LawSpec with_terms(LawSpec law, const LawTerms& terms);

/// The system that the variables without an equilibrium obey as epsilon tends to 0. None if there is no
/// equilibrium, or if one of them has a stiff source and so is not conserved.
std::optional<LawSpec> limit_of(const LawSpec& law);

}  // namespace relaxcheck::detail
