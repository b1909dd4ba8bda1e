// A scalar type whose values are series in a small positive h, so that the solver's own code expands its
// step.
#pragma once

#include "solver/detail/formula/formula.hpp"
#include "verification/algebra/rational.hpp"

namespace relaxcheck::detail {

/// The variables of a coefficient: nu = c dt / dx, z = dt / epsilon, s = f' / c, and a place or a cosine.
enum SeriesVariable : std::size_t { courant_variable, stiffness_variable, slope_variable, place_variable };
inline const std::vector<std::string> series_names{"nu", "z", "s", "x"};

/// Says why a scheme has no series.
struct NoExpansion : InputError {
  using InputError::InputError;
};

/// While it lives, it decides this thread's comparisons of series.
class Expansion {
 public:
  /// A coefficient has the sign that it has just below these values of nu, z and s.
  explicit Expansion(const std::array<Exact, 3>& sample);
  Expansion(const Expansion&) = delete;
  Expansion& operator=(const Expansion&) = delete;
  ~Expansion();

  bool is_negative(const Rational& coefficient);

  /// The coefficients with variables whose signs were taken.
  std::vector<Rational> assumed;
  /// Whether a comparison was of two values that are equal at h = 0.
  bool compared_near_values = false;
  /// How far a coefficient may be off, since a function's value was rounded.
  Exact noise = 0;

 private:
  std::array<Exact, 3> sample_;
  Expansion* outer_;
};

class PowerSeries {
 public:
  /// None if it is not known.
  using Condition = std::optional<bool>;

  PowerSeries() = default;
  explicit PowerSeries(int constant) : PowerSeries(Rational(constant)) {}
  explicit PowerSeries(const Exact& constant) : PowerSeries(Rational(constant)) {}
  explicit PowerSeries(const Rational& constant) : PowerSeries({constant}, 0, every_power) {}
  /// From the power 0 on. The later ones are not known.
  explicit PowerSeries(const std::vector<Rational>& coefficients)
      : PowerSeries(coefficients, 0, std::ssize(coefficients)) {}
  /// It costs nothing to compute with, and so stands where a grid ends.
  static PowerSeries unknown() { return {{}, 0, -every_power}; }

  /// Throws NoExpansion if that power is not known.
  Rational operator[](long power) const;
  /// The least power that it has; if it has none, the first that is not known.
  long order() const { return coefficients_.empty() ? precision_ : first_; }

  friend PowerSeries operator+(const PowerSeries& a, const PowerSeries& b);
  friend PowerSeries operator*(const PowerSeries& a, const PowerSeries& b);
  friend PowerSeries operator/(const PowerSeries& a, const PowerSeries& b);
  friend PowerSeries operator-(const PowerSeries& a) { return PowerSeries(-1) * a; }
  friend PowerSeries operator-(const PowerSeries& a, const PowerSeries& b) { return a + -b; }
  /// Series that agree as far as they are known are equal.
  friend Condition operator<(const PowerSeries& a, const PowerSeries& b);
  friend Condition operator==(const PowerSeries& a, const PowerSeries& b);

  friend PowerSeries select(const Condition& condition, const PowerSeries& yes, const PowerSeries& no) {
    return !condition ? unknown() : *condition ? yes : no;
  }
  friend PowerSeries min(const PowerSeries& a, const PowerSeries& b) { return select(a < b, a, b); }
  friend PowerSeries max(const PowerSeries& a, const PowerSeries& b) { return select(b < a, a, b); }
  friend PowerSeries abs(const PowerSeries& a) { return select(a < PowerSeries(), -a, a); }

  friend PowerSeries sqrt(const PowerSeries& a);
  friend PowerSeries pow(const PowerSeries& a, const PowerSeries& exponent) { return exp(exponent * log(a)); }
  friend PowerSeries exp(const PowerSeries& a) { return a.through(Operation::exp); }
  friend PowerSeries log(const PowerSeries& a) { return a.through(Operation::log); }
  friend PowerSeries sin(const PowerSeries& a) { return a.through(Operation::sin); }
  friend PowerSeries cos(const PowerSeries& a) { return a.through(Operation::cos); }
  friend PowerSeries tanh(const PowerSeries& a) { return a.through(Operation::tanh); }
  friend PowerSeries atan(const PowerSeries& a) { return a.through(Operation::atan); }

 private:
  static constexpr long every_power = 1L << 20;

  PowerSeries(std::vector<Rational> coefficients, long first, long precision);
  bool is_unknown() const { return precision_ < -every_power / 2; }
  long end() const { return coefficients_.empty() ? -every_power : first_ + std::ssize(coefficients_); }
  PowerSeries through(Operation function) const;

  /// From the power `first_` on, whose coefficient is not zero.
  std::vector<Rational> coefficients_;
  long first_ = 0;
  long precision_ = every_power;
};

}  // namespace relaxcheck::detail
