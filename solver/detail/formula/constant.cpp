#include "solver/detail/formula/constant.hpp"

#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {

// Only what is irrational is rounded, so that pi is a hundred times pi/100.
std::optional<Constant> constant_of(std::string_view text) {
  constexpr std::size_t most_bits = 200000;
  try {
    const Formula formula = parse_formula(std::string(text), {}, "");
    std::vector<Exact> results;
    for (const Instruction& step : formula->instructions) {
      std::array<Exact, 4> operands;
      for (std::size_t n = 0; n < operand_count(step.operation); ++n) operands[n] = results[step.operands[n]];
      Exact& result = results.emplace_back();
      if (step.operation == Operation::constant) {
        result = formula->constants[step.parameter];
      } else if (step.operation == Operation::whole_power &&
                 bit_size(operands[0]) * step.parameter > most_bits) {
        return std::nullopt;
      } else if (step.operation < Operation::pi) {
        execute<Exact>(step, {&operands[0], &operands[1], &operands[2], &operands[3]}, &result, 1);
      } else {
        const std::array wide{from_exact<Wide>(operands[0]), from_exact<Wide>(operands[1])};
        Wide rounded;
        execute_transcendental(step.operation, &wide[0], &wide[1], &rounded, 1);
        if (!is_finite(rounded) || abs(log2(abs(rounded) + (rounded == 0 ? 1 : 0))) > most_bits)
          return std::nullopt;
        result = to_exact(rounded);
      }
      if (bit_size(result) > most_bits) return std::nullopt;
    }
    return Constant{results.back(), formula->algebraic()};
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const std::overflow_error&) {  // a division by zero
    return std::nullopt;
  }
}

}  // namespace relaxcheck::detail
