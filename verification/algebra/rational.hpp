// Rational functions in lowest terms. Numbers take a short way.
#pragma once

#include "verification/algebra/polynomial.hpp"

namespace relaxcheck::detail {

class Rational {
 public:
  Rational() = default;
  explicit Rational(int constant) : constant_(constant) {}
  explicit Rational(Exact constant) : constant_(std::move(constant)) {}
  /// Throws std::overflow_error for a denominator of zero, as fractions do.
  explicit Rational(const Polynomial& top, const Polynomial& bottom = Polynomial(1));
  static Rational variable(std::size_t index) { return Rational(Polynomial::variable(index)); }

  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a) { return Rational(-1) * a; }
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  friend bool operator==(const Rational& a, const Rational& b) = default;

  /// Null unless it is a number.
  const Exact* constant() const { return parts_ ? nullptr : &constant_; }
  bool is_zero() const { return !parts_ && constant_ == 0; }
  Polynomial top() const { return parts_ ? (*parts_)[0] : Polynomial(constant_); }
  /// Its leading coefficient is 1.
  Polynomial bottom() const { return parts_ ? (*parts_)[1] : Polynomial(1); }
  bool uses(std::size_t variable) const {
    return top().degree(variable) > 0 || bottom().degree(variable) > 0;
  }
  Rational with(std::size_t variable, const Exact& value) const {
    return parts_ ? Rational(top().with(variable, value), bottom().with(variable, value)) : *this;
  }

  /// Without the terms of its numerator that are at most `noise`, where the last term of its denominator
  /// is 1.
  Rational without_noise(const Exact& noise) const;
  /// As a formula that relaxcheck reads, with a name for each variable: in factors, or with decimals if it
  /// has long coefficients. `noise` is how far those may be off.
  std::string text(const std::vector<std::string>& names, const Exact& noise = 0) const;

 private:
  Exact constant_;
  std::optional<std::array<Polynomial, 2>> parts_;
};

}  // namespace relaxcheck::detail
