// The settings with which a user declares the problem that a solver has, and reading them into a CheckSpec.
#pragma once

#include "properties/check_spec.hpp"
#include "solver/detail/settings/solver_settings.hpp"

namespace relaxcheck::detail {

namespace setting {

inline constexpr Setting<std::string> conserved{
    {"conserved", "LIST",
     "the variables, or sums of them, whose totals are kept; by default those without a source"},
    as_text};
inline constexpr Setting<std::string> steady{
    {"steady", "F", "a steady state in x, y and z that must stay: a formula for each primitive variable"},
    as_text};
inline constexpr Setting<bool> dry_cells{{"dry-cells", "", "its shallow water may have cells with no depth"},
                                         as_switch};

}  // namespace setting

/// Those that only a problem with a domain has.
std::vector<Declaration> posing_settings();
/// Whether the options have one of them, a source that is not stiff, or an inflow.
bool poses_a_problem(const Options& options);
/// Whether --boundary has one kind for each side, with some twice. A user's solver is then taken to have
/// those sides.
bool repeats_a_boundary(const Options& options, std::size_t dimensions);

/// Sets --sides if --boundary is to be read that way.
Options with_sides(Options options, std::size_t dimensions, bool user_scheme);
/// For a spec that has its law, its traits and the ranges of a user's system. Throws InputError for what
/// contradicts the law.
void pose_problem(CheckSpec& spec, const Options& options, const LawSpec& law);

}  // namespace relaxcheck::detail
