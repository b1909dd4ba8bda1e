#include "solver/detail/settings/setting.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

std::string Declaration::help_text() const {
  std::string text = help;
  const auto fill = [&](std::string_view gap, const std::string& words) {
    if (const std::size_t at = text.find(gap); at != std::string::npos) text.replace(at, gap.size(), words);
  };
  if (fallback != nullptr) fill("{default}", fallback);
  if (choices == nullptr) return text;
  std::vector<std::string> names = choices();
  for (std::string& choice : names) {
    if (fallback != nullptr && choice == fallback) choice += " (default)";
  }
  fill("{choices}", joined(names));
  return text;
}

std::string as_text(const std::string& text, const Declaration& /*declared*/) { return text; }
bool as_switch(const std::string& text, const Declaration& /*declared*/) { return text == "true"; }

std::vector<std::string> as_words(const std::string& text, const Declaration& /*declared*/) {
  return split_list(text);
}

Exact as_number(const std::string& text, const Declaration& declared) {
  return parse_number(text, declared.flag());
}

Exact as_positive(const std::string& text, const Declaration& declared) {
  Exact value = as_number(text, declared);
  if (value <= 0) throw InputError(declared.flag() + " must be positive, not " + text);
  return value;
}

std::vector<Exact> as_numbers(const std::string& text, const Declaration& declared) {
  return parse_numbers(text, declared.flag());
}

std::vector<Exact> as_positives(const std::string& text, const Declaration& declared) {
  std::vector<Exact> values = as_numbers(text, declared);
  for (const Exact& value : values) {
    if (value <= 0) throw InputError(declared.flag() + " must be positive, not " + brief(value));
  }
  return values;
}

std::vector<std::vector<Exact>> as_lists(const std::string& text, const Declaration& declared) {
  std::vector<std::vector<Exact>> lists;
  for (const std::string& list : split_components(text))
    lists.push_back(parse_numbers(list, declared.flag()));
  return lists;
}

}  // namespace relaxcheck::detail
