// Numbers in text and in bytes.
#include <fmt/format.h>
#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>
#include <regex>

#include "reports/files.hpp"
#include "reports/readers/cells.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

std::string in_plain_form(std::string_view number) {
  return with_exponent_letter(
      replaced(with_plain_characters(std::string(number)), {{"D", "e"}, {"d", "e"}, {",", "."}}));
}

std::optional<double> read_printed(std::string_view word, std::size_t& digits) {
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) {
    if (is_failed_number(std::string(word)) && word.find("∞") == std::string_view::npos) return std::nan("");
    if (!is_number_cell(word)) return std::nullopt;
    value = approximate(in_plain_form(word));
  }
  if (word.size() <= digits || digits >= lossless_digits) return value;
  std::size_t count = 0;
  for (const char c : word.substr(0, word.find_first_of("eEdD")))
    count += (c >= '1' && c <= '9') || (c == '0' && count > 0) ? 1 : 0;
  digits = std::max(digits, count);
  return value;
}

std::optional<double> time_named_in(std::string_view line) {
  static const std::regex named(
      R"((?:^|[^a-z_])(?:(?:solution)?time ?[=:]?|t ?[=:]) {0,20}([-+.0-9][-+.0-9ed/]*))", std::regex::icase);
  const std::string start(line.substr(0, 300));
  std::smatch found;
  std::size_t digits = 0;
  return std::regex_search(start, found, named) ? read_printed(found.str(1), digits) : std::nullopt;
}

std::vector<double> read_binary(std::istream& in, std::size_t count, BinaryType type,
                                const std::string& name) {
  constexpr std::size_t block_values = 65536;
  std::vector<double> values;
  std::string block(block_values * type.bytes, '\0');
  while (values.size() < count) {
    const std::size_t size = std::min(block_values, count - values.size());
    if (!in.read(block.data(), static_cast<std::streamsize>(size * type.bytes)))
      throw FileError(fmt::format("{} is cut short: it ends after {} of {} values", name,
                                  values.size() + static_cast<std::size_t>(in.gcount()) / type.bytes, count));
    for (std::size_t i = 0; i < size; ++i) {
      std::uint64_t bits = 0;
      for (std::size_t b = 0; b < type.bytes; ++b)
        bits = bits << 8U |
               static_cast<unsigned char>(block[i * type.bytes + (type.big_endian ? b : type.bytes - 1 - b)]);
      const std::size_t spare = 64 - 8 * type.bytes;
      values.push_back(type.kind == 'u' ? static_cast<double>(bits)
                       : type.kind == 'i'
                           ? static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare)
                       : type.bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                         : std::bit_cast<double>(bits));
    }
  }
  return values;
}

std::size_t checked_product(const std::vector<std::size_t>& factors, const std::string& name) {
  std::size_t product = 1;
  for (const std::size_t factor : factors) {
    if (factor == 0) throw FileError(name + " holds no values");
    if (factor > most_solution_values / product)
      throw FileError(fmt::format("{} has more than the limit of {} values", name, most_solution_values));
    product *= factor;
  }
  return product;
}

}  // namespace relaxcheck::detail
