#include "solver/detail/schemes/numerical_flux.hpp"

#include "solver/detail/formula/expression.hpp"
#include "solver/detail/text/names.hpp"

#include <algorithm>

namespace relaxcheck::detail {

namespace {

const std::vector<std::string> two_point_names{"rho", "h", "u", "v", "w", "p",     "E", "rho", "h",
                                               "u",   "v", "w", "p", "E", "gamma", "g", "c",   "lambda"};

Formula parse_two_point_flux(const std::string& text) {
  if (text.size() > longest_formula)
    throw InputError("the numerical flux is longer than the limit of " + std::to_string(longest_formula) +
                     " characters");
  std::vector<Expression> components;
  for (const std::string& part : split_components(text)) {
    const std::string what = "component " + std::to_string(components.size() + 1) + " of the numerical flux";
    components.emplace_back(parse_formula(part, two_point_names, what, Dialect::two_point),
                            Expression::variables(two_point_names.size()));
  }
  return Expression::shared_formula(components, text);
}

}  // namespace

Formula parse_numerical_flux(const std::string& text) {
  thread_local Formula last;  // a search loads the same one again and again
  if (last && last->text == text) return last;
  return last = text.find(';') != std::string::npos
                    ? parse_two_point_flux(text)
                    : parse_formula(text, {"ulll", "ull", "ul", "ur", "urr", "urrr", "c", "lambda"},
                                    "numerical flux", Dialect::face_flux);
}

void require_fit_flux(const Program& numerical_flux, const LawSpec& law) {
  if (law.components() > 1 && !law.has_momentum()) throw InputError(remedy::numerical_flux_needs_a_known_law);
  const std::size_t formulas = std::max<std::size_t>(numerical_flux.results.size(), 1);
  if (formulas != law.components())
    throw InputError("the numerical flux has " + std::to_string(formulas) +
                     " formula(s), and needs one for each of " + joined(law.names().conserved_names()) +
                     ", split by semicolons");
  if (!law.has_momentum()) return;
  const bool water = law_model(law.name).takes_a_bed;
  for (std::size_t n = 0; n < two_point_speed; ++n) {
    const std::size_t own = n < two_point_gamma ? n % variables_of_a_side : n;
    const bool has_it = own == side_density                             ? !water
                        : own == side_depth || own == two_point_gravity ? water
                        : own < side_pressure                           ? own - side_velocity < law.dimensions
                                                                        : law.has_energy();
    if (!has_it && numerical_flux.uses_variable(n))
      throw InputError("the numerical flux has " + two_point_names[n] + " in it, which the law " + law.name +
                       " does not have here");
  }
}

std::size_t reach_of(const Program& numerical_flux) {
  std::size_t reach = is_two_point(numerical_flux) ? 1 : most_ghost_width;
  while (reach > 1 && !numerical_flux.uses_variable(right_cell - reach) &&
         !numerical_flux.uses_variable(left_cell + reach))
    --reach;
  return reach;
}

bool takes_flux_of_cells_only(const Program& numerical_flux) {
  return std::ranges::all_of(numerical_flux.instructions, [&](const Instruction& step) {
    if (step.operation != Operation::flux_call && step.operation != Operation::slope_call) return true;
    const Instruction& argument = numerical_flux.instructions[step.operands[0]];
    return argument.operation == Operation::variable && argument.parameter < face_speed;
  });
}

bool scales_with_speed(const Program& numerical_flux) {
  using enum Operation;
  std::vector<std::optional<long>> powers;  // of the speed; none for 0, which has any
  bool scales = true;
  const auto common = [&](std::optional<long> a, std::optional<long> b) {
    scales = scales && (!a || !b || a == b);
    return a ? a : b;
  };
  for (const Instruction& step : numerical_flux.instructions) {
    const auto of = [&](std::size_t n) { return powers[step.operands[n]]; };
    const auto known = [&](std::size_t n) { return of(n).value_or(0); };
    std::optional<long> exponent;
    switch (step.operation) {
      case constant:
        if (numerical_flux.constants[step.parameter] != 0) exponent = 0;
        break;
      case variable:
        exponent = step.parameter == face_speed ? 1 : step.parameter == mesh_ratio ? -1 : 0;
        break;
      case multiply:
        if (of(0) && of(1)) exponent = known(0) + known(1);
        break;
      case divide:
        if (of(0)) exponent = known(0) - known(1);
        break;
      case whole_power: exponent = known(0) * static_cast<long>(step.parameter); break;
      case negate:
      case abs: exponent = of(0); break;
      case add:
      case subtract:
      case min:
      case max: exponent = common(of(0), of(1)); break;
      case if_less:
        common(of(0), of(1));
        exponent = common(of(2), of(3));
        break;
      case sqrt:
        scales = scales && known(0) % 2 == 0;
        if (of(0)) exponent = known(0) / 2;
        break;
      case flux_call:
      case slope_call:
        common(of(0), 0);
        exponent = 1;
        break;
      default: return false;
    }
    powers.push_back(exponent);
  }
  return scales && powers.back().value_or(1) == 1;
}

}  // namespace relaxcheck::detail
