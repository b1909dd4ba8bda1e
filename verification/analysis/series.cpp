#include "verification/analysis/series.hpp"

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/expression.hpp"

namespace relaxcheck::detail {
namespace {

thread_local Expansion* expansion_in_hand = nullptr;

Expansion& expansion() {
  if (expansion_in_hand == nullptr) throw std::logic_error("a series needs an Expansion");
  return *expansion_in_hand;
}

// A fraction if it is a simple one, as the slopes of log at 1 are.
Exact rounded_value(const High& value) {
  if (!is_finite(value))
    throw NoExpansion("a function in the formulas has no finite slope at the point of expansion");
  Exact simple = simplest_fraction(magnitude(value)) * (value < 0 ? -1 : 1);
  if (bit_size(simple) > 100) expansion().noise = power_of(10, -36);
  return simple;
}

}  // namespace

Expansion::Expansion(const std::array<Exact, 3>& sample)
    : sample_(sample), outer_(std::exchange(expansion_in_hand, this)) {
  for (std::size_t n = 0; n < sample_.size(); ++n) sample_[n] *= 1 - power_of(3, -25) / (7 + 4 * n);
}

Expansion::~Expansion() { expansion_in_hand = outer_; }

bool Expansion::is_negative(const Rational& coefficient) {
  if (coefficient.constant() != nullptr) return *coefficient.constant() < 0;
  if (std::ranges::count(assumed, coefficient) == 0) assumed.push_back(coefficient);
  Rational value = coefficient;
  for (std::size_t n = 0; n < sample_.size(); ++n) value = value.with(n, sample_[n]);
  if (value.constant() == nullptr) throw NoExpansion("the flux has a kink at the point of expansion");
  return *value.constant() < 0;
}

PowerSeries::PowerSeries(std::vector<Rational> coefficients, long first, long precision)
    : precision_(precision > every_power / 2 ? every_power : precision) {
  const auto lead = std::ranges::find_if(coefficients, [](const Rational& one) {
    return !one.is_zero() &&
           (expansion_in_hand == nullptr || !one.without_noise(expansion_in_hand->noise).is_zero());
  });
  first_ = first + (lead - coefficients.begin());
  coefficients.erase(coefficients.begin(), lead);
  coefficients_ = std::move(coefficients);
}

Rational PowerSeries::operator[](long power) const {
  if (power >= precision_) throw NoExpansion("the scheme divides by values that are too small to expand it");
  return power < first_ || power >= end() ? Rational()
                                          : coefficients_[static_cast<std::size_t>(power - first_)];
}

PowerSeries operator+(const PowerSeries& a, const PowerSeries& b) {
  const long precision = std::min(a.precision_, b.precision_);
  const long first = std::min(a.order(), b.order());
  std::vector<Rational> sums;
  for (long power = first; power < std::min(precision, std::max(a.end(), b.end())); ++power)
    sums.push_back(a[power] + b[power]);
  return {sums, first, precision};
}

PowerSeries operator*(const PowerSeries& a, const PowerSeries& b) {
  if (a.is_unknown() || b.is_unknown()) return PowerSeries::unknown();
  const long precision = std::min(a.precision_ + b.order(), b.precision_ + a.order());
  const long first = a.order() + b.order();
  std::vector<Rational> sums(
      static_cast<std::size_t>(std::max(std::min(precision, a.end() + b.end() - 1) - first, 0L)));
  for (std::size_t i = 0; i < a.coefficients_.size(); ++i) {
    for (std::size_t j = 0; j < b.coefficients_.size() && i + j < sums.size(); ++j)
      sums[i + j] = sums[i + j] + a.coefficients_[i] * b.coefficients_[j];
  }
  return {sums, first, precision};
}

PowerSeries operator/(const PowerSeries& a, const PowerSeries& b) {
  if (a.is_unknown() || b.is_unknown()) return PowerSeries::unknown();
  if (b.coefficients_.empty()) throw NoExpansion("the scheme divides by zero on smooth data");
  const long known = b.precision_ - b.first_;
  std::vector<Rational> inverse{Rational(1) / b.coefficients_[0]};
  while (b.coefficients_.size() > 1 && std::ssize(inverse) < known) {
    Rational sum;
    for (std::size_t j = 1; j <= inverse.size() && j < b.coefficients_.size(); ++j)
      sum = sum - b.coefficients_[j] * inverse[inverse.size() - j];
    inverse.push_back(sum * inverse[0]);
  }
  return a * PowerSeries(inverse, -b.first_, known - b.first_);
}

PowerSeries::Condition operator<(const PowerSeries& a, const PowerSeries& b) {
  const PowerSeries gap = a - b;
  if (gap.is_unknown()) return std::nullopt;
  if (gap.coefficients_.empty()) return false;
  expansion().compared_near_values |= gap.first_ > 0;
  return expansion().is_negative(gap.coefficients_[0]);
}

PowerSeries::Condition operator==(const PowerSeries& a, const PowerSeries& b) {
  const PowerSeries gap = a - b;
  return gap.is_unknown() ? std::nullopt : std::optional(gap.coefficients_.empty());
}

// Taylor's series about the constant term.
PowerSeries PowerSeries::through(Operation function) const {
  if (is_unknown()) return *this;
  const Rational start = (*this)[0];
  if (start.constant() == nullptr || order() < 0)
    throw NoExpansion("a root or a function of lambda or of f' has no series with rational coefficients");
  const PowerSeries rest = *this - PowerSeries(start);
  Expression slope = Expression::apply(function, {Expression::variable(0)});
  PowerSeries sum;
  PowerSeries power(1);
  for (int n = 1; power.order() < precision_; ++n) {
    sum = sum +
          PowerSeries(rounded_value(Evaluator<High>(slope.formula())(from_exact<High>(*start.constant())))) *
              power;
    power = power * rest / PowerSeries(n);
    slope = slope.derivative(0);
  }
  return sum + PowerSeries({}, 0, precision_);
}

// The root of the leading term, which may be a square in the variables, times that of 1 and the rest.
PowerSeries sqrt(const PowerSeries& a) {
  if (a.coefficients_.empty()) return a;
  const Rational& lead = a.coefficients_[0];
  if (a.first_ % 2 != 0 || expansion().is_negative(lead))
    throw NoExpansion("a square root has no slope at the point of expansion");
  Rational root(1);
  for (const auto& [factor, power] : (lead.top() * lead.bottom()).factors(false).parts) {
    for (std::size_t n = 1; n < power; n += 2) root = root * Rational(factor);
  }
  const PowerSeries outside =
      abs(PowerSeries({root / Rational(lead.bottom())}, a.first_ / 2, PowerSeries::every_power));
  return outside * (a / (outside * outside)).through(Operation::sqrt);
}

}  // namespace relaxcheck::detail
