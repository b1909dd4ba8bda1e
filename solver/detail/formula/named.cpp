#include "solver/detail/formula/named.hpp"

#include <algorithm>
#include <unordered_map>

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

const Names<std::string>& fluxes() {
  static const Names<std::string> named{{"advection", "u"},
                                        {"burgers", "u^2/2"},
                                        {"cubic", "u^3/3"},
                                        {"traffic", "u*(1-u)"},
                                        {"buckley-leverett", "u^2/(u^2+(1-u)^2/2)"}};
  return named;
}

}  // namespace

std::vector<std::string> flux_names() { return fluxes().all(); }

Formula parse_flux(const std::string& text) {
  static const std::vector<std::string> names = flux_names();
  return parse_name_or_formula(fluxes().try_find(text).value_or(text), "u", "flux", names);
}

Formula parse_name_or_formula(const std::string& text, const std::string& variable, const std::string& what,
                              const std::vector<std::string>& names) {
  constexpr std::size_t most_remembered = 256;
  thread_local std::unordered_map<std::string, Formula> remembered;
  const std::string key = variable + ':' + text;
  if (const auto known = remembered.find(key); known != remembered.end()) return known->second;
  if (remembered.size() >= most_remembered) remembered.clear();
  try {
    const Dialect dialect = variable == "r" ? Dialect::guarded : Dialect::plain;  // a limiter has no range
    return remembered.emplace(key, parse_formula(text, {variable}, what, dialect)).first->second;
  } catch (const InputError&) {
    const bool word =
        lower_case(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz-_ ") == std::string::npos;
    if (!word || names.empty() || text.starts_with(variable + " ")) throw;
    std::vector<std::string> choices = names;
    choices.push_back("or a formula in " + variable);
    reject_name(text, what, choices);
  }
}

bool is_in_a_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

void require_plain_name(const std::string& name, const std::string& what, std::size_t dimensions) {
  if (name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ||
      !std::all_of(name.begin(), name.end(), is_in_a_name))
    throw InputError(what + "'s name has letters, digits and _, and starts with no digit, unlike " +
                     in_quotes(name));
  if (is_reserved_name(name) || name == "x" || name == "y" || (name == "z" && dimensions == 3) ||
      name == "t" || name == "time")
    throw InputError(what + " cannot be called " + in_quotes(name) +
                     ", which names a function, a constant or a coordinate");
}

bool has_name(const std::string& text, const std::string& name) {
  return with_names_replaced(text, {name}, {""}) != text;
}

std::string with_names_replaced(const std::string& text, const std::vector<std::string>& names,
                                const std::vector<std::string>& meanings) {
  std::string replaced;
  for (auto start = text.begin(); start != text.end();) {
    const auto end = std::max(std::find_if_not(start, text.end(), is_in_a_name), start + 1);
    const std::string word(start, end);
    auto name = std::ranges::find(names, word);
    if (name == names.end()) name = std::ranges::find(names, lower_case(word), lower_case);
    replaced += name == names.end() ? word : meanings[static_cast<std::size_t>(name - names.begin())];
    start = end;
  }
  return replaced;
}

}  // namespace relaxcheck::detail
