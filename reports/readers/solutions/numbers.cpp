#include "reports/readers/solutions/numbers.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>
#include <regex>

#include "reports/files.hpp"
#include "reports/readers/cells.hpp"
#include "reports/readers/solutions/solution_file.hpp"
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

std::vector<double> read_printed(std::istream& in, std::size_t count, std::size_t& digits,
                                 const std::string& name) {
  std::vector<double> values;
  for (std::string word; values.size() < count;) {
    const std::optional<double> value = in >> word ? read_printed(word, digits) : std::nullopt;
    if (!value)
      throw FileError(fmt::format("{}: values are missing: {} follows {} of {}", name,
                                  in ? fmt::format("'{:.40}'", word) : "the end", values.size(), count));
    values.push_back(*value);
  }
  return values;
}

std::optional<double> time_named_in(std::string_view line) {
  static const std::regex named(
      R"((?:^|[^a-z_])(?:(?:solution)?time ?[=:]?|t ?[=:]) {0,20}([-+.0-9][-+.0-9ed/]*))", std::regex::icase);
  const std::string start(line.substr(0, 300));
  if (start.find_first_of("=:") == std::string::npos && start.find("ime") == std::string::npos &&
      start.find("IME") == std::string::npos)
    return std::nullopt;
  std::smatch found;
  std::size_t digits = 0;
  return std::regex_search(start, found, named) ? read_printed(found.str(1), digits) : std::nullopt;
}

std::size_t BinaryType::digits() const {
  return kind == 'f' && bytes == 4 ? single_precision_digits : lossless_digits;
}

std::vector<double> read_binary(std::istream& in, std::size_t count, BinaryType type,
                                const std::string& name) {
  constexpr std::size_t block_values = 65536;
  std::vector<double> values;
  for (std::string block; values.size() < count;) {
    block.resize(std::min(block_values, count - values.size()) * type.bytes);
    if (!in.read(block.data(), std::ssize(block)))
      throw FileError(fmt::format("{} is cut short: it ends after {} of {} values", name,
                                  values.size() + static_cast<std::size_t>(in.gcount()) / type.bytes, count));
    append_binary(block, type, values);
  }
  return values;
}

void append_binary(std::string_view bytes, BinaryType type, std::vector<double>& values) {
  for (; bytes.size() >= type.bytes; bytes.remove_prefix(type.bytes)) {
    std::uint64_t bits = 0;
    for (std::size_t b = 0; b < type.bytes; ++b)
      bits = bits << 8U | static_cast<unsigned char>(bytes[type.big_endian ? b : type.bytes - 1 - b]);
    const std::size_t spare = 64 - 8 * type.bytes;
    values.push_back(type.kind == 'u' ? static_cast<double>(bits)
                     : type.kind == 'i'
                         ? static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare)
                     : type.bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                       : std::bit_cast<double>(bits));
  }
}

std::size_t checked_count(double value, const std::string& what, const std::string& name) {
  if (!(value >= 0) || value > static_cast<double>(most_solution_values) || value != std::floor(value))
    throw FileError(fmt::format("{}: {} is {}, which is not a count up to the limit of {}", name, what, value,
                                most_solution_values));
  return static_cast<std::size_t>(value);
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
