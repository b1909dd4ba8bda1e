// The settings of a study of a user's solution files, and reading them into a SolutionStudy.
#pragma once

#include "verification/settings/study_settings.hpp"
#include "verification/user_solutions/study.hpp"

namespace relaxcheck::detail {

bool as_x_last(const std::string& text, const Declaration& declared);

namespace setting {

inline constexpr Setting<std::vector<std::string>> columns{
    {"columns", "LIST", "the columns or fields to judge, by name or by number from 1"}, as_words};
inline constexpr Setting<Exact> floor{{"floor", "X", "errors at or below X are round-off, and give no order"},
                                      as_positive};
inline constexpr Setting<std::vector<std::string>> fields{
    {"fields", "LIST", "name each column, as in x,density,-,pressure; or pick arrays, as in rho,pressure=p0"},
    as_words};
inline constexpr Setting<bool> index_order{
    {"index-order", "xyz|zyx", "whether x is the first or the last index of an array"}, as_x_last};
inline constexpr Setting<std::size_t> ghost_cells{
    {"ghost-cells", "N", "layers on each side of the files to pass over"}, as_count<0, 64>};
inline constexpr Setting<bool> nodes{
    {"nodes", "", "files without positions have values at the edges of the cells, both ends included"},
    as_switch};

}  // namespace setting

/// What is known before the files are read: their dimensions, and the law's components in each number of
/// dimensions (0 without a law).
std::optional<std::size_t> expected_dimensions(const Options& options);
std::array<std::size_t, 3> expected_components(const Options& options);

/// The grids of --cells from coarse to fine, each with its text; empty if none is given.
std::vector<std::pair<Shape, std::string>> listed_grids(const Options& options);

/// For files with so many dimensions.
SolutionStudy solution_study_from(const Options& options, std::size_t dimensions);

}  // namespace relaxcheck::detail
