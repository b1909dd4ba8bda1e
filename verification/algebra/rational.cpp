#include "verification/algebra/rational.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

using Terms = std::vector<Polynomial::Term>;

bool is_short(const Exact& number) { return denominator(number) <= 10000; }

// With a term that has a plus sign first, if there is one.
std::string sum_text(Terms terms, const std::vector<std::string>& names, bool decimal) {
  if (!terms.empty() && terms.front().coefficient < 0) std::ranges::reverse(terms);
  std::string text;
  for (const auto& [coefficient, powers] : terms) {
    std::vector<std::string> factors;
    for (std::size_t n = 0; n < names.size(); ++n) {
      if (powers.at(n) > 0)
        factors.push_back(names[n] + (powers[n] > 1 ? '^' + std::to_string(powers[n]) : ""));
    }
    const Exact size = abs(coefficient);
    if (size != 1 || factors.empty())
      factors.insert(factors.begin(), decimal ? brief(to_double(size), 8) : to_text(size));
    text += (coefficient < 0 ? (text.empty() ? "-" : " - ")
             : text.empty()  ? ""
                             : " + ") +
            joined(factors, "*");
  }
  return text.empty() ? "0" : text;
}

std::string bracketed(const std::string& text, const char* operators) {
  return text.find_first_of(operators) == std::string::npos ? text : '(' + text + ')';
}

// A factor such as nu - 1 takes the sign of the constant, as 1 - nu.
std::vector<std::string> factor_texts(Polynomial::Factors& factors, const std::vector<std::string>& names) {
  std::vector<std::string> texts;
  for (auto [part, power] : factors.parts) {
    if (factors.constant < 0 && power % 2 == 1 && part.terms().back().coefficient < 0)
      std::tie(factors.constant, part) = std::pair(Exact(-factors.constant), Polynomial() - part);
    texts.push_back(bracketed(sum_text(part.terms(), names, false), " ") +
                    (power > 1 ? '^' + std::to_string(power) : ""));
  }
  std::ranges::stable_sort(texts, {}, &std::string::size);
  return texts;
}

std::string quotient_text(const std::string& top, const std::string& bottom) {
  return bottom == "1" ? top : top + '/' + bottom;
}

}  // namespace

Rational::Rational(const Polynomial& top, const Polynomial& bottom) {
  if (bottom.constant() == 0) throw std::overflow_error("division by zero");
  std::array parts{top, bottom};
  if (!bottom.constant()) {
    const Polynomial common = common_divisor(top, bottom);
    parts = {top / common, bottom / common};
  }
  if (const Exact leading = parts[1].leading_coefficient(); leading != 1)
    parts = {parts[0] / Polynomial(leading), parts[1] / Polynomial(leading)};
  if (parts[0].constant() && parts[1].constant()) {
    constant_ = parts[0].leading_coefficient();
  } else {
    parts_ = parts;
  }
}

Rational operator+(const Rational& a, const Rational& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (!a.parts_ && !b.parts_) return Rational(Exact(a.constant_ + b.constant_));
  const Polynomial under_a = a.bottom();
  const Polynomial under_b = b.bottom();
  if (under_a == under_b) return Rational(a.top() + b.top(), under_a);
  const Polynomial common = common_divisor(under_a, under_b);
  return Rational(a.top() * (under_b / common) + b.top() * (under_a / common), under_a * (under_b / common));
}

Rational operator*(const Rational& a, const Rational& b) {
  if (a.is_zero() || b.is_zero()) return {};
  if (!a.parts_ && !b.parts_) return Rational(Exact(a.constant_ * b.constant_));
  if (a.parts_ && b.parts_) return Rational(a.top() * b.top(), a.bottom() * b.bottom());
  Rational scaled = a.parts_ ? a : b;
  scaled.parts_ = {a.top() * b.top(), scaled.bottom()};
  return scaled;
}

Rational operator/(const Rational& a, const Rational& b) {
  return a * (b.parts_ ? Rational(b.bottom(), b.top()) : Rational(Exact(1 / b.constant_)));
}

Rational Rational::without_noise(const Exact& noise) const {
  if (noise == 0) return *this;
  const Exact least = noise * abs(bottom().terms().back().coefficient);
  Terms terms = top().terms();
  std::erase_if(terms, [&](const Polynomial::Term& term) { return abs(term.coefficient) <= least; });
  return Rational(Polynomial(terms), bottom());
}

std::string Rational::text(const std::vector<std::string>& names, const Exact& noise) const {
  std::array terms{top().terms(), bottom().terms()};
  const Exact unit = noise == 0 ? Exact(1) : terms[1].back().coefficient;
  bool decimal = false;
  for (std::size_t n = 0; noise > 0 && n < 2; ++n) {
    for (Polynomial::Term& term : terms.at(n)) {
      const Exact given = term.coefficient / unit;
      const Exact simple = simplest_fraction(std::abs(to_double(given))) * (given < 0 ? -1 : 1);
      term.coefficient = is_short(simple) ? simple : given;
      decimal = decimal || !is_short(simple);
    }
  }
  if (decimal && bottom().constant()) return sum_text(terms[0], names, true);
  if (decimal)
    return quotient_text(bracketed(sum_text(terms[0], names, true), " "),
                         bracketed(sum_text(terms[1], names, true), " *"));
  if (terms[0].empty()) return "0";
  Polynomial::Factors above = Polynomial(terms[0]).factors();
  Polynomial::Factors below = Polynomial(terms[1]).factors();
  above.constant /= std::exchange(below.constant, 1);
  std::array texts{factor_texts(above, names), factor_texts(below, names)};
  const std::array<Exact, 2> numbers{abs(Exact(numerator(above.constant))),
                                     Exact(denominator(above.constant))};
  for (std::size_t n = 0; n < 2; ++n) {
    if (numbers.at(n) != 1 || texts.at(n).empty())
      texts.at(n).insert(texts.at(n).begin(), to_text(numbers.at(n)));
  }
  const std::string under = joined(texts[1], "*");
  const std::string whole =
      quotient_text(joined(texts[0], "*"), texts[1].size() > 1 ? '(' + under + ')' : under);
  if (above.constant < 0) return '-' + whole;
  return texts[0].size() == 1 && under == "1" && whole.ends_with(')') ? whole.substr(1, whole.size() - 2)
                                                                      : whole;
}

}  // namespace relaxcheck::detail
