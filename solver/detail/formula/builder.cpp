#include "solver/detail/formula/builder.hpp"

#include <algorithm>

#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {
namespace {
constexpr std::size_t largest_constant_bits = 200000;
}

const Exact* ProgramBuilder::value_of(std::size_t instruction) const {
  const Instruction& step = program_.instructions[instruction];
  return step.operation == Operation::constant ? &program_.constants[step.parameter] : nullptr;
}

std::size_t ProgramBuilder::emit(const Instruction& step, std::size_t degree) {
  if (degree > highest_degree) {
    throw std::domain_error("the degree is above the limit of " + std::to_string(highest_degree));
  }
  program_.instructions.push_back(step);
  degrees_.push_back(degree);
  return degrees_.size() - 1;
}

std::size_t ProgramBuilder::constant(const Exact& value) {
  if (bit_size(value) > largest_constant_bits) throw std::domain_error("a constant has too many digits");
  program_.constants.push_back(value);
  return emit({Operation::constant, {}, program_.constants.size() - 1}, 0);
}

std::size_t ProgramBuilder::variable(std::size_t index) { return emit({Operation::variable, {}, index}, 1); }

std::size_t ProgramBuilder::apply(Operation operation, const std::vector<std::size_t>& operands) {
  Instruction step{operation, {}, 0};
  std::array<const Exact*, 4> values{};
  bool foldable = operation < Operation::flux_call;
  const bool product = operation == Operation::multiply || operation == Operation::divide;
  std::size_t degree = 0;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    step.operands.at(i) = operands[i];
    values.at(i) = value_of(operands[i]);
    foldable = foldable && values.at(i) != nullptr;
    degree = product ? degree + degrees_[operands[i]] : std::max(degree, degrees_[operands[i]]);
  }
  if (operation == Operation::divide && values[1] != nullptr && *values[1] == 0) {
    throw std::domain_error("division by zero");
  }
  if (!foldable) return emit(step, std::max<std::size_t>(degree, 1));
  Exact value;
  execute(step, values, &value, 1);
  return constant(value);
}

std::size_t ProgramBuilder::raise(std::size_t base, std::size_t exponent) {
  const Exact* known = value_of(exponent);
  if (known == nullptr) {
    return apply(Operation::exp, {apply(Operation::multiply, {exponent, apply(Operation::log, {base})})});
  }
  if (*known != floor_of(*known)) return apply(Operation::power, {base, exponent});
  if (magnitude(*known) > highest_degree) {
    throw std::domain_error("the exponent is above the limit of " + std::to_string(highest_degree));
  }
  const bool reciprocal = *known < 0;
  const auto times = static_cast<std::size_t>(to_double(magnitude(*known)));
  if (times == 0) return constant(Exact(1));
  std::size_t power = base;
  if (const Exact* value = value_of(base)) {
    if (bit_size(*value) * times > largest_constant_bits) {
      throw std::domain_error("a constant has too many digits");
    }
    power = constant(whole_power(*value, times));
  } else if (times > 1) {
    power = emit({Operation::whole_power, {base}, times}, degrees_[base] * times);
  }
  return reciprocal ? apply(Operation::divide, {constant(Exact(1)), power}) : power;
}

Formula ProgramBuilder::finish(std::size_t result, const std::string& text) {
  // Folding leaves instructions that nothing reads.
  const auto operands_of = [](Instruction& step) {
    return std::span(step.operands.data(), operand_count(step.operation));
  };
  std::vector<bool> needed(result + 1);
  needed[result] = true;
  for (std::size_t i = result + 1; i-- > 0;) {
    if (!needed[i]) continue;
    for (const std::size_t operand : operands_of(program_.instructions[i])) needed[operand] = true;
  }
  Program kept{.text = text, .degree = degrees_[result]};
  std::vector<std::size_t> moved_to(result + 1);
  for (std::size_t i = 0; i <= result; ++i) {
    if (!needed[i]) continue;
    Instruction step = program_.instructions[i];
    for (std::size_t& operand : operands_of(step)) operand = moved_to[operand];
    if (const Exact* value = value_of(i)) {
      step.parameter = kept.constants.size();
      kept.constants.push_back(*value);
    }
    moved_to[i] = kept.instructions.size();
    kept.instructions.push_back(step);
  }
  return std::make_shared<const Program>(std::move(kept));
}

}  // namespace relaxcheck::detail
