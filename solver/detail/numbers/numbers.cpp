#include "solver/detail/numbers/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "solver/detail/formula/constant.hpp"
#include "solver/detail/settings/remedies.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t longest_number = 100000;
constexpr long largest_exponent = 10000;

const Names<Precision> precisions{
    {"double", Precision::double_precision}, {"high", Precision::high}, {"exact", Precision::exact}};

// Boost 1.74 fills these in on first use, without a lock, so a second thread could read one half made. Here
// they are first used before any thread starts.
template <class T>
using Limits = std::numeric_limits<T>;
[[maybe_unused]] const std::array high_limits{Limits<High>::epsilon(),  Limits<High>::round_error(),
                                              Limits<High>::min(),      Limits<High>::max(),
                                              Limits<High>::infinity(), Limits<High>::quiet_NaN()};
[[maybe_unused]] const std::array wide_limits{Limits<Wide>::epsilon(),  Limits<Wide>::round_error(),
                                              Limits<Wide>::min(),      Limits<Wide>::max(),
                                              Limits<Wide>::infinity(), Limits<Wide>::quiet_NaN()};

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

bool take_minus(std::string_view& text) {
  for (const std::string_view minus : {"-", "−"}) {
    if (text.starts_with(minus)) {
      text.remove_prefix(minus.size());
      return true;
    }
  }
  if (text.starts_with('+')) text.remove_prefix(1);
  return false;
}

std::optional<long> parse_exponent(std::string_view text) {
  const bool negative = take_minus(text);
  long exponent = 0;
  if (!all_digits(text) ||
      std::from_chars(text.data(), text.data() + text.size(), exponent).ec != std::errc{} ||
      exponent > largest_exponent) {
    return std::nullopt;
  }
  return negative ? -exponent : exponent;
}

std::optional<Exact> parse_decimal(std::string_view text) {
  const bool negative = take_minus(text);
  const std::size_t mark = text.find_first_of("eEdD");
  const std::optional<long> exponent =
      mark == std::string_view::npos ? 0 : parse_exponent(text.substr(mark + 1));
  std::string digits(text.substr(0, mark));
  long decimals = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    decimals = static_cast<long>(digits.size() - point - 1);
    digits.erase(point, 1);
  }
  if (!exponent || digits.empty() || !all_digits(digits)) return std::nullopt;
  Exact value;
  mpz_set_str(mpq_numref(value.backend().data()), digits.c_str(), 10);
  value *= power_of(10, *exponent - decimals);
  return negative ? -value : value;
}

template <class Float>
Exact float_to_exact(const Float& x) {
  Exact value;
  mpfr_get_q(value.backend().data(), x.backend().data());
  return value;
}

}  // namespace

Precision parse_precision(std::string_view name) { return precisions.find(name, "precision"); }
std::string name_of(Precision precision) { return precisions.name_of(precision); }

std::optional<Exact> try_parse_number(std::string_view text) {
  if (text.size() > longest_number) return std::nullopt;
  const std::size_t bar = text.find('/');
  std::optional<Exact> numerator = parse_decimal(trimmed(text.substr(0, bar)));
  if (!numerator || bar == std::string_view::npos) return numerator;
  const std::optional<Exact> denominator = parse_decimal(trimmed(text.substr(bar + 1)));
  if (!denominator || *denominator == 0) return std::nullopt;
  return *numerator / *denominator;
}

Exact parse_number(std::string_view text, std::string_view what) {
  if (std::optional<Exact> value = try_parse_number(text)) return *std::move(value);
  if (const std::optional<Constant> constant = constant_of(text)) return constant->value;
  throw InputError(
      std::string(what) + ": " + in_quotes(text) +
      " is not a finite number; write it as 0.125, 1/8, 2*pi or 1e-8, with an exponent of at most " +
      std::to_string(largest_exponent));
}

