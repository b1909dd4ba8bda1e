#include "verification/algebra/polynomial.hpp"

// FLINT has its conversions only if GMP's header came first.
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>

namespace relaxcheck::detail {
namespace {

const fmpq_mpoly_ctx_struct* ring() {
  static const fmpq_mpoly_ctx_struct context = [] {
    fmpq_mpoly_ctx_struct made;
    fmpq_mpoly_ctx_init(&made, most_unknowns, ORD_LEX);
    return made;
  }();
  return &context;
}

struct FlintFraction {
  explicit FlintFraction(const Exact& from = 0) {
    fmpq_init(&value);
    fmpq_set_mpq(&value, from.backend().data());
  }
  FlintFraction(const FlintFraction&) = delete;
  FlintFraction& operator=(const FlintFraction&) = delete;
  ~FlintFraction() { fmpq_clear(&value); }

  fmpq value{};
};

Exact exact_of(const fmpq& value) {
  Exact converted;
  fmpq_get_mpq(converted.backend().data(), &value);
  return converted;
}

void require_size(bool fits) {
  if (!fits)
    throw InputError("the formula is too large for exact algebra, which takes " + std::to_string(most_terms) +
                     " terms in " + std::to_string(most_unknowns) + " unknowns");
}

slong signed_index(std::size_t index) { return static_cast<slong>(index); }

}  // namespace

struct Polynomial::Data : fmpq_mpoly_struct {
  Data() : fmpq_mpoly_struct() { fmpq_mpoly_init(this, ring()); }
  Data(const Data&) = delete;
  Data& operator=(const Data&) = delete;
  ~Data() { fmpq_mpoly_clear(this, ring()); }

