#include "solver/detail/formula/expression.hpp"

#include <map>
#include <optional>
#include <unordered_map>

#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {

struct Expression::Node {
  Operation operation;
  std::vector<Expression> operands;
  std::size_t parameter = 0;
  std::optional<Exact> value;
};

class Expression::Rules {
  using enum Operation;
  static constexpr std::size_t most_bits = 20000;

 public:
  static std::optional<Expression> folded(Operation operation, const std::vector<Expression>& in,
                                          std::size_t parameter) {
    std::array<const Exact*, 4> values{};
    for (std::size_t n = 0; n < in.size(); ++n) {
      const std::optional<Exact>& value = in[n].node_->value;
      if (!value || bit_size(*value) * std::max<std::size_t>(parameter, 1) > most_bits) return std::nullopt;
      values.at(n) = &*value;
    }
    if (operation >= flux_call || (operation == divide && is(in[1], 0))) return std::nullopt;
    Exact result;
    execute<Exact>({operation, {}, parameter}, values, &result, 1);
    return Expression(result);
  }

  static std::optional<Expression> simplified(Operation operation, const std::vector<Expression>& in,
                                              std::size_t parameter) {
    if (operation == add || operation == subtract) return simplified_sum(in[0], in[1], operation == add);
    if (operation == multiply) return simplified_product(in[0], in[1]);
    if (operation == divide) return simplified_quotient(in[0], in[1]);
    if (operation == negate && kind(in[0]) == negate) return part(in[0], 0);
    if (operation == whole_power && parameter == 1) return in[0];
    if (operation == if_less && is(in[2], 0) && is(in[3], 0)) return in[2];
    return std::nullopt;
  }

  using Slopes = std::unordered_map<const Node*, Expression>;

  static Expression slope(const Expression& of, std::size_t index, Slopes& known) {
    const Node& node = *of.node_;
    if (node.operands.empty()) return Expression(kind(of) == variable && node.parameter == index ? 1 : 0);
    if (const auto found = known.find(&node); found != known.end()) return found->second;
    std::vector<Expression> slopes;
    for (const Expression& operand : node.operands) slopes.push_back(slope(operand, index, known));
    return known.emplace(&node, chain_rule(of, slopes)).first->second;
  }

  struct Assembly {
    Program program;
    std::unordered_map<const Node*, std::size_t> placed;
    std::map<std::tuple<Operation, std::array<std::size_t, 4>, std::size_t>, std::size_t> steps;
    std::map<Exact, std::size_t> constants;
  };

  static std::size_t place(const Expression& expression, Assembly& into) {
    const Node& node = *expression.node_;
    if (const auto found = into.placed.find(&node); found != into.placed.end()) return found->second;
    Instruction step{node.operation, {}, node.parameter};
    for (std::size_t n = 0; n < node.operands.size(); ++n)
      step.operands.at(n) = place(node.operands[n], into);
    if (node.value) {
      const auto [entry, fresh] = into.constants.emplace(*node.value, into.constants.size());
      if (fresh) into.program.constants.push_back(entry->first);
      step.parameter = entry->second;
    }
    const auto [entry, fresh] =
        into.steps.emplace(std::tuple(step.operation, step.operands, step.parameter), into.steps.size());
    if (fresh) into.program.instructions.push_back(step);
    return into.placed[&node] = entry->second;
  }

 private:
  static Operation kind(const Expression& e) { return e.node_->operation; }
  static const Expression& part(const Expression& e, std::size_t n) { return e.node_->operands[n]; }
  static bool is(const Expression& e, int number) { return e.node_->value && *e.node_->value == number; }
  // A short constant times something else.
  static bool is_scaled(const Expression& e) {
    return kind(e) == multiply && kind(part(e, 0)) == constant && kind(part(e, 1)) != constant &&
           bit_size(*part(e, 0).node_->value) < most_bits / 2;
  }
  static bool is_negated(const Expression& e) {
    return kind(e) == negate || (e.node_->value && *e.node_->value < 0);
  }

  static std::optional<Expression> simplified_sum(const Expression& a, const Expression& b, bool plus) {
    if (is(b, 0)) return a;
    if (is(a, 0)) return plus ? b : -b;
    if (is_negated(b)) return apply(plus ? subtract : add, {a, -b});
    return std::nullopt;
  }

  // Signs and constants move to the front.
  static std::optional<Expression> simplified_product(const Expression& a, const Expression& b) {
    if (is(a, 0) || is(b, 1)) return a;
    if (is(b, 0) || is(a, 1)) return b;
    if (is_negated(a)) return -(-a * b);
    if (is_negated(b)) return -(a * -b);
    if (kind(b) == constant && kind(a) != constant) return b * a;
    if (is_scaled(a)) return part(a, 0) * (part(a, 1) * b);
    if (is_scaled(b) && kind(a) != constant) return part(b, 0) * (a * part(b, 1));
    if (const auto factor = is_scaled(b) ? folded(multiply, {a, part(b, 0)}, 0) : std::nullopt)
      return *factor * part(b, 1);
    if (kind(b) == divide && is(part(b, 0), 1)) return a / part(b, 1);
    return std::nullopt;
  }

