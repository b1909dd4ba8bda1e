#include "verification/manufactured/printing.hpp"

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/laws/vocabulary.hpp"

namespace relaxcheck::detail {
namespace {

// Fortran takes no sign straight after an operator, so a sign binds least.
enum class Binding { sign, sum, product, power, atom };

struct Printed {
  std::string text;
  Binding binding = Binding::atom;

  std::string within(Binding least) const { return binding < least ? '(' + text + ')' : text; }
};

Printed printed_number(const Exact& value, const Notation& notation) {
  std::string text = notation.number_suffix ? to_text(checked_double(value)) : to_text(value);
  if (notation.number_suffix)
    text += (text.find_first_of(".e") == std::string::npos ? ".0" : "") + *notation.number_suffix;
  return {text, value < 0                             ? Binding::sign
                : text.find('/') != std::string::npos ? Binding::product
                                                      : Binding::atom};
}

Printed printed_step(const Program& program, const Instruction& step, const std::vector<Printed>& earlier,
                     const Notation& notation) {
  using enum Operation;
  static const std::map<Operation, std::string> usual{
      {abs, "abs"}, {min, "min"}, {max, "max"}, {sqrt, "sqrt"}, {exp, "exp"},
      {log, "log"}, {sin, "sin"}, {cos, "cos"}, {tanh, "tanh"}, {atan, "atan"}};
  const auto in = [&](std::size_t n) -> const Printed& { return earlier[step.operands.at(n)]; };
  // The brackets keep the order of the operations, and so their rounding.
  const auto sum = [&](const char* sign) {
    return Printed{in(0).text + sign + in(1).within(Binding::product), Binding::sum};
  };
  const auto product = [&](const char* sign) {
    return Printed{in(0).within(Binding::product) + sign + in(1).within(Binding::power), Binding::product};
  };
  const auto raised = [&](const Printed& exponent) {
    if (std::isalpha(static_cast<unsigned char>(notation.power[0])) != 0)
      return Printed{notation.power + '(' + in(0).text + ", " + exponent.text + ')'};
    return Printed{in(0).within(Binding::atom) + notation.power + exponent.within(Binding::atom),
                   Binding::power};
  };
  switch (step.operation) {
    case constant: return printed_number(program.constants[step.parameter], notation);
    case variable: return {space_and_time.at(step.parameter)};
    case pi: return {notation.library + "pi"};
    case add: return sum(" + ");
    case subtract: return sum(" - ");
    case multiply: return product("*");
    case divide: return product("/");
    case negate: return {'-' + in(0).within(Binding::product), Binding::sign};
    case whole_power: return raised({std::to_string(step.parameter)});
    case power: return raised(in(1));
    case if_less:
      return {filled_in(notation.choice,
                        {{"0", in(0).text}, {"1", in(1).text}, {"2", in(2).text}, {"3", in(3).text}})};
    default: break;
  }
  const std::string& name =
      (notation.functions.contains(step.operation) ? notation.functions : usual).at(step.operation);
  return {notation.library + name + '(' + in(0).text +
          (operand_count(step.operation) > 1 ? ", " + in(1).text : "") + ')'};
}

}  // namespace

PrintedFormulas with_shared_terms(const std::vector<Expression>& expressions, const Notation& notation) {
  constexpr std::size_t longest_line = 100;  // Fortran's limit is 132
  const Formula program = Expression::shared_formula(expressions);
  std::vector<std::size_t> readers(program->instructions.size());
  for (const Instruction& step : program->instructions) {
    for (std::size_t n = 0; n < operand_count(step.operation); ++n) ++readers[step.operands.at(n)];
  }
  for (const std::size_t result : program->results) ++readers[result];
  PrintedFormulas formulas;
  std::vector<Printed> all;
  const auto name = [&](Printed& term) {
    term = {formulas.terms.emplace_back('s' + std::to_string(formulas.terms.size() + 1), term.text).first};
  };
  for (const Instruction& step : program->instructions) {
    Printed own = printed_step(*program, step, all, notation);
    while (own.text.size() > longest_line && operand_count(step.operation) > 0) {
      const auto length = [&](std::size_t operand) { return all[operand].text.size(); };
      name(all[std::ranges::max(std::span(step.operands).first(operand_count(step.operation)), {}, length)]);
      own = printed_step(*program, step, all, notation);
    }
    if (readers[all.size()] > 1 && operand_count(step.operation) > 0) name(own);
    all.push_back(own);
  }
  for (const std::size_t result : program->results) formulas.results.push_back(all[result].text);
  return formulas;
}

std::optional<std::string> in_one_formula(const Expression& expression) {
  const Formula program = expression.formula();
  std::vector<Printed> all;
  for (const Instruction& step : program->instructions) {
    all.push_back(printed_step(*program, step, all, {}));
    if (all.back().text.size() > longest_formula) return std::nullopt;
  }
  return all.back().text;
}

std::string filled_in(const std::string& text, const std::map<std::string, std::string>& values) {
  std::string filled;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end = text[at] == '{' ? text.find('}', at) : std::string::npos;
    const auto found =
        end == std::string::npos ? values.end() : values.find(text.substr(at + 1, end - at - 1));
    filled += found == values.end() ? std::string(1, text[at]) : found->second;
    if (found != values.end()) at = end;
  }
  return filled;
}

}  // namespace relaxcheck::detail
