// A user's solution, as its file has it.
#pragma once

#include <algorithm>
#include <charconv>
#include <span>

#include "reports/records/cell_mesh.hpp"
#include "reports/records/solution.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t lossless_digits = 17;
inline constexpr std::size_t single_precision_digits = 7;

struct SolutionFile {
  /// What messages call it.
  std::string name;
  /// Of values along each axis. A mesh has them all on the first.
  std::vector<std::size_t> counts;
  /// Increasing, for each axis; none if the file has none.
  std::vector<std::vector<double>> positions;
  /// The same for the edges of the cells, if the file has those.
  std::vector<std::vector<double>> edges;
  /// In place of those two, for cells that are no Cartesian grid.
  std::optional<CellMesh> mesh;
  /// The most that the rounding of the file's numbers can have moved a position.
  double position_error = 0;
  /// The file's own number for each axis; it differs where the first ones have one cell.
  std::array<std::size_t, 3> axes{0, 1, 2};
  /// A name is empty where the file gives none.
  std::vector<Column> fields;
  std::optional<double> time;
  /// The most significant digits that any value has.
  std::size_t digits = lossless_digits;
  /// Whether it is an array that does not say which index is x. The first is taken for it.
  bool open_index_order = false;
  /// Whether it is columns of text.
  bool is_text = false;
  /// Whether it has no positions and was taken for a line, though it may be a plane or a box.
  bool open_shape = false;
  /// Whether its format has the conserved variables in turn.
  bool holds_conserved = false;
  /// What was guessed or passed over.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// The most that printing, or single precision, can have changed numbers that now have these values. Those
/// with only a few digits or bits, such as 1/32, are taken as they are.
inline double rounding_of(std::span<const double> numbers, std::size_t most_exact_digits = 5) {
  constexpr int few_bits = 16;
  std::size_t digits = 0;
  double size = 0;
  bool single = true;
  for (const double x : numbers) {
    int exponent = 0;
    const double bits = std::ldexp(std::frexp(x, &exponent), few_bits);
    size = std::fmax(size, std::abs(x));
    single = single && x == static_cast<float>(x);
    if (bits == std::round(bits) || (!single && digits >= lossless_digits - 2)) continue;
    std::array<char, 32> text{};
    char* end = std::to_chars(text.begin(), text.end(), std::abs(x), std::chars_format::scientific).ptr;
    digits = std::max(
        digits,
        std::max<std::size_t>(static_cast<std::size_t>(std::find(text.begin(), end, 'e') - text.begin()), 2) -
            1);
  }
  if (digits <= most_exact_digits || (!single && digits >= lossless_digits - 2)) return 0;
  return single ? size * std::numeric_limits<float>::epsilon() / 2
                : std::pow(10.0, std::floor(std::log10(size)) + 1 - static_cast<double>(digits)) / 2;
}

/// The same values, with the last axis running fastest in place of the first.
inline std::vector<double> with_axes_reversed(const std::vector<double>& values,
                                              const std::vector<std::size_t>& counts) {
  std::vector<double> turned(values.size());
  for (std::size_t n = 0; n < values.size(); ++n) {
    std::size_t place = 0;
    std::size_t rest = n;
    for (const std::size_t count : counts) {
      place = place * count + rest % count;
      rest /= count;
    }
    turned[place] = values[n];
  }
  return turned;
}

}  // namespace relaxcheck::detail
