// The numbers that a program prints, and how many digits they have.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace relaxcheck::detail {

inline constexpr std::size_t double_digits = 16;

/// As C or Fortran writes a number; NaN and infinity too.
std::optional<double> read_answer(std::string_view printed);

struct Digits {
  std::size_t significant = double_digits;
  /// Whether the words have more digits than that, but are single-precision numbers.
  bool single = false;
  /// Whether all have the same number of decimals and no exponent, so that small values lose digits.
  bool fixed = false;
};

Digits digits_of(const std::vector<std::string>& words);

}  // namespace relaxcheck::detail
