// Formulas as values that can be combined and differentiated. The templates of the laws run on them too.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "solver/detail/formula/formula.hpp"

namespace relaxcheck::detail {

class Expression {
 public:
  Expression() : Expression(0) {}
  explicit Expression(int constant) : Expression(Exact(constant)) {}
  explicit Expression(const Exact& constant);
  /// The formula, with a meaning for each of its variables.
  Expression(const Formula& formula, const std::vector<Expression>& meanings);

  static Expression variable(std::size_t index);
  /// So many, from the index `first` on.
  static std::vector<Expression> variables(std::size_t count, std::size_t first = 0);
  /// Constants are folded, and zeros and ones drop out.
  static Expression apply(Operation operation, const std::vector<Expression>& operands,
                          std::size_t parameter = 0);

  friend Expression operator+(const Expression& a, const Expression& b) {
    return apply(Operation::add, {a, b});
  }
  friend Expression operator-(const Expression& a, const Expression& b) {
    return apply(Operation::subtract, {a, b});
  }
  friend Expression operator*(const Expression& a, const Expression& b) {
    return apply(Operation::multiply, {a, b});
  }
  friend Expression operator/(const Expression& a, const Expression& b) {
    return apply(Operation::divide, {a, b});
  }
  friend Expression operator-(const Expression& a) { return apply(Operation::negate, {a}); }

  /// By a variable. At a kink it is that of one side, and a jump adds nothing.
  Expression derivative(std::size_t index) const;
  /// `text` is what messages call it.
  Formula formula(const std::string& text = "") const { return shared_formula({*this}, text); }

  /// One program with a result for each, in which equal terms are computed once.
  static Formula shared_formula(const std::vector<Expression>& results, const std::string& text = "");

 private:
  struct Node;
  class Rules;
  explicit Expression(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

  std::shared_ptr<const Node> node_;
};

/// Each formula, with these meanings for its variables.
std::vector<Expression> expressions_of(const std::vector<Formula>& formulas,
                                       const std::vector<Expression>& meanings);
std::vector<Formula> formulas_of(const std::vector<Expression>& expressions, const std::string& text);

}  // namespace relaxcheck::detail
