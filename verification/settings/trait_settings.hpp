// The settings that say what a user's solver implements, and reading them into SolverTraits.
#pragma once

#include "solver/detail/settings/solver_settings.hpp"
#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

std::vector<BoundaryKind> as_boundary_kinds(const std::string& text, const Declaration& declared);
Exact as_dt_power(const std::string& text, const Declaration& declared);

namespace setting {

inline constexpr Setting<std::size_t> dimensions{{"dimensions", "N", "1 (default), 2 or 3", "1"},
                                                 as_count<1, 3>};
inline constexpr Setting<std::vector<BoundaryKind>> boundary_kinds{
    {"boundary", "LIST",
     "the kinds that it has, of periodic (default), outflow and reflecting; or a kind for each side, of "
     "those and inflow",
     "periodic"},
    as_boundary_kinds};
inline constexpr Setting<std::vector<std::string>> sides{
    {"sides", "LIST",
     "the kind of the low and of the high side of each axis, where --boundary could be read as a list of "
     "kinds"},
    as_words};
inline constexpr Setting<bool> bed{{"bed", "", "shallow water over a bed, whose height is one more field"},
                                   as_switch};
inline constexpr Setting<bool> point_values{
    {"point-values", "", "it holds values at the centres of the cells, not averages"}, as_switch};
inline constexpr Setting<bool> square_cells{{"square-cells", "", "its cells have one width along all axes"},
                                            as_switch};
inline constexpr Setting<std::size_t> min_cells{
    {"min-cells", "N",
     "the least along each axis; default 8 on the grid and keyed protocols, and otherwise 3"},
    as_count<1, 256>};
inline constexpr Setting<std::size_t> step_multiple{
    {"step-multiple", "K", "steps come in multiples of K, as for a staggered scheme", "1"}, as_count<1, 64>};
inline constexpr Setting<Exact> dt_power{
    {"dt-power", "P", "a study in h takes dt in proportion to h^P; from 1 (default) to 4", "1"}, as_dt_power};
inline constexpr Setting<bool> relaxing{
    {"relaxing", "",
     "it takes epsilon, and holds v beside u, or the variables of --source; on the keyed protocol"},
    as_switch};
inline constexpr Setting<Protocol> protocol{
    {"protocol", "line|grid|keyed", "default grid for a system, for several dimensions or with --boundary"},
    as_parsed_by<parse_protocol>};

}  // namespace setting

/// Whether the options pose a problem that only the keyed protocol has room for.
bool needs_keyed(const Options& options);

/// Throws InputError for settings that do not fit the law, or that only a user's own solver can have.
/// --dt-power stays unread until an order is measured.
SolverTraits traits_from(const Options& options, const LawSpec& law, bool user_solver);

}  // namespace relaxcheck::detail
