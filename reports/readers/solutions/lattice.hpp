// From rows in any order, or a bare array, to fields on a grid.
#pragma once

#include "reports/readers/solutions/solution_file.hpp"

namespace relaxcheck::detail {

/// Rows in the order of the file, with their positions among the columns.
struct NumberColumns {
  SolutionFile file;                 // its fields are the columns
  std::vector<std::uint32_t> lines;  // empty for a binary file
};

/// An array without names or positions, with its first index running fastest.
struct NumberArray {
  SolutionFile file;  // without fields
  std::vector<std::size_t> shape;
  std::vector<double> values;
};

/// The axis of which a column with this name holds the positions, or else the indices.
std::optional<std::size_t> axis_named(const std::string& name, bool as_index = false);
bool names_the_time(const std::string& name);
bool names_volumes(const std::string& name);
/// As rename_fields, but positions stay where the user picks only fields.
void rename_columns(SolutionFile& file, SolutionHints hints);

/// Finds the columns of positions, and puts the others in the order of the grid. With a column of volumes,
/// the rows may be the cells of any mesh.
SolutionFile on_lattice(NumberColumns columns, const SolutionHints& hints);
/// Tells the axes of the grid from that of the fields.
SolutionFile from_array(NumberArray array, const SolutionHints& hints);
/// Of an array whose first index runs fastest: its parts along the first or the last axis.
std::vector<Column> parts_of(const std::vector<double>& values, std::size_t count, bool along_first);

/// Gives the file the edges of its cells, or the positions of its values, along each of three axes. An axis
/// with one value is left out.
void set_axes(SolutionFile& file, const std::array<std::vector<double>, 3>& coordinates, bool are_edges);
/// Sets the file's own numbers of the axes that it keeps, and notes them if they are not the first ones.
void keep_axes(SolutionFile& file, const std::vector<std::size_t>& kept);

}  // namespace relaxcheck::detail