std::vector<Exact> parse_numbers(std::string_view list, std::string_view what) {
  std::vector<Exact> values;
  for (const std::string& item : split_list(list)) values.push_back(parse_number(item, what));
  return values;
}

std::size_t parse_count(std::string_view text, std::string_view what, std::size_t least, std::size_t most) {
  const Exact value = parse_number(text, what);
  if (value != floor_of(value) || value < least || value > most) {
    throw InputError(std::string(what) + " must be a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + in_quotes(text));
  }
  return mpz_get_ui(mpq_numref(value.backend().data()));
}

Exact ratio(long numerator, long denominator) {
  Exact value;
  mpz_set_si(mpq_numref(value.backend().data()), numerator);
  mpz_set_si(mpq_denref(value.backend().data()), denominator);
  mpq_canonicalize(value.backend().data());
  return value;
}

Exact power_of(long base, long exponent) {
  Exact value(1);
  auto& fraction = value.backend().data();
  mpz_ui_pow_ui(exponent < 0 ? mpq_denref(fraction) : mpq_numref(fraction), static_cast<unsigned long>(base),
                static_cast<unsigned long>(std::abs(exponent)));
  return value;
}

Exact floor_of(const Exact& x) {
  Exact value;
  mpz_fdiv_q(mpq_numref(value.backend().data()), mpq_numref(x.backend().data()),
             mpq_denref(x.backend().data()));
  return value;
}

Exact ceiling_of(const Exact& x) { return -floor_of(-x); }

std::optional<Exact> exact_root(const Exact& x) {
  Exact root;
  auto& fraction = root.backend().data();
  if (x < 0 || mpz_root(mpq_numref(fraction), mpq_numref(x.backend().data()), 2) == 0 ||
      mpz_root(mpq_denref(fraction), mpq_denref(x.backend().data()), 2) == 0) {
    return std::nullopt;
  }
  return root;
}

std::size_t bit_size(const Exact& x) {
  return mpz_sizeinbase(mpq_numref(x.backend().data()), 2) +
         mpz_sizeinbase(mpq_denref(x.backend().data()), 2);
}

double to_double(const Exact& x) {
  constexpr std::size_t significand = std::numeric_limits<double>::digits;
  const auto& fraction = x.backend().data();
  // A quotient of two exactly held integers is rounded correctly by the hardware; mpq_get_d truncates.
  if (bit_size(x) <= significand) return mpz_get_d(mpq_numref(fraction)) / mpz_get_d(mpq_denref(fraction));
  mpfr_t rounded;
  mpfr_init2(rounded, significand);
  mpfr_set_q(rounded, fraction, MPFR_RNDN);
  const double value = mpfr_get_d(rounded, MPFR_RNDN);
  mpfr_clear(rounded);
  return value;
}

double to_double(const High& x) { return mpfr_get_d(x.backend().data(), MPFR_RNDN); }
double to_double(const Wide& x) { return mpfr_get_d(x.backend().data(), MPFR_RNDN); }

double checked_double(const Exact& x) {
  const double value = to_double(x);
  if (!std::isfinite(value)) {
    throw InputError(advised(from_exact<High>(x).str(4) + " is too large for double", remedy::use_high));
  }
  return value;
}

Exact to_exact(double x) {
  if (!std::isfinite(x)) throw Breakdown("a value is " + to_text(x));
  Exact value;
  mpq_set_d(value.backend().data(), x);
  return value;
}

Exact to_exact(const High& x) { return float_to_exact(x); }
Exact to_exact(const Wide& x) { return float_to_exact(x); }

std::string to_text(double x) {
  if (std::isnan(x)) return "nan";
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), x).ptr};
}

std::string to_text(const High& x) { return x.str(std::numeric_limits<High>::digits10); }
std::string to_text(const Exact& x) { return x.str(); }

std::string brief(double x, int digits) {
  if (std::isnan(x)) return "nan";
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), x, std::chars_format::general, digits).ptr};
}

}  // namespace relaxcheck::detail
