#include "verification/outside/printed_numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace relaxcheck::detail {

namespace {

bool starts_exponent(char c) { return c == 'e' || c == 'E' || c == 'd' || c == 'D'; }

std::size_t significant_digits(const std::string& word) {
  std::size_t count = 0;
  for (const char c : word) {
    if (starts_exponent(c)) break;
    if ((c >= '1' && c <= '9') || (c == '0' && count > 0)) ++count;
  }
  return count;
}

bool has_exponent(const std::string& word) { return std::ranges::any_of(word, starts_exponent); }
std::size_t decimals_of(const std::string& word) {
  return word.size() - std::min(word.find('.'), word.size());
}

}  // namespace

std::optional<double> read_answer(std::string_view printed) {
  double plain = 0;
  const auto [stop, error] = std::from_chars(printed.data(), printed.data() + printed.size(), plain);
  if (error == std::errc() && stop == printed.data() + printed.size()) return plain;
  // Fortran writes 1.0D-03, and 1.0-100 for an exponent of three digits.
  std::string word(printed);
  std::replace_if(
      word.begin(), word.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e');
  const std::size_t sign = word.find_last_of("+-");
  if (sign != std::string::npos && sign > 1 && sign + 4 == word.size() && std::isdigit(word[sign - 1]) != 0)
    word.insert(sign, "e");
  char* end = nullptr;
  const double value = std::strtod(word.c_str(), &end);
  return end == word.c_str() + word.size() ? std::optional(value) : std::nullopt;
}

Digits digits_of(const std::vector<std::string>& words) {
  constexpr std::size_t single_digits = 6;
  std::size_t most = 0;
  bool single = true;
  bool fixed = true;
  for (const std::string& word : words) {
    const double value = read_answer(word).value_or(0);
    const std::size_t digits = std::min(significant_digits(word), double_digits);
    most = std::max(most, digits);
    fixed = fixed && !has_exponent(word) && decimals_of(word) == decimals_of(words.front());
    if (digits == 0) continue;
    const double unit =
        std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - static_cast<double>(digits));
    single = single && std::abs(static_cast<float>(value) - value) <= 0.51 * unit;
  }
  if (single && most >= 8)
    return {single_digits, true, fixed};  // with fewer, any number is that near a float
  // Zeros say nothing of the digits, unless they are data too small for a fixed number of decimals.
  const bool too_small = words.front().ends_with("00") && !has_exponent(words.front());
  return {most > 0 || too_small ? most : double_digits, false, fixed};
}

}  // namespace relaxcheck::detail
