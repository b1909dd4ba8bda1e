#include "solver/detail/laws/law_terms.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/vocabulary.hpp"
#include "solver/detail/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

void require_names(const std::vector<std::string>& variables, std::size_t dimensions) {
  if (variables.size() > most_components)
    throw InputError("a system has at most " + std::to_string(most_components) + " variables");
  for (const std::string& name : variables) {
    require_plain_name(name, "a variable", dimensions);
    if (std::count(variables.begin(), variables.end(), name) > 1)
      throw InputError("the variable " + in_quotes(name) + " is named twice");
  }
}

void set_fluxes(LawSpec& law, const std::vector<std::string>& fluxes) {
  const std::vector<std::string>& variables = law.variables;
  const Vocabulary places = Vocabulary().add_position(law, variables.size());
  const Vocabulary all = Vocabulary().add_state(law).add_position(law, variables.size());
  for (std::size_t axis = 0; axis < fluxes.size(); ++axis) {
    const std::string along = fluxes.size() == 1 ? "" : std::string(" along ") + "xyz"[axis];
    const std::vector<std::string> texts = split_components(fluxes[axis]);
    if (texts.size() != variables.size()) {
      throw InputError("the flux" + along + " has " + std::to_string(texts.size()) +
                       " formula(s), and needs one for each of " + joined(variables) +
                       ", split by semicolons");
    }
    for (std::size_t c = 0; c < texts.size(); ++c) {
      const std::string what = "the flux of " + variables[c] + along;
      law.fluxes.push_back(places.occurs_in(texts[c]) ? all.parse(texts[c], what)
                           : law.scalar() ? parse_flux(with_names_replaced(texts[c], variables, {"u"}))
                                          : parse_formula(texts[c], variables, what));
    }
  }
  if (!law.flux_uses_position()) return;
  law.name = user_system;
  if (variables.size() + law.dimensions > most_components)
    throw InputError("a flux that depends on the position may have at most " +
                     std::to_string(most_components - law.dimensions) + " variables here");
}

void set_coefficients(LawSpec& law, const LawTerms& terms) {
  law.given = parse_coefficients(terms.given, law);
  if (!law.has_momentum() || !law_model(law.name).takes_a_bed || !terms.source.empty()) return;
  const auto letter = std::ranges::find(law.given, "b", &GivenCoefficient::name);
  if (letter != law.given.end() && !law.coefficient(bed_name))
    law.given.push_back({bed_name, Formula(letter->formula)});
}

// A bed adds -g h grad(b), unless the user's source has its slope already.
std::vector<std::string> source_texts(const LawSpec& law, const std::string& typed) {
  const std::size_t size = law.components();
  std::vector<std::string> texts =
      typed.empty() ? std::vector<std::string>(size, "0") : split_components(typed);
  if (texts.size() != size)
    throw InputError("the source has " + std::to_string(texts.size()) +
                     " formula(s), and needs one for each of " + joined(law.names().conserved_names()) +
                     ", split by semicolons; write 0 for a variable that has none");
  for (std::size_t axis = 0; law.has_bed() && axis < law.dimensions; ++axis) {
    const std::string slope = std::string(bed_name) + '_' + space_and_time[axis];
    std::string& text = texts[1 + axis];
    if (!has_name(text, slope)) text = (text == "0" ? "" : '(' + text + ')') + "-gravity*depth*" + slope;
  }
  return texts;
}

void set_source(LawSpec& law, const std::string& typed) {
  const std::vector<std::string> names = law.names().conserved_names();
  if (std::ranges::any_of(names, [](const std::string& name) { return lower_case(name) == epsilon_name; }))
    throw InputError("with a source, a variable cannot be called eps, which is its relaxation time");
  Vocabulary words;
  if (!law.has_momentum()) words.add_state(law);  // the letters of a fluid give way to coefficients
  words.add_position(law, names.size() + 1).add_state(law);
  words.add(epsilon_name, Expression::variable(names.size()))
      .add("t", Expression::variable(names.size() + 4));
  const std::vector<std::string> texts = source_texts(law, typed);
  for (std::size_t c = 0; c < texts.size(); ++c)
    law.source.push_back(words.parse(texts[c], "the source of " + names[c]));
  if (std::ranges::all_of(law.source, &Program::is_zero)) law.source.clear();
  if (law.scalar() && !law.source.empty()) law.name = user_system;
}