  // A momentum over its density is the velocity again.
  static std::optional<Expression> simplified_quotient(const Expression& a, const Expression& b) {
    if (is(b, 0)) return std::nullopt;
    if (is(a, 0) || is(b, 1)) return a;
    if (kind(a) == negate) return -(-a / b);
    if (kind(b) == constant && kind(a) != constant) return Expression(Exact(1 / *b.node_->value)) * a;
    if (is_scaled(a)) return part(a, 0) * (part(a, 1) / b);
    for (std::size_t n = 0; kind(a) == multiply && n < 2; ++n) {
      if (part(a, n).node_ == b.node_) return part(a, 1 - n);
    }
    return std::nullopt;
  }

  static Expression chain_rule(const Expression& f, const std::vector<Expression>& slopes) {
    const std::vector<Expression>& in = f.node_->operands;
    const Expression& a = in[0];
    const Expression& da = slopes[0];
    const Expression one(1);
    const std::size_t exponent = f.node_->parameter;
    switch (kind(f)) {
      case add:
      case subtract:
      case negate: return apply(kind(f), slopes);
      case multiply: return da * in[1] + a * slopes[1];
      case divide: return (da - f * slopes[1]) / in[1];
      case whole_power: return Expression(Exact(exponent)) * apply(whole_power, {a}, exponent - 1) * da;
      case abs: return apply(if_less, {a, Expression(), -da, da});
      case min: return apply(if_less, {a, in[1], da, slopes[1]});
      case max: return apply(if_less, {in[1], a, da, slopes[1]});
      case if_less: return apply(if_less, {a, in[1], slopes[2], slopes[3]});
      case power: return in[1] * apply(power, {a, in[1] - one}) * da;  // the exponent is a constant
      case sqrt: return da / (Expression(2) * f);
      case exp: return da * f;
      case log: return da / a;
      case sin: return da * apply(cos, {a});
      case cos: return -(da * apply(sin, {a}));
      case tanh: return da * (one - apply(whole_power, {f}, 2));
      default: return da / (one + apply(whole_power, {a}, 2));
    }
  }
};

Expression::Expression(const Exact& constant)
    : node_(std::make_shared<const Node>(Node{Operation::constant, {}, 0, constant})) {}

Expression::Expression(const Formula& formula, const std::vector<Expression>& meanings) {
  std::vector<Expression> results;
  for (const Instruction& step : formula->instructions) {
    std::vector<Expression> operands;
    for (std::size_t n = 0; n < operand_count(step.operation); ++n)
      operands.push_back(results[step.operands.at(n)]);
    results.push_back(step.operation == Operation::constant ? Expression(formula->constants[step.parameter])
                      : step.operation == Operation::variable
                          ? meanings.at(step.parameter)
                          : apply(step.operation, operands, step.parameter));
  }
  node_ = results.back().node_;
}

Expression Expression::variable(std::size_t index) {
  return Expression(std::make_shared<const Node>(Node{Operation::variable, {}, index}));
}

std::vector<Expression> Expression::variables(std::size_t count, std::size_t first) {
  std::vector<Expression> all;
  while (all.size() < count) all.push_back(variable(first + all.size()));
  return all;
}

Expression Expression::apply(Operation operation, const std::vector<Expression>& operands,
                             std::size_t parameter) {
  if (const auto constant = Rules::folded(operation, operands, parameter)) return *constant;
  if (const auto simpler = Rules::simplified(operation, operands, parameter)) return *simpler;
  return Expression(std::make_shared<const Node>(Node{operation, operands, parameter}));
}

Expression Expression::derivative(std::size_t index) const {
  Rules::Slopes known;
  return Rules::slope(*this, index, known);
}

Formula Expression::shared_formula(const std::vector<Expression>& results, const std::string& text) {
  Rules::Assembly assembly{{text}};
  for (const Expression& result : results) {
    const std::size_t number = Rules::place(result, assembly);
    assembly.program.results.push_back(number);
  }
  return std::make_shared<const Program>(std::move(assembly.program));
}

std::vector<Expression> expressions_of(const std::vector<Formula>& formulas,
                                       const std::vector<Expression>& meanings) {
  std::vector<Expression> all;
  for (const Formula& formula : formulas) all.emplace_back(formula, meanings);
  return all;
}

std::vector<Formula> formulas_of(const std::vector<Expression>& expressions, const std::string& text) {
  std::vector<Formula> all;
  for (const Expression& expression : expressions) all.push_back(expression.formula(text));
  return all;
}

}  // namespace relaxcheck::detail
