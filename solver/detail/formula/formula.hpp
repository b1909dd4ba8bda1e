// A formula as a list of instructions, each of which reads the results of earlier ones.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

enum class Operation {
  constant,
  variable,
  add,
  subtract,
  multiply,
  divide,
  negate,
  whole_power,
  abs,
  min,
  max,
  if_less,     // first < second ? third : fourth
  flux_call,   // f(first), in a numerical flux only
  slope_call,  // f'(first), likewise
  // The rest have no value in fractions.
  pi,
  power,
  sqrt,
  exp,
  log,
  sin,
  cos,
  tanh,
  atan,
  log_mean  // (first - second) / (log first - log second), in a two-point flux only
};

struct Instruction {
  Operation operation = Operation::constant;
  std::array<std::size_t, 4> operands{};
  /// The index of a constant or a variable, or a whole exponent.
  std::size_t parameter = 0;
};

struct Program {
  std::string text;
  std::vector<Instruction> instructions;  // the last gives the result
  std::vector<Exact> constants;
  /// Of a program with several results: the instruction that gives each.
  std::vector<std::size_t> results;
  /// As it is written; a quotient counts as a product.
  std::size_t degree = 0;

  bool uses(Operation operation) const;
  bool uses_variable(std::size_t index) const;
  /// Whether it maps fractions to fractions.
  bool algebraic() const;
  /// Whether it would, but for square roots.
  bool algebraic_with_roots() const;
  /// Whether it is a min, max and abs of linear functions.
  bool piecewise_linear() const;
  bool linear() const;
  /// Whether it is written as 0.
  bool is_zero() const {
    return instructions.back().operation == Operation::constant &&
           constants[instructions.back().parameter] == 0;
  }
  /// Whether it is written as a polynomial of degree 2 at most.
  bool quadratic() const;
  /// Whether it has a min, max, abs or comparison, and so may have a kink or a jump.
  bool piecewise() const;
};

using Formula = std::shared_ptr<const Program>;

inline constexpr std::size_t longest_formula = 4000;
inline constexpr std::size_t deepest_nesting = 100;
inline constexpr std::size_t highest_degree = 1000;

enum class Dialect {
  plain,
  /// A divisor is 1 in a branch of an `if` that is not taken, so that fractions and symbols can run it.
  guarded,
  /// It may call f(...) and f'(...).
  face_flux,
  /// Its first variables are those of a state: `variables_of_a_side` for the left one, and then the same
  /// names for the right. They stand inside left(), right(), mean(), logmean() or jump().
  two_point
};
inline constexpr std::size_t variables_of_a_side = 7;

/// `what` names the formula in error messages, which point to the column at fault.
Formula parse_formula(const std::string& text, const std::vector<std::string>& variables,
                      const std::string& what, Dialect dialect = Dialect::plain);

/// Whether formulas already have a meaning for it.
bool is_reserved_name(const std::string& name);

/// For piecewise linear p(r), the formula in (a, b) that equals b p(a/b) for b > 0 and has no division.
Formula homogeneous_form(const Program& program);

}  // namespace relaxcheck::detail
