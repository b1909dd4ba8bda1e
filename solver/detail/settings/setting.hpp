// How a setting is declared. Flags, keys of case files and the public Settings all come from declarations.
#pragma once

#include <string>
#include <vector>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

/// What stands for the value of a flag that was typed without one.
inline constexpr auto without_a_value = "default";

struct Declaration {
  const char* name;
  const char* placeholder;  // what it takes, for the help; empty for a switch
  /// "{default}" and "{choices}" in it stand for the next two.
  const char* help;
  const char* fallback = nullptr;  // the default, as a user would type it
  std::vector<std::string> (*choices)() = nullptr;
  /// A case file describes a case: it may not run a program or choose where files go.
  bool in_case_file = true;

  /// Its name, as a key of Options.
  operator std::string() const { return name; }
  std::string flag() const { return std::string("--") + name; }
  bool is_switch() const { return *placeholder == '\0'; }
  bool may_lack_a_value() const { return *placeholder == '['; }
  std::string help_text() const;
  /// For a command that takes the setting in a narrower sense.
  Declaration reworded(const char* own_placeholder, const char* own_help) const {
    return {name, own_placeholder, own_help, fallback, choices, in_case_file};
  }
};

template <class Value>
struct Setting : Declaration {
  /// Throws InputError, with the cause.
  Value (*read)(const std::string& text, const Declaration& declared);
};

// What a setting may be read as.
std::string as_text(const std::string& text, const Declaration& declared);
bool as_switch(const std::string& text, const Declaration& declared);
std::vector<std::string> as_words(const std::string& text, const Declaration& declared);
Exact as_number(const std::string& text, const Declaration& declared);
Exact as_positive(const std::string& text, const Declaration& declared);
std::vector<Exact> as_numbers(const std::string& text, const Declaration& declared);
std::vector<Exact> as_positives(const std::string& text, const Declaration& declared);
/// Lists of numbers, with semicolons between them.
std::vector<std::vector<Exact>> as_lists(const std::string& text, const Declaration& declared);

template <std::size_t least, std::size_t most>
std::size_t as_count(const std::string& text, const Declaration& declared) {
  return parse_count(text, declared.flag(), least, most);
}

template <auto parse>
auto as_parsed_by(const std::string& text, const Declaration& /*declared*/) {
  return parse(text);
}

}  // namespace relaxcheck::detail
