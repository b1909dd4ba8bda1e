// The settings of a problem, and reading them into a ProblemSpec.
#pragma once

#include "solver/detail/settings/solver_settings.hpp"
#include "verification/problems/problem_spec.hpp"

namespace relaxcheck::detail {

bool as_conserved(const std::string& text, const Declaration& declared);
std::size_t as_axis(const std::string& text, const Declaration& declared);
/// One for each component, with semicolons between them.
std::vector<Formula> as_formulas_in_space(const std::string& text, const Declaration& declared);

namespace setting {

inline constexpr Setting<std::string> problem{{"problem", "NAME", "a named problem; see list --problems"},
                                              as_text};
inline constexpr Setting<Columns<Exact>> values{
    {"values", "LIST", "initial cell values, periodic unless --boundary says otherwise"}, as_lists};
inline constexpr Setting<std::vector<Formula>> initial{
    {"initial", "F",
     "initial data in x, y and z: a formula for each component, split by semicolons; or the name of a file"},
    as_formulas_in_space};
inline constexpr Setting<std::vector<Formula>> exact{
    {"exact", "F", "the exact solution in x, y, z and t: a formula for each component, split by semicolons"},
    as_formulas_in_space};
inline constexpr Setting<std::vector<Formula>> manufactured{
    {"manufactured", "[F]",
     "a solution like --exact, whose forcing is derived and added to the law; without F, a default one"},
    as_formulas_in_space};
inline constexpr Setting<bool> form{{"form", "NAME",
                                     "primitive (default) or conserved: the variables of your listed values "
                                     "or files, or else of your states and formulas"},
                                    as_conserved};
inline constexpr Setting<std::vector<Exact>> left{
    {"left", "STATE", "left state of a Riemann problem: u; density,velocity,pressure; or your --variables"},
    as_numbers};
inline constexpr Setting<std::vector<Exact>> right{{"right", "STATE", "its right state"}, as_numbers};
inline constexpr Setting<std::vector<Exact>> jump{{"jump", "X", "where they meet; default the middle"},
                                                  as_numbers};
inline constexpr Setting<std::size_t> axis{{"axis", "x|y|z", "the axis along which 1-D data vary", "x"},
                                           as_axis};
inline constexpr Setting<std::string> v{
    {"v", "F",
     "initial v of a relaxing run: a formula in x, u and f(u), for each field; or a scalar's values"},
    as_text};

}  // namespace setting

/// The same for one of the settings above, whose formulas may also use the law's coefficients and eps.
std::vector<Formula> formulas_from(const Options& options, const Setting<std::vector<Formula>>& state,
                                   const LawSpec& law, bool used = true);
/// That of --manufactured, or else of --exact, which is left unread; empty if there is neither.
FieldData solution_from(const Options& options, const LawSpec& law);

/// Throws InputError unless there is a formula for each component.
void require_one_for_each(const std::vector<Formula>& formulas, const LawSpec& law,
                          const Declaration& declared);

/// Throws InputError.
/// Beside other data, --exact stays unread until a caller compares with it.
ProblemSpec problem_from(const Options& given);

/// The fewest axes that the law's formulas and a manufactured solution need.
std::size_t least_dimensions(const Options& options);

/// As it stands, on a grid of this shape.
ProblemSpec named_problem(const std::string& name, const std::vector<std::size_t>& cells);

/// The grid's shape, from options that resolve_problem has completed.
Shape problem_shape_from(const Options& options);

}  // namespace relaxcheck::detail
