#include "properties/proofs/fluids/two_states.hpp"

#include "properties/conclusions/two_point.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/laws/barotropic.hpp"
#include "solver/detail/laws/gas.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"

namespace relaxcheck::detail {
namespace {

// Runs `formulas.operator()<System>(state, constants)`, with the solver's own formulas.
template <class Formulas>
FluidState by_the_law(const FluidState& state, const Rational& parameter, const Formulas& formulas) {
  const auto listed = [](const auto& values) { return FluidState(values.begin(), values.end()); };
  if (state.size() == 3)
    return listed(formulas.template operator()<Gas<1>>(std::array{state[0], state[1], state[2]},
                                                       Constants<Rational>{parameter, Rational()}));
  return listed(formulas.template operator()<Barotropic<1>>(
      std::array{state[0], state[1]}, Constants<Rational>{Rational(), parameter / Rational(2)}));
}

// With the square of a root replaced by its value.
Polynomial reduced(const Polynomial& value, std::size_t root, const Rational& square) {
  Rational sum;
  for (long power = value.degree(root) / 2; power >= 0; --power) {
    const auto even = static_cast<std::size_t>(2 * power);
    sum = sum * square + Rational(value.coefficient(root, even) +
                                  value.coefficient(root, even + 1) * Polynomial::variable(root));
  }
  return sum.top();
}

}  // namespace

// Only what the branch needs is computed, since the rest may divide by zero.
class TwoStates::Evaluation {
 public:
  Evaluation(TwoStates& states, const Program& program, const std::array<std::size_t, 2>& sides,
             Branch& branch)
      : states_(states),
        program_(program),
        sides_(sides),
        branch_(branch),
        values_(program.instructions.size()) {}

  const Rational& of(std::size_t instruction) {
    if (!values_[instruction]) values_[instruction] = computed(program_.instructions[instruction]);
    return *values_[instruction];
  }

 private:
  Rational variable_at(std::size_t index) const {
    if (index == two_point_speed || index == two_point_ratio)
      return Rational::variable(index == two_point_speed ? speed : step_ratio);
    if (index >= two_point_gamma) return parameter();
    const std::size_t side = sides_.at(index / variables_of_a_side);
    const std::size_t own = index % variables_of_a_side;
    if (own == side_energy) return states_.conserved(side).back();
    return states_.primitive(side).at(own == side_pressure ? 2 : own == side_velocity ? 1 : 0);
  }

  bool is_above_zero(const Rational& value) {
    if (value.is_zero() || states_.is_positive(value) || states_.is_positive(-value))
      return states_.is_positive(value);
    for (const auto& [earlier, above] : branch_.choices) {
      if (earlier == value || (above && earlier == -value)) return above && earlier == value;
    }
    return branch_.choices.emplace_back(value, false).second;
  }

  Rational quotient(const Rational& a, const Rational& b) {
    if (states_.is_zero(b)) throw std::overflow_error("division by zero");
    branch_.divisors.push_back(b);
    return a / b;
  }

  Rational computed(const Instruction& step) {
    const auto in = [&](std::size_t n) { return of(step.operands.at(n)); };
    switch (step.operation) {
      case Operation::constant: return Rational(program_.constants[step.parameter]);
      case Operation::variable: return variable_at(step.parameter);
      case Operation::add: return in(0) + in(1);
      case Operation::subtract: return in(0) - in(1);
      case Operation::multiply: return in(0) * in(1);
      case Operation::divide: return quotient(in(0), in(1));
      case Operation::negate: return -in(0);
      case Operation::whole_power: return whole_power(in(0), step.parameter);
      case Operation::abs: return states_.larger(in(0), -in(0));
      case Operation::max: return states_.larger(in(0), in(1));
      case Operation::min: return -states_.larger(-in(0), -in(1));
      case Operation::if_less: return is_above_zero(in(1) - in(0)) ? in(2) : in(3);
      case Operation::sqrt: return states_.root(in(0));
      case Operation::log: return states_.logarithm(in(0));
      case Operation::log_mean:
        return states_.is_zero(in(1) - in(0)) ? in(0)
                                              : quotient(in(1) - in(0), states_.logarithm(in(1) / in(0)));
      default: break;
    }
    if (step.operation == Operation::power && in(1) == Rational(ratio(1, 2))) return states_.root(in(0));
    Named named{step.operation, {}};
    while (named.operands.size() < operand_count(step.operation))
      named.operands.push_back(in(named.operands.size()));
    return states_.name(named);
  }

