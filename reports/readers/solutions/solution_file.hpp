// Reads a user's solution, in the format that the first bytes of its file show.
#pragma once

#include <array>
#include <filesystem>

#include "reports/records/solution_file.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t most_solution_values = std::size_t{1} << 31U;

/// Of a file that is held whole, as XML and gzip are.
inline constexpr std::size_t largest_in_memory = std::size_t{16} << 30U;

/// What is known of a file before it is read.
struct SolutionHints {
  std::optional<std::size_t> dimensions;
  /// Of the law in one, two and three dimensions; 0 if no law is known.
  std::array<std::size_t, 3> components{};
  /// The user's list of names, as `rename_fields` takes it.
  std::vector<std::string> names;
  /// Whether to keep the text of each value, for more than double.
  bool keep_digits = false;
  /// Whether to pass over the positions, and take the cells in the order of the file.
  bool in_file_order = false;
  /// Of a user's own system. A column with such a name is no position.
  std::vector<std::string> variables;
};

/// Throws FileError, which calls the file `name`.
SolutionFile read_solution_file(const std::filesystem::path& path, const std::string& name,
                                const SolutionHints& hints);

/// For rows without positions, which can only be a line, a square or a cube. Throws FileError if they are
/// not.
void fill_equal_axes(SolutionFile& file, std::size_t axes);

/// Of the files that a program wrote, those that are a solution and not a piece of another.
std::vector<std::filesystem::path> solutions_among(const std::vector<std::filesystem::path>& written);

}  // namespace relaxcheck::detail
