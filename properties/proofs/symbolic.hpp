// A scalar type whose values are Z3 terms, so that the solver's own code builds the formula to be proved.
#pragma once

#include <z3++.h>

#include <map>
#include <memory>
#include <variant>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

/// Z3 gives x / 0 a value, and a program does not. So each divisor is kept, to be shown not to be zero.
struct TermContext {
  z3::context z3;
  std::vector<z3::expr> divisors;
  /// The unknown that stands for each square root, by its id, and what it is the root of.
  std::map<unsigned, std::array<z3::expr, 2>> roots;
};

/// A Z3 term that keeps its context alive.
struct Term {
  std::shared_ptr<TermContext> context;
  z3::expr expression;

  Term(std::shared_ptr<TermContext> owner, z3::expr term)
      : context(std::move(owner)), expression(std::move(term)) {}
  Term(const Term&) = default;
  ~Term() = default;
  // The old term must go before its context does; and Z3 4.8 leaks the old term on a move.
  Term& operator=(const Term& other) {
    if (this == &other) return *this;
    expression = other.expression;
    context = other.context;
    return *this;
  }
};

using SymbolicCondition = std::variant<bool, Term>;

/// Constants are folded as fractions, so that a product with a constant stays linear.
class Symbolic {
 public:
  Symbolic() = default;
  explicit Symbolic(int constant) : constant_(constant) {}
  explicit Symbolic(Exact constant) : constant_(std::move(constant)) {}
  explicit Symbolic(const Term& term) : term_(term) {}

  z3::expr in(z3::context& context) const;
  /// Null unless it is a number.
  const Exact* constant() const { return term_ ? nullptr : &constant_; }
  /// Whether the two are written alike.
  bool is_same(const Symbolic& other) const;

  friend Symbolic operator+(const Symbolic& a, const Symbolic& b);
  friend Symbolic operator-(const Symbolic& a, const Symbolic& b);
  friend Symbolic operator*(const Symbolic& a, const Symbolic& b);
  friend Symbolic operator/(const Symbolic& a, const Symbolic& b);
  friend Symbolic operator-(const Symbolic& a) { return Symbolic(-1) * a; }
  friend SymbolicCondition operator<(const Symbolic& a, const Symbolic& b);
  friend SymbolicCondition operator==(const Symbolic& a, const Symbolic& b);
  friend Symbolic select(const SymbolicCondition& condition, const Symbolic& yes, const Symbolic& no);
  friend Symbolic min(const Symbolic& a, const Symbolic& b) { return select(a < b, a, b); }
  friend Symbolic max(const Symbolic& a, const Symbolic& b) { return select(b < a, a, b); }
  /// Where `x` is negative, it is any number. `other` is not a constant.
  friend Symbolic root_of(const Symbolic& x, const Symbolic& other);
  friend Symbolic abs(const Symbolic& a) { return select(a < Symbolic(0), -a, a); }

 private:
  template <class Result, class Operation>
  static Result combine(const Symbolic& a, const Symbolic& b, Operation operation);
  bool is(int constant) const { return !term_ && constant_ == constant; }

  Exact constant_;
  std::optional<Term> term_;
};

template <>
inline constexpr bool is_algebraic<Symbolic> = true;
template <>
inline constexpr bool has_roots<Symbolic> = true;

}  // namespace relaxcheck::detail
