// What to tell a user about a file, in the names of the settings.
#pragma once

namespace relaxcheck::detail::remedy {

inline constexpr auto name_the_grid = "name its column with --grid-column";
inline constexpr auto name_the_columns = "choose columns with --columns";
inline constexpr auto say_the_grid_kind = "say what it holds with --grid-kind cells, h or level";
inline constexpr auto give_the_ratio = "give the refinement from row to row with --ratio";
inline constexpr auto give_the_dimensions = "give --dimensions, which is 1 for counts along one axis";
inline constexpr auto use_functional = "for the values of a result, use --functional";
inline constexpr auto choose_a_table = "--table chooses one";
inline constexpr auto pick_the_arrays = "name the ones to read with --fields";
inline constexpr auto shape_is_settled_by = "--dimensions settles it";
inline constexpr auto roles_are_settled_by = "--fields settles it";
inline constexpr auto name_the_fields = "name each column with --fields, and those to pass over with -";

}  // namespace relaxcheck::detail::remedy