  std::size_t length() const { return static_cast<std::size_t>(fmpq_mpoly_length(this, ring())); }
};

template <class Operation>
Polynomial Polynomial::made_by(const Operation& operation) {
  Polynomial result(std::vector<Term>{});
  operation(result.data_.get());
  require_size(result.data_->length() <= most_terms);
  return result;
}

Polynomial::Polynomial(const Exact& constant) : data_(std::make_shared<Data>()) {
  const FlintFraction number(constant);
  fmpq_mpoly_set_fmpq(data_.get(), &number.value, ring());
}

Polynomial::Polynomial(const std::vector<Term>& terms) : data_(std::make_shared<Data>()) {
  for (const Term& term : terms) {
    std::array<ulong, most_unknowns> powers{};
    std::ranges::copy(term.powers, powers.begin());
    const FlintFraction number(term.coefficient);
    fmpq_mpoly_set_coeff_fmpq_ui(data_.get(), &number.value, powers.data(), ring());
  }
}

Polynomial Polynomial::variable(std::size_t index) {
  require_size(index < most_unknowns);
  return made_by([&](Data* out) { fmpq_mpoly_gen(out, signed_index(index), ring()); });
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  return Polynomial::made_by([&](auto* out) { fmpq_mpoly_add(out, a.data_.get(), b.data_.get(), ring()); });
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return Polynomial::made_by([&](auto* out) { fmpq_mpoly_sub(out, a.data_.get(), b.data_.get(), ring()); });
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  require_size(a.data_->length() * b.data_->length() <= 200 * most_terms);
  return Polynomial::made_by([&](auto* out) { fmpq_mpoly_mul(out, a.data_.get(), b.data_.get(), ring()); });
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) {
  return Polynomial::made_by([&](auto* out) {
    if (fmpq_mpoly_divides(out, a.data_.get(), b.data_.get(), ring()) == 0)
      throw std::logic_error("a polynomial does not divide another");
  });
}

bool operator==(const Polynomial& a, const Polynomial& b) {
  return fmpq_mpoly_equal(a.data_.get(), b.data_.get(), ring()) != 0;
}

Polynomial common_divisor(const Polynomial& a, const Polynomial& b) {
  return Polynomial::made_by(
      [&](auto* out) { require_size(fmpq_mpoly_gcd(out, a.data_.get(), b.data_.get(), ring()) != 0); });
}

std::optional<Exact> Polynomial::constant() const {
  if (fmpq_mpoly_is_fmpq(data_.get(), ring()) == 0) return std::nullopt;
  return leading_coefficient();
}

Exact Polynomial::leading_coefficient() const {
  FlintFraction number;
  if (data_->length() > 0) fmpq_mpoly_get_term_coeff_fmpq(&number.value, data_.get(), 0, ring());
  return exact_of(number.value);
}

std::vector<Polynomial::Term> Polynomial::terms() const {
  std::vector<Term> all(data_->length());
  for (std::size_t n = 0; n < all.size(); ++n) {
    FlintFraction number;
    std::array<ulong, most_unknowns> powers{};
    fmpq_mpoly_get_term_coeff_fmpq(&number.value, data_.get(), signed_index(n), ring());
    fmpq_mpoly_get_term_exp_ui(powers.data(), data_.get(), signed_index(n), ring());
    all[n].coefficient = exact_of(number.value);
    std::ranges::copy(powers, all[n].powers.begin());
  }
  return all;
}

long Polynomial::degree(std::size_t variable) const {
  return fmpq_mpoly_degree_si(data_.get(), signed_index(variable), ring());
}

Polynomial Polynomial::coefficient(std::size_t variable, std::size_t power) const {
  const slong index = signed_index(variable);
  const ulong exponent = power;
  return made_by(
      [&](Data* out) { fmpq_mpoly_get_coeff_vars_ui(out, data_.get(), &index, &exponent, 1, ring()); });
}

Polynomial Polynomial::with(std::size_t variable, const Exact& value) const {
  const FlintFraction number(value);
  return made_by([&](Data* out) {
    require_size(
        fmpq_mpoly_evaluate_one_fmpq(out, data_.get(), signed_index(variable), &number.value, ring()) != 0);
  });
}

Polynomial Polynomial::integral(std::size_t variable) const {
  return made_by([&](Data* out) { fmpq_mpoly_integral(out, data_.get(), signed_index(variable), ring()); });
}

Polynomial Polynomial::discriminant(std::size_t variable) const {
  return made_by([&](Data* out) {
    require_size(fmpq_mpoly_discriminant(out, data_.get(), signed_index(variable), ring()) != 0);
  });
}

Polynomial::Factors Polynomial::factors(bool irreducible) const {
  fmpq_mpoly_factor_struct found;
  fmpq_mpoly_factor_init(&found, ring());
  const auto factor = irreducible ? fmpq_mpoly_factor : fmpq_mpoly_factor_squarefree;
  const bool done =
      factor(&found, data_.get(), ring()) != 0 && fmpq_mpoly_factor_make_integral(&found, ring()) != 0;
  Factors all{exact_of(*found.constant)};
  for (slong n = 0; done && n < found.num; ++n)
    all.parts.emplace_back(made_by([&](Data* out) { fmpq_mpoly_swap(out, found.poly + n, ring()); }),
                           fmpz_get_ui(found.exp + n));
  fmpq_mpoly_factor_clear(&found, ring());
  require_size(done);
  return all;
}

// The changes of sign in (1 + x)^n p(low + (high - low) / (1 + x)).
std::size_t Polynomial::most_roots(std::size_t variable, const Exact& low, const Exact& high) const {
  fmpq_poly_struct own;
  fmpq_poly_struct line;
  fmpz_poly_struct whole;
  fmpq_poly_init(&own);
  fmpq_poly_init(&line);
  fmpz_poly_init(&whole);
  const auto set = [](fmpq_poly_struct& of, std::size_t power, const Exact& value) {
    const FlintFraction number(value);
    fmpq_poly_set_coeff_fmpq(&of, signed_index(power), &number.value);
  };
  for (const Term& term : terms()) set(own, term.powers.at(variable), term.coefficient);
  set(line, 0, low);
  set(line, 1, high - low);
  fmpq_poly_compose(&own, &own, &line);
  fmpq_poly_get_numerator(&whole, &own);
  fmpz_poly_reverse(&whole, &whole, whole.length);
  const fmpz one = 1;
  fmpz_poly_taylor_shift(&whole, &whole, &one);
  std::size_t changes = 0;
  int last = 0;
  for (slong n = 0; n < whole.length; ++n) {
    const int sign = fmpz_sgn(whole.coeffs + n);
    changes += sign * last < 0 ? 1 : 0;
    last = sign == 0 ? last : sign;
  }
  fmpq_poly_clear(&own);
  fmpq_poly_clear(&line);
  fmpz_poly_clear(&whole);
  return changes;
}

}  // namespace relaxcheck::detail
