#include "reports/readers/cells.hpp"

#include <algorithm>
#include <bitset>

#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {
namespace {

std::size_t skip_digits(std::string_view& text) {
  const std::size_t count = std::min(text.size(), text.find_first_not_of("0123456789"));
  text.remove_prefix(count);
  return count;
}

bool skip_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

std::string replaced(std::string text,
                     const std::vector<std::pair<std::string_view, std::string_view>>& replacements) {
  // Most texts are single words, which hold none of the patterns.
  std::bitset<256> present;
  for (const char c : text) present[static_cast<unsigned char>(c)] = true;
  for (const auto& [from, to] : replacements) {
    if (!present[static_cast<unsigned char>(from.front())]) continue;
    for (const char c : to) present[static_cast<unsigned char>(c)] = true;
    std::string changed;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size()) {
      changed.append(text, done, at - done).append(to);
    }
    if (done > 0) text = changed + text.substr(done);
  }
  return text;
}

std::string with_plain_characters(std::string text) {
  return replaced(std::move(text), {{"\u00A0", " "},
                                    {"\u202F", " "},
                                    {"\u2009", " "},
                                    {"\u200B", ""},
                                    {"\uFEFF", ""},
                                    {"−", "-"},
                                    {"–", "-"},
                                    {"“", "\""},
                                    {"”", "\""}});
}

std::vector<std::string> split_cells(std::string_view line, char separator) {
  std::vector<std::string> cells(1);
  bool in_quotes = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const bool blank = c == ' ' || c == '\t';
    if (c == '"' && in_quotes && line.substr(i, 2) == "\"\"") {
      cells.back() += line[i++];
    } else if (c == '"' && (in_quotes || cells.back().empty())) {
      in_quotes = !in_quotes;
    } else if (!in_quotes && (separator == ' ' ? blank : c == separator)) {
      if (separator != ' ' || !cells.back().empty()) cells.emplace_back();
    } else if (!blank || !cells.back().empty()) {
      cells.back() += c;
    }
  }
  for (std::string& cell : cells) cell.erase(cell.find_last_not_of(" \t") + 1);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

bool is_number_cell(std::string_view cell) {
  skip_one_of(cell, "+-");
  std::size_t digits = skip_digits(cell);
  if (digits > 0 && skip_one_of(cell, "/")) return skip_digits(cell) > 0 && cell.empty();
  const bool decimal = skip_one_of(cell, ".,");
  const std::size_t decimals = skip_digits(cell);
  if (digits + decimals == 0) return false;
  if (cell.empty()) return true;
  const bool lettered = skip_one_of(cell, "eEdD");
  const bool has_sign = skip_one_of(cell, "+-");
  digits = skip_digits(cell);
  // Fortran drops the letter before an exponent of three digits: 1.0-100.
  return cell.empty() && (lettered ? digits > 0 : decimal && has_sign && digits == 3);
}

std::string with_exponent_letter(std::string number) {
  const std::size_t sign = number.find_last_of("+-");
  if (sign != std::string::npos && sign > 0 &&
      std::isalpha(static_cast<unsigned char>(number[sign - 1])) == 0)
    number.insert(sign, "e");
  return number;
}

bool may_be_grouped(std::string_view cell) {
  skip_one_of(cell, "+-");
  if (cell.starts_with('0')) return false;
  const std::size_t leading = skip_digits(cell);
  if (leading == 0 || leading > 3 || cell.empty()) return false;
  while (skip_one_of(cell, ".,' ")) {
    if (skip_digits(cell) != 3) return false;
  }
  return cell.empty();
}

bool is_failed_number(const std::string& cell) {
  const std::string word = plain_heading(cell);
  return word == "nan" || word == "inf" || word == "infinity" || cell.starts_with("***") ||
         (cell.starts_with('#') &&
          (word == "div0" || word == "num" || word == "na" || word == "value" || word == "ref"));
}

bool starts_a_comment(std::string_view line) {
  return (line.substr(0, 1).find_first_of("#%!") == 0 || line.starts_with("//")) &&
         !is_failed_number(std::string(line.substr(0, line.find_first_of(" \t,;"))));
}

bool is_placeholder(const std::string& cell) {
  return plain_heading(cell).empty() || plain_heading(cell) == "na";
}

}  // namespace relaxcheck::detail
