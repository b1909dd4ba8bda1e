// The reader of each format of solutions, and what they share.
#pragma once

#include <cstdint>
#include <istream>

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

NumberColumns read_columns(std::istream& in, const std::string& name, bool keep_digits);
NumberArray read_npy(std::istream& in, const std::string& name);
/// A solution as relaxcheck writes it, or an array whose first index is x.
SolutionFile read_own_json(const std::string& text, const std::string& name, const SolutionHints& hints);
SolutionFile read_vtk(std::istream& in, const std::string& name, bool in_file_order);

/// Finds the columns of positions, and puts the others in the order of the grid.
SolutionFile on_lattice(NumberColumns columns, const SolutionHints& hints);
/// Tells the axes of the grid from that of the fields.
SolutionFile from_array(NumberArray array, const SolutionHints& hints);
/// Gives the fields the names of the hints, if there are any, and drops those to pass over.
void rename_fields(SolutionFile& file, const SolutionHints& hints);

/// With a decimal point and an e.
std::string in_plain_form(std::string_view number);
/// As C or Fortran prints a number, NaN too. It raises `digits` to the number's significant ones.
std::optional<double> read_printed(std::string_view word, std::size_t& digits);
/// From a remark such as "time = 0.2".
std::optional<double> time_named_in(std::string_view line);

struct BinaryType {
  char kind;  // f, i or u
  std::size_t bytes;
  bool big_endian;
};

inline constexpr std::size_t single_precision_digits = 7;

/// Throws FileError if the file ends first. Memory grows with what the file holds, not with what it claims.
std::vector<double> read_binary(std::istream& in, std::size_t count, BinaryType type,
                                const std::string& name);
/// Throws FileError past the limit.
std::size_t checked_product(const std::vector<std::size_t>& factors, const std::string& name);

}  // namespace relaxcheck::detail