  TwoStates& states_;
  const Program& program_;
  std::array<std::size_t, 2> sides_;
  Branch& branch_;
  std::vector<std::optional<Rational>> values_;
};

TwoStates::TwoStates(const LawSpec& law, bool any_parameter)
    : has_energy_(law.has_energy()),
      fixed_(any_parameter ? std::nullopt : std::optional(law.parameters.at(0))) {}

FluidState TwoStates::primitive(std::size_t side) const {
  const Rational per_density = square(Rational::variable(sound + side)) / parameter();
  const Rational density = square(Rational::variable(root_of_density + side));
  const Rational flow = Rational::variable(velocity + side);
  return has_energy_ ? FluidState{density, flow, density * per_density} : FluidState{per_density, flow};
}

FluidState TwoStates::conserved(std::size_t side) const {
  return by_the_law(primitive(side), parameter(), []<class System>(const auto& state, const auto& constants) {
    return System::conserved(state, constants);
  });
}

FluidState TwoStates::flux(std::size_t side) const {
  return by_the_law(conserved(side), parameter(), []<class System>(const auto& state, const auto& constants) {
    return System::flux(state, constants).first;
  });
}

FluidState TwoStates::entropy_variables(std::size_t side) {
  return detail::entropy_variables(primitive(side), parameter(),
                                   [&](const Rational& value) { return logarithm(value); });
}

std::vector<TwoStates::Branch> TwoStates::branches(const Program& numerical_flux,
                                                   const std::vector<std::array<std::size_t, 2>>& faces) {
  constexpr std::size_t most_branches = 256;
  std::vector<Branch> all;
  for (std::vector<Choice> choices;; choices.back().second = true) {
    if (all.size() == most_branches)
      throw InputError("the flux has more than the limit of " + std::to_string(most_branches) +
                       " ways through its ifs");
    Branch& branch = all.emplace_back(Branch{choices});
    for (const std::array<std::size_t, 2>& sides : faces) {
      Evaluation evaluation(*this, numerical_flux, sides, branch);
      FluidState& values = branch.fluxes.emplace_back();
      for (const std::size_t result : numerical_flux.results) values.push_back(evaluation.of(result));
    }
    for (choices = branch.choices; !choices.empty() && choices.back().second;) choices.pop_back();
    if (choices.empty()) return all;
  }
}

bool TwoStates::is_zero(const Rational& value) const {
  Polynomial top = value.top();
  for (std::size_t n = named_.size(); n-- > 0;) {
    if (named_[n].operation == Operation::sqrt) top = reduced(top, first_named + n, named_[n].operands[0]);
  }
  return (fixed_ ? reduced(top, root_of_parameter, Rational(*fixed_)) : top).constant() == 0;
}

bool TwoStates::is_positive(const Polynomial& value) const {
  bool has_a_positive_term = false;
  for (const auto& [coefficient, powers] : value.terms()) {
    bool may_vanish = false;
    for (std::size_t n = 0; n < first_named + named_.size(); ++n) {
      if (n < first_named && n != velocity && n != velocity + 1) continue;
      if (powers.at(n) % 2 != 0) return false;
      may_vanish = may_vanish || powers[n] > 0;
    }
    if (coefficient < 0) return false;
    has_a_positive_term = has_a_positive_term || !may_vanish;
  }
  return has_a_positive_term;
}

Rational TwoStates::name(const Named& named) {
  const auto place = static_cast<std::size_t>(std::ranges::find(named_, named) - named_.begin());
  Rational unknown = Rational::variable(first_named + place);
  if (place == named_.size()) named_.push_back(named);
  return unknown;
}

Rational TwoStates::larger(const Rational& a, const Rational& b) {
  if (is_zero(a - b) || is_positive(a - b) || is_positive(b - a)) return is_positive(b - a) ? b : a;
  const bool swapped = (a - b).top().leading_coefficient() < 0;
  return name({Operation::max, {swapped ? b : a, swapped ? a : b}});
}

Rational TwoStates::root(const Rational& value) {
  if (value.is_zero()) return value;
  const Polynomial::Factors factors = (value.top() * value.bottom()).factors();
  Rational outside = Rational(exact_root(abs(factors.constant)).value_or(1)) / Rational(value.bottom());
  for (const auto& [factor, power] : factors.parts) {
    if (power > 1) outside = outside * whole_power(Rational(factor), power / 2);
  }
  const Rational inside = value / square(outside);
  return larger(outside, -outside) * (inside == Rational(1) ? inside : name({Operation::sqrt, {inside}}));
}

// Each positive factor has a logarithm of its own, and the rest share one.
Rational TwoStates::logarithm(const Rational& value) {
  Rational sum;
  Rational rest = value;
  for (const auto& [part, sign] : {std::pair(value.top(), 1), {value.bottom(), -1}}) {
    for (const auto& [factor, power] : part.factors().parts) {
      if (!is_positive(factor)) continue;
      sum =
          sum + Rational(Exact(sign * static_cast<long>(power))) * name({Operation::log, {Rational(factor)}});
      rest = sign > 0 ? rest / whole_power(Rational(factor), power)
                      : rest * whole_power(Rational(factor), power);
    }
  }
  if (rest == Rational(1)) return sum;
  const Named inverse{Operation::log, {Rational(1) / rest}};
  return std::ranges::count(named_, inverse) > 0 ? sum - name(inverse) : sum + name({Operation::log, {rest}});
}

}  // namespace relaxcheck::detail
