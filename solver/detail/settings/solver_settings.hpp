// The settings of the solver, and reading them into plain structs. Every reader throws InputError.
#pragma once

#include "solver/detail/formula/named.hpp"
#include "solver/detail/grid/boundary_spec.hpp"
#include "solver/detail/grid/grid_spec.hpp"
#include "solver/detail/laws/law_terms.hpp"
#include "solver/detail/settings/options.hpp"
#include "solver/detail/stepping/step_plan.hpp"

namespace relaxcheck::detail {

std::vector<std::size_t> as_cell_counts(const std::string& text, const Declaration& declared);
/// None for "local".
std::vector<Exact> as_speeds(const std::string& text, const Declaration& declared);
bool as_on_waves(const std::string& text, const Declaration& declared);
TimedState as_timed_state(const std::string& text, const Declaration& declared);

namespace setting {

// The law.
inline constexpr Setting<std::string> law{{"law", "NAME", "{choices}", "scalar", law_names}, as_text};
inline constexpr Setting<Formula> flux{
    {"flux", "F", "{choices}, or a formula in u; for --variables, one for each, split by semicolons",
     "burgers", flux_names},
    as_parsed_by<parse_flux>};
inline constexpr Setting<std::string> flux_y{
    {"flux-y", "F", "the flux along y; for a scalar law, by default that along x"}, as_text};
inline constexpr Setting<std::string> flux_z{{"flux-z", "F", "the flux along z"}, as_text};
inline constexpr Setting<std::vector<std::string>> variables{
    {"variables", "LIST", "the conserved variables of your own system, such as rho,m"}, as_words};
inline constexpr Setting<std::string> source{{"source", "F",
                                              "a source for each conserved variable, split by semicolons: "
                                              "formulas in the variables, x, y, z, t and eps"},
                                             as_text};
inline constexpr Setting<std::string> equilibrium{
    {"equilibrium", "NAME=F",
     "where the source vanishes, for each variable that relaxes; split by semicolons"},
    as_text};

inline constexpr Setting<std::string> given{{"given", "NAME=F",
                                             "coefficients in x, y and z for the flux and the source, split "
                                             "by semicolons; bed is the bed of shallow water"},
                                            as_text};
inline constexpr Setting<std::string> mirror{
    {"mirror", "LIST",
     "of your own system: the variables that a wall across x reverses; after a semicolon, the next axis"},
    as_text};
inline constexpr Setting<std::string> admissible{
    {"admissible", "F", "of your own system: what must stay positive, split by semicolons"}, as_text};
inline constexpr Setting<std::string> entropy{{"entropy", "F", "of your own system: a convex entropy"},
                                              as_text};

// The method.
inline constexpr Setting<FaceScheme> scheme{
    {"scheme", "NAME", "{default} (default), central, central-characteristic, or suliciu for a fluid",
     "upwind"},
    as_parsed_by<parse_scheme>};
inline constexpr Setting<Limiter> limiter{
    {"limiter", "L", "{choices}, or a formula in r", "minmod", limiter_names}, as_parsed_by<parse_limiter>};
inline constexpr Setting<std::string> numerical_flux{
    {"numerical-flux", "F",
     "your own scheme: the flux at a face, in the cells ulll to urrr, c, lambda, f(...) and f'(...); for a "
     "fluid, one for each variable, in left(...), right(...), mean(...), logmean(...) and jump(...)"},
    as_text};
inline constexpr Setting<std::string> time{{"time", "NAME",
                                            "{choices}, or a TOML file with a pair of tableaux; default "
                                            "ars222 for a --source with eps or --variables",
                                            "jin-rk2", time_scheme_names},
                                           as_text};
inline constexpr Setting<Exact> alpha{{"alpha", "X", "alpha of Tang's time scheme"}, as_number};
inline constexpr Setting<Exact> tang_gamma{
    {"tang-gamma", "X", "gamma of Tang's time scheme; alpha + gamma = -1"}, as_number};
inline constexpr Setting<Exact> epsilon{{"epsilon", "X",
                                         "the relaxation time, in which v tends to f(u), or the eps of "
                                         "--source; {default} (default) is the limit",
                                         "0"},
                                        as_number};
inline constexpr Setting<Exact> beta{
    {"beta", "X", "dissipation factor of the central scheme; default {default}", "1/2"}, as_number};
inline constexpr Setting<bool> positivity{
    {"positivity", "",
     "keep density, pressure and depth from going below zero, and take a vacuum or a dry bed"},
    as_switch};

// The relaxation speeds.
inline constexpr Setting<std::vector<Exact>> speed{
    {"speed", "LIST",
     "the relaxation speed, for all components or for each; by "
     "default from the data; local for one at each face"},
    as_speeds};
inline constexpr Setting<std::vector<Exact>> a{
    {"a", "LIST", "the a of v_t + a u_x, which is the square of --speed"}, as_positives};
inline constexpr Setting<std::vector<Exact>> speed_y{
    {"speed-y", "LIST", "relaxation speeds along y; default those along x"}, as_positives};
inline constexpr Setting<std::vector<Exact>> b{{"b", "LIST", "the squares of --speed-y"}, as_positives};
inline constexpr Setting<std::vector<Exact>> speed_z{{"speed-z", "LIST", "relaxation speeds along z"},
                                                     as_positives};

// The steps.
inline constexpr Setting<Exact> cfl{
    {"cfl", "X", "Courant number; default {default}, divided by the number of axes", "0.4"}, as_positive};
inline constexpr Setting<bool> cfl_on{
    {"cfl-on", "speed|waves",
     "what --cfl is on: the relaxation speed (default), or the fastest wave at each step", "speed"},
    as_on_waves};
inline constexpr Setting<Exact> dt{{"dt", "X", "time step, in place of --cfl"}, as_positive};
inline constexpr Setting<Exact> t_end{{"t-end", "T", "final time"}, as_number};
inline constexpr Setting<std::size_t> steps{{"steps", "N", "number of steps"}, as_count<0, most_steps>};
inline constexpr Setting<std::vector<Exact>> snapshots{
    {"snapshots", "LIST", "times at which to write the state to --out"}, as_numbers};
inline constexpr Setting<std::size_t> threads{
    {"threads", "N", "default all processors; results do not depend on it"}, as_count<1, 1024>};

// The grid. The variables of a map depend on the number of axes, so its formulas are read with the rest.
inline constexpr Setting<std::vector<std::size_t>> cells{
    {"cells", "N", "N, NXxNY or NXxNYxNZ; default {default}, or the problem's", "200"}, as_cell_counts};
inline constexpr Setting<std::vector<Exact>> domain{
    {"domain", "LIST", "low,high for all axes or for each; default {default}", "0,1"}, as_numbers};
inline constexpr Setting<Exact> dx{{"dx", "X", "cell width, in place of --domain"}, as_positive};
inline constexpr Setting<std::vector<Exact>> edges{{"edges", "LIST", "the cell edges of a non-uniform line"},
                                                   as_numbers};
inline constexpr Setting<std::string> grid_x{
    {"grid-x", "F", "x as a formula in xi, eta and zeta, each from 0 to 1"}, as_text};
inline constexpr Setting<std::string> grid_y{
    {"grid-y", "F", "y in the same way; an axis without a formula is uniform"}, as_text};
inline constexpr Setting<std::string> grid_z{{"grid-z", "F", "z in the same way"}, as_text};
inline constexpr Setting<CurvedMethod> curved_method{
    {"curved-method", "NAME", "{default} (default), method-1, method-1-printed", "method-2"},
    as_parsed_by<parse_curved_method>};

// The boundaries.
inline constexpr Setting<std::vector<std::string>> boundary{
    {"boundary", "LIST", "periodic, outflow, reflecting or dirichlet, for all sides or for each"}, as_words};
inline constexpr Setting<TimedState> left_value{
    {"left-value", "STATE", "Dirichlet state at the low end of x; numbers or formulas in t"}, as_timed_state};
inline constexpr Setting<TimedState> right_value{{"right-value", "STATE", "the same at the high end"},
                                                 as_timed_state};

}  // namespace setting

/// The settings that say what the law is.
std::vector<Declaration> flux_settings();
/// These settings, and then the parameters of the named laws.
std::vector<Declaration> with_law_parameters(std::vector<Declaration> settings);

LawTerms law_terms_from(const Options& options);
/// Whether the source has eps in it.
bool has_stiff_source(const Options& options);
LawSpec law_from(const Options& options, std::size_t dimensions);
Method method_from(const Options& options);
SquaredSpeeds speeds_from(const Options& options, std::size_t components);
Schedule schedule_from(const Options& options);

/// `listed` is the number of cells that the initial data have, if they fix it. One number of cells refines a
/// grid that is `usual` in proportion.
Shape shape_from(const Options& options, std::optional<std::size_t> listed,
                 const std::vector<std::size_t>& usual = {});
GridSpec grid_from(const Options& options, const Shape& shape);
/// None if the options say nothing of the boundaries. With an exact solution, any side can hold that.
std::optional<BoundarySpec> boundaries_from(const Options& options, const LawSpec& law,
                                            bool has_exact = false);

}  // namespace relaxcheck::detail
