// Polynomials in several variables over the rationals, by FLINT.
#pragma once

#include <memory>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t most_unknowns = 48;
/// An operation that would give more throws InputError.
inline constexpr std::size_t most_terms = 200000;

class Polynomial {
 public:
  struct Term {
    Exact coefficient;
    std::array<std::size_t, most_unknowns> powers{};
  };
  struct Factors {
    Exact constant;
    /// Each has whole coefficients with no common divisor, and comes with its power.
    std::vector<std::pair<Polynomial, std::size_t>> parts;
  };

  explicit Polynomial(const Exact& constant = 0);
  explicit Polynomial(const std::vector<Term>& terms);
  static Polynomial variable(std::size_t index);

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  /// `b` must divide `a`.
  friend Polynomial operator/(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial& a, const Polynomial& b);
  friend Polynomial common_divisor(const Polynomial& a, const Polynomial& b);

  std::optional<Exact> constant() const;
  /// The leading one is first.
  std::vector<Term> terms() const;
  Exact leading_coefficient() const;
  /// In a variable; -1 for zero.
  long degree(std::size_t variable) const;
  Polynomial coefficient(std::size_t variable, std::size_t power) const;
  Polynomial with(std::size_t variable, const Exact& value) const;
  Polynomial integral(std::size_t variable) const;
  Polynomial discriminant(std::size_t variable) const;
  /// Irreducible ones; or only as far as to leave no square in any.
  Factors factors(bool irreducible = true) const;

  /// Of a polynomial in this variable alone: Descartes' bound of its roots between the two ends. It is exact
  /// if it is 0 or 1.
  std::size_t most_roots(std::size_t variable, const Exact& low, const Exact& high) const;

 private:
  struct Data;
  template <class Operation>
  static Polynomial made_by(const Operation& operation);

  std::shared_ptr<Data> data_;
};

}  // namespace relaxcheck::detail
