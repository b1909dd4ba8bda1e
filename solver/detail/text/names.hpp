// Names that users type: looking them up, and suggesting the nearest for a misspelt one.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace relaxcheck::detail {

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
/// In single quotes, and cut short if it is long.
std::string in_quotes(std::string_view text);
/// Splits at commas outside parentheses, and trims each item.
std::vector<std::string> split_list(std::string_view list);
/// Splits at semicolons, and trims each item.
std::vector<std::string> split_components(std::string_view list);
std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ");
/// `*` stands for any text and `?` for one character.
bool matches_pattern(const std::string& pattern, const std::string& name);

/// Throws InputError with the valid names, nearest first.
[[noreturn]] void reject_name(std::string_view name, std::string_view what, std::vector<std::string> valid);

/// The items of `valid` that match any of the patterns, in their order; all of them for no pattern.
/// A pattern that matches nothing is an error.
std::vector<std::size_t> select_by_patterns(const std::vector<std::string>& patterns,
                                            const std::vector<std::string>& valid, std::string_view what);

template <class Value>
class Names {
 public:
  Names(std::initializer_list<std::pair<std::string, Value>> entries) : entries_(entries) {}

  void add(std::string name, Value value) { entries_.emplace_back(std::move(name), std::move(value)); }

  std::optional<Value> try_find(std::string_view name) const {
    const std::string wanted = lower_case(trimmed(name));
    for (const auto& [known, value] : entries_) {
      if (known == wanted) return value;
    }
    return std::nullopt;
  }

  Value find(std::string_view name, std::string_view what) const {
    if (std::optional<Value> value = try_find(name)) return *std::move(value);
    reject_name(name, what, all());
  }

  std::string name_of(const Value& wanted) const {
    for (const auto& [name, value] : entries_) {
      if (value == wanted) return name;
    }
    return {};
  }

  std::vector<std::string> all() const {
    std::vector<std::string> names;
    for (const auto& entry : entries_) names.push_back(entry.first);
    return names;
  }

 private:
  std::vector<std::pair<std::string, Value>> entries_;
};

}  // namespace relaxcheck::detail
