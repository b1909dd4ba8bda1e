#include "solver/detail/formula/formula.hpp"

#include <algorithm>

namespace relaxcheck::detail {

bool Program::uses(Operation operation) const {
  return std::any_of(instructions.begin(), instructions.end(),
                     [&](const Instruction& step) { return step.operation == operation; });
}

bool Program::uses_variable(std::size_t index) const {
  return std::any_of(instructions.begin(), instructions.end(), [&](const Instruction& step) {
    return step.operation == Operation::variable && step.parameter == index;
  });
}

bool Program::algebraic() const {
  return std::all_of(instructions.begin(), instructions.end(),
                     [](const Instruction& step) { return step.operation < Operation::pi; });
}

bool Program::algebraic_with_roots() const {
  return std::ranges::all_of(instructions, [](const Instruction& step) {
    return step.operation < Operation::pi || step.operation == Operation::sqrt;
  });
}

bool Program::piecewise() const {
  return uses(Operation::abs) || uses(Operation::min) || uses(Operation::max) || uses(Operation::if_less);
}

bool Program::piecewise_linear() const {
  return std::all_of(instructions.begin(), instructions.end(), [&](const Instruction& step) {
    const auto constant = [&](std::size_t i) {
      return instructions[step.operands[i]].operation == Operation::constant;
    };
    if (step.operation == Operation::multiply) return constant(0) || constant(1);
    if (step.operation == Operation::divide) return constant(1);
    return step.operation != Operation::whole_power && step.operation < Operation::pi;
  });
}

bool Program::linear() const { return piecewise_linear() && !piecewise(); }

bool Program::quadratic() const {
  using enum Operation;
  std::vector<std::size_t> degrees;
  for (const Instruction& step : instructions) {
    const auto of = [&](std::size_t n) { return degrees[step.operands[n]]; };
    const Operation kind = step.operation;
    if (kind > whole_power || (kind == divide && of(1) > 0)) return false;
    degrees.push_back(kind == constant || kind == variable ? (kind == variable ? 1 : 0)
                      : kind == add || kind == subtract    ? std::max(of(0), of(1))
                      : kind == multiply                   ? of(0) + of(1)
                                         : of(0) * (kind == whole_power ? step.parameter : 1));
    if (degrees.back() > 2) return false;
  }
  return true;
}

Formula homogeneous_form(const Program& program) {
  Program form{program.text, {{Operation::variable, {}, 1}}, program.constants};
  const auto emit = [&](const Instruction& step) {
    form.instructions.push_back(step);
    return form.instructions.size() - 1;
  };
  // A constant k stays k where it is a factor, and becomes k b where it is a term.
  std::vector<std::size_t> as_factor;
  std::vector<std::size_t> as_term;
  for (Instruction step : program.instructions) {
    const bool product = step.operation == Operation::multiply || step.operation == Operation::divide;
    if (step.operation != Operation::constant && step.operation != Operation::variable) {
      for (std::size_t& operand : step.operands) operand = (product ? as_factor : as_term)[operand];
    }
    as_factor.push_back(emit(step));
    as_term.push_back(step.operation == Operation::constant
                          ? emit({Operation::multiply, {as_factor.back(), 0}, 0})
                          : as_factor.back());
  }
  return std::make_shared<const Program>(std::move(form));
}

}  // namespace relaxcheck::detail