std::vector<Formula> equilibrium_from(const std::string& text, const std::vector<std::string>& variables) {
  std::vector<Formula> formulas(variables.size());
  for (const std::string& part : split_components(text)) {
    const std::size_t sign = part.find('=');
    if (sign == std::string::npos)
      throw InputError("an equilibrium is written as NAME=FORMULA, unlike " + in_quotes(part));
    const std::string name(trimmed(std::string_view(part).substr(0, sign)));
    const auto place = std::ranges::find(variables, name);
    if (place == variables.end()) reject_name(name, "variable", variables);
    Formula& formula = formulas[static_cast<std::size_t>(place - variables.begin())];
    if (formula) throw InputError(name + " has two equilibria");
    formula = parse_formula(part.substr(sign + 1), variables, "the equilibrium of " + name);
  }
  for (std::size_t n = 0; n < square(formulas.size()); ++n) {
    const auto [own, other] = std::pair(n / formulas.size(), n % formulas.size());
    if (formulas[own] && formulas[other] && formulas[own]->uses_variable(other))
      throw InputError("the equilibrium of " + variables[own] + " has " + variables[other] +
                       " in it, and may only have the variables that do not relax");
  }
  if (std::ranges::count(formulas, nullptr) == 0)
    throw InputError("every variable has an equilibrium, so none is left for the limit");
  return formulas;
}

// The variables of the first axis, with another axis in place of the x that ends a name. None if one lacks.
std::optional<std::string> turned_names(const std::string& list, const LawSpec& law, std::size_t axis) {
  std::vector<std::string> names = split_list(list);
  for (std::string& name : names) {
    if (!name.ends_with('x')) return std::nullopt;
    name.back() = "xyz"[axis];
    if (std::ranges::count(law.variables, name) == 0) return std::nullopt;
  }
  return joined(names);
}

void set_mirrors(LawSpec& law, const std::string& text) {
  std::vector<std::string> lists = split_components(text);
  if (lists.size() > law.dimensions) throw InputError("the mirror has a list for an axis that is not there");
  while (lists.size() < law.dimensions) {
    const std::optional<std::string> turned = turned_names(lists[0], law, lists.size());
    if (!turned) break;
    lists.push_back(*turned);
  }
  for (const std::string& list : lists) {
    std::vector<std::size_t>& reversed = law.mirrors.emplace_back();
    for (const std::string& name : split_list(list)) {
      const auto c = static_cast<std::size_t>(std::ranges::find(law.variables, name) - law.variables.begin());
      if (c == law.variables.size()) reject_name(name, "variable", law.variables);
      if (std::ranges::count(reversed, c) > 0) throw InputError("the mirror names " + name + " twice");
      reversed.push_back(c);
    }
  }
}

LawSpec with_later_terms(LawSpec law, const LawTerms& terms) {
  if (!terms.source.empty() || law.has_bed()) set_source(law, terms.source);
  if (!terms.equilibrium.empty()) {
    if (!law.is_user_system() || law.source.empty() || law.flux_uses_position())
      throw InputError(remedy::equilibrium_needs_a_system);
    law.equilibrium = equilibrium_from(terms.equilibrium, law.variables);
  }
  if (!law.is_user_system() && !(terms.mirror + terms.admissible + terms.entropy).empty())
    throw InputError(remedy::describes_a_user_system);
  if (!terms.mirror.empty()) set_mirrors(law, terms.mirror);
  for (const std::string& part : split_components(terms.admissible)) {
    for (const std::string& text : terms.admissible.empty() ? std::vector<std::string>{} : split_list(part))
      law.admissible.push_back(parse_formula(text, law.variables, "what must stay positive"));
  }
  if (!terms.entropy.empty()) law.entropy = parse_formula(terms.entropy, law.variables, "the entropy");
  return law;
}

}  // namespace

LawSpec user_law(const std::vector<std::string>& variables, const std::vector<std::string>& fluxes,
                 const LawTerms& terms) {
  require_names(variables, fluxes.size());
  LawSpec law{.name = variables.size() == 1 ? "scalar" : user_system,
              .dimensions = fluxes.size(),
              .variables = variables};
  set_coefficients(law, terms);
  set_fluxes(law, fluxes);
  return with_later_terms(law, terms);
}

LawSpec with_terms(LawSpec law, const LawTerms& terms) {
  set_coefficients(law, terms);
  return with_later_terms(law, terms);
}

std::optional<LawSpec> limit_of(const LawSpec& law) {
  if (law.equilibrium.empty()) return std::nullopt;
  std::vector<std::string> kept;
  std::vector<std::string> meanings = law.variables;
  for (std::size_t c = 0; c < meanings.size(); ++c) {
    if (!law.equilibrium[c] && law.source[c]->uses_variable(meanings.size())) return std::nullopt;
    if (law.equilibrium[c]) meanings[c] = '(' + std::string(trimmed(law.equilibrium[c]->text)) + ')';
    if (!law.equilibrium[c]) kept.push_back(meanings[c]);
  }
  LawSpec limit{.name = user_system, .dimensions = law.dimensions, .variables = kept};
  for (std::size_t n = 0; n < law.fluxes.size(); ++n) {
    if (law.equilibrium[n % meanings.size()]) continue;
    const std::string text = with_names_replaced(law.fluxes[n]->text, law.variables, meanings);
    limit.fluxes.push_back(parse_formula(text, kept, "the flux of the limit"));
  }
  return limit;
}

}  // namespace relaxcheck::detail
