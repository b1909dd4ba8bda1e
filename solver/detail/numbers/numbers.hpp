// Reading, printing and converting numbers. Every typed number is held as a fraction until it is rounded,
// once, to the working precision.
#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <relaxcheck/scalars.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "solver/detail/numbers/primitives.hpp"

namespace relaxcheck::detail {

/// High with guard digits, for reference solutions that must be right to the last digit of High.
using Wide = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<70, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

enum class Precision { double_precision, high, exact };

Precision parse_precision(std::string_view name);
std::string name_of(Precision precision);

/// Calls `action.operator()<T>()` with the scalar type that `precision` names.
template <class Action>
auto in_precision(Precision precision, Action&& action) {
  if (precision == Precision::double_precision) return action.template operator()<double>();
  if (precision == Precision::high) return action.template operator()<High>();
  return action.template operator()<Exact>();
}

template <class T>
inline constexpr Precision precision_of = std::same_as<T, double> ? Precision::double_precision
                                          : std::same_as<T, High> ? Precision::high
                                                                  : Precision::exact;

/// Whether a type is limited to + - * /. Types built on fractions specialise this.
template <class T>
inline constexpr bool is_algebraic = std::same_as<T, Exact>;

/// Whether such a type has square roots all the same, as `root_of(x, other)`. `other` is any value of the
/// same computation.
template <class T>
inline constexpr bool has_roots = false;

/// Reads 0.125, 1/8, 1e-8, 1.0D-03 or a formula such as 2*pi. `what` names the number in the error message.
Exact parse_number(std::string_view text, std::string_view what);
/// The same, without formulas.
std::optional<Exact> try_parse_number(std::string_view text);
std::vector<Exact> parse_numbers(std::string_view list, std::string_view what);
std::size_t parse_count(std::string_view text, std::string_view what, std::size_t least, std::size_t most);

Exact ratio(long numerator, long denominator);
Exact power_of(long base, long exponent);
Exact floor_of(const Exact& x);
Exact ceiling_of(const Exact& x);
std::optional<Exact> exact_root(const Exact& x);
/// Bits in the numerator and denominator together.
std::size_t bit_size(const Exact& x);

/// The nearest double; infinite past the range of double.
double to_double(const Exact& x);
double to_double(const High& x);
double to_double(const Wide& x);
inline double to_double(double x) { return x; }

/// Exact, for a finite argument.
Exact to_exact(double x);
Exact to_exact(const High& x);
Exact to_exact(const Wide& x);
inline Exact to_exact(const Exact& x) { return x; }

/// Throws InputError if the value is past the range of double.
double checked_double(const Exact& x);

template <class T>
T from_exact(const Exact& x) {
  if constexpr (std::same_as<T, double>) {
    return checked_double(x);
  } else if constexpr (std::same_as<T, High> || std::same_as<T, Wide>) {
    T rounded;
    mpfr_set_q(rounded.backend().data(), x.backend().data(), MPFR_RNDN);
    return rounded;
  } else {
    return T(x);
  }
}

template <class T>
std::vector<T> from_exact(const std::vector<Exact>& values) {
  std::vector<T> converted;
  converted.reserve(values.size());
  for (const Exact& value : values) converted.push_back(from_exact<T>(value));
  return converted;
}

/// The first fraction of x's continued fraction that rounds to within a few units of x: 1/10 for 0.1, and
/// 3/10 for 3 * 0.1. For a finite x of 0 or more.
template <class T>
Exact simplest_fraction(const T& x) {
  Exact exact = to_exact(x);
  if (is_algebraic<T>) return exact;
  const Exact slack = 2 * to_exact(T(std::numeric_limits<T>::epsilon())) * exact;
  std::array<Exact, 2> top{0, 1};
  std::array<Exact, 2> bottom{1, 0};
  for (Exact rest = exact;;) {
    const Exact whole = floor_of(rest);
    top = {top[1], whole * top[1] + top[0]};
    bottom = {bottom[1], whole * bottom[1] + bottom[0]};
    if (abs(top[1] / bottom[1] - exact) <= slack) return top[1] / bottom[1];
    rest = 1 / (rest - whole);
  }
}

inline bool is_finite(double x) { return std::isfinite(x); }
inline bool is_finite(const High& x) { return mpfr_number_p(x.backend().data()) != 0; }
inline bool is_finite(const Wide& x) { return mpfr_number_p(x.backend().data()) != 0; }
inline bool is_finite(const Exact& /*x*/) { return true; }

/// The shortest text that reads back as the same double; 50 digits; a fraction.
std::string to_text(double x);
std::string to_text(const High& x);
std::string to_text(const Exact& x);
/// A few digits, for messages.
std::string brief(double x, int digits = 4);
inline std::string brief(const Exact& x) { return brief(to_double(x)); }

}  // namespace relaxcheck::detail
