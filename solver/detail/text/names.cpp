#include "solver/detail/text/names.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <numeric>
#include <relaxcheck/scalars.hpp>

namespace relaxcheck::detail {
namespace {

constexpr std::size_t longest_quote = 80;

// Levenshtein's distance, one row at a time.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string in_quotes(std::string_view text) {
  return "'" + std::string(text.substr(0, longest_quote)) + (text.size() > longest_quote ? "...'" : "'");
}

std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> items;
  std::size_t start = 0;
  long depth = 0;
  for (std::size_t i = 0; i <= list.size(); ++i) {
    if (i == list.size() || (list[i] == ',' && depth == 0)) {
      items.emplace_back(trimmed(list.substr(start, i - start)));
      start = i + 1;
    } else if (list[i] == '(') {
      ++depth;
    } else if (list[i] == ')') {
      --depth;
    }
  }
  return items;
}

std::vector<std::string> split_components(std::string_view list) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.size(), list.find(';', start));
    items.emplace_back(trimmed(list.substr(start, end - start)));
    start = end + 1;
  }
  return items;
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) text.append(i == 0 ? "" : separator).append(items[i]);
  return text;
}

bool matches_pattern(const std::string& pattern, const std::string& name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

void reject_name(std::string_view name, std::string_view what, std::vector<std::string> valid) {
  constexpr std::size_t most_listed = 10;
  constexpr std::size_t nearest_listed = 4;
  const std::string typed = lower_case(name.substr(0, longest_quote));
  const auto distance = [&](const std::string& known) {
    return std::pair(known.find(typed) == std::string::npos, edit_distance(typed, known));
  };
  std::stable_sort(valid.begin(), valid.end(),
                   [&](const std::string& a, const std::string& b) { return distance(a) < distance(b); });
  const bool many = valid.size() > most_listed;
  if (many) valid.resize(nearest_listed);
  throw InputError("unknown " + std::string(what) + " " + in_quotes(name) +
                   (many ? "; the nearest are: " : "; the choices, nearest first, are: ") + joined(valid));
}

std::vector<std::size_t> select_by_patterns(const std::vector<std::string>& patterns,
                                            const std::vector<std::string>& valid, std::string_view what) {
  std::vector<bool> wanted(valid.size(), patterns.empty());
  for (const std::string& pattern : patterns) {
    bool matched = false;
    for (std::size_t i = 0; i < valid.size(); ++i) {
      if (matches_pattern(pattern, valid[i])) matched = wanted[i] = true;
    }
    if (!matched) reject_name(pattern, std::string(what) + ": nothing matches", valid);
  }
  std::vector<std::size_t> selected;
  for (std::size_t i = 0; i < valid.size(); ++i) {
    if (wanted[i]) selected.push_back(i);
  }
  return selected;
}

}  // namespace relaxcheck::detail
