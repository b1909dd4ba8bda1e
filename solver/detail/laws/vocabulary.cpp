#include "solver/detail/laws/vocabulary.hpp"

#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/systems.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

// Runs `formulas.operator()<System>(state, constants)` of the law's fluid.
template <class Formulas>
std::vector<Expression> of_the_fluid(const LawSpec& law, const std::vector<Expression>& state,
                                     const Formulas& formulas) {
  std::vector<Expression> results;
  for_each_system([&]<class System>(std::size_t /*index*/) {
    if (System::has_energy != law.has_energy() || System::dimensions != law.dimensions) return;
    typename System::template State<Expression> fixed;
    std::copy_n(state.begin(), fixed.size(), fixed.begin());
    const auto found = formulas.template operator()<System>(fixed, law.fluid().constants<Expression>());
    results.assign(found.begin(), found.end());
  });
  return results;
}

// Where a cell may be empty, its velocity is 0.
std::vector<Expression> primitive_expressions(const LawSpec& law) {
  std::vector<Expression> state = Expression::variables(law.components());
  const Expression density = state[0];
  if (law.takes_vacuum)
    state[0] = Expression::apply(Operation::if_less, {Expression(), density, density, Expression(1)});
  state = of_the_fluid(law, state, []<class System>(const auto& u, const auto& constants) {
    return System::primitive(u, constants);
  });
  state[0] = density;
  return state;
}

}  // namespace

Vocabulary& Vocabulary::add(const std::string& name, const Expression& meaning) {
  if (std::ranges::count(names_, name) > 0) return *this;
  names_.push_back(name);
  meanings_.push_back(meaning);
  return *this;
}

Vocabulary& Vocabulary::add_state(const LawSpec& law) {
  const Components names = law.names();
  const std::vector<Expression> state = Expression::variables(names.components());
  for (std::size_t c = 0; c < state.size(); ++c) add(names.conserved_names()[c], state[c]);
  if (!law.has_momentum()) return *this;
  const LawModel& model = law_model(law.name);
  const std::vector<Expression> primitive = primitive_expressions(law);
  for (std::size_t c = 0; c < state.size(); ++c) add(names.primitive_names()[c], primitive[c]);
  add(model.takes_a_bed ? "h" : "rho", state[0]);
  if (law.dimensions == 1) add("m", state[1]).add("momentum_x", state[1]).add("velocity_x", primitive[1]);
  for (std::size_t axis = 0; axis < law.dimensions; ++axis) {
    add({"uvw"[axis]}, primitive[1 + axis]).add({'m', "xyz"[axis]}, state[1 + axis]);
    if (model.takes_a_bed) add({'h', "uvw"[axis]}, state[1 + axis]);
  }
  if (law.has_energy()) add("p", primitive.back()).add("E", state.back());
  for (std::size_t n = 0; n < law.parameters.size(); ++n) {
    std::string name = model.parameters[n].setting.name;
    std::ranges::replace(name, '-', '_');
    add(name, Expression(law.parameters[n]));
  }
  return model.takes_a_bed ? add("g", Expression(law.parameters[0])) : *this;
}

Vocabulary& Vocabulary::add_position(const LawSpec& law, std::size_t first) {
  const std::vector<Expression> position = Expression::variables(3, first);
  for (std::size_t axis = 0; axis < law.dimensions; ++axis) add(space_and_time[axis], position[axis]);
  for (const GivenCoefficient& given : law.given) {
    const Expression value(given.formula, position);
    add(given.name, value);
    for (std::size_t axis = 0; axis < law.dimensions; ++axis)
      add(given.name + '_' + space_and_time[axis], value.derivative(first + axis));
  }
  return *this;
}

Formula Vocabulary::parse(const std::string& text, const std::string& what) const {
  return Expression(parse_formula(text, names_, what), meanings_).formula(text);
}

bool Vocabulary::occurs_in(const std::string& text) const {
  return std::ranges::any_of(names_, [&](const std::string& name) { return has_name(text, name); });
}

std::vector<GivenCoefficient> parse_coefficients(const std::string& text, const LawSpec& law) {
  constexpr std::size_t most_coefficients = 16;
  const Components state = law.names();
  LawSpec so_far = law;
  for (const std::string& part : text.empty() ? std::vector<std::string>{} : split_components(text)) {
    const std::size_t sign = part.find('=');
    if (sign == std::string::npos)
      throw InputError("a coefficient is written as NAME=FORMULA, unlike " + in_quotes(part));
    const std::string name(trimmed(std::string_view(part).substr(0, sign)));
    require_plain_name(name, "a coefficient", 3);
    if (name == "eps" || name == "volumes" || std::ranges::count(state.conserved_names(), name) > 0 ||
        std::ranges::count(so_far.given, name, &GivenCoefficient::name) > 0)
      throw InputError("a coefficient cannot be called " + in_quotes(name) + ", which is in use already");
    if (so_far.given.size() == most_coefficients)
      throw InputError("there may be at most " + std::to_string(most_coefficients) + " coefficients");
    const std::string formula(trimmed(std::string_view(part).substr(sign + 1)));
    so_far.given.push_back(
        {name, Vocabulary().add_position(so_far, 0).parse(formula, "the coefficient " + name)});
  }
  return so_far.given;
}

bool has_slope_of(const std::string& text, const std::string& coefficient) {
  return has_name(text, coefficient + "_x") || has_name(text, coefficient + "_y") ||
         has_name(text, coefficient + "_z");
}

std::vector<Expression> conserved_expressions(const LawSpec& law, std::vector<Expression> state) {
  if (!law.has_momentum()) return state;
  return of_the_fluid(law, state, []<class System>(const auto& w, const auto& constants) {
    return System::conserved(w, constants);
  });
}

std::vector<Expression> flux_expressions(const LawSpec& law, std::size_t axis, std::vector<Expression> state,
                                         const std::vector<Expression>& position) {
  if (!law.has_momentum()) {
    state.insert(state.end(), position.begin(), position.end());
    return expressions_of(law.on_a_line(axis).fluxes, state);
  }
  std::swap(state[1], state[1 + axis]);
  std::vector<Expression> flux = of_the_fluid(
      law, state,
      []<class System>(const auto& u, const auto& constants) { return System::flux(u, constants).first; });
  std::swap(flux[1], flux[1 + axis]);
  return flux;
}

std::vector<Bounded> positive_quantities(const LawSpec& law) {
  std::vector<Bounded> all;
  for (const Formula& formula : law.admissible) all.push_back({formula->text, formula});
  if (!law.has_momentum()) return all;
  const std::vector<Expression> primitive = primitive_expressions(law);
  all.push_back({law.names().primitive_names()[0], primitive[0].formula()});
  const Exact offset = law.fluid().p_infinity;
  if (law.has_energy())
    all.push_back({offset == 0 ? "pressure" : "pressure plus p-infinity",
                   (primitive.back() + Expression(offset)).formula()});
  return all;
}

}  // namespace relaxcheck::detail
