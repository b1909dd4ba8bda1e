// High for the inner loops, with the same results to the bit. A copy, a small constant or a comparison is no
// call into MPFR, and nor is the arithmetic of ordinary numbers.
#pragma once

#include <bit>
#include <cstring>

#include "solver/detail/numbers/significand.hpp"

namespace relaxcheck::detail {

class QuickHigh {
 public:
  QuickHigh() : QuickHigh(0) {}
  explicit QuickHigh(unsigned whole) : limbs_{} {
    const int bits = static_cast<int>(std::bit_width(whole));
    if (whole != 0) limbs_.back() = mp_limb_t{whole} << (GMP_NUMB_BITS - bits);
    set_up(whole == 0 ? MPFR_ZERO_KIND : MPFR_REGULAR_KIND, bits);
  }
  explicit QuickHigh(const High& value) { copy(value.backend().data(), value_, limbs_.data()); }
  QuickHigh(const QuickHigh& other) { copy(other.value_, value_, limbs_.data()); }
  QuickHigh& operator=(const QuickHigh& other) {
    if (this != &other) copy(other.value_, value_, limbs_.data());
    return *this;
  }
  ~QuickHigh() = default;

  void store(High& to) const {
    copy(value_, to.backend().data(), mpfr_custom_get_significand(to.backend().data()));
  }

  friend QuickHigh operator+(const QuickHigh& a, const QuickHigh& b) {
    return &a == &b && a.far_from_limits() ? a.scaled(1, 1) : sum(a, b, 1);
  }
  friend QuickHigh operator-(const QuickHigh& a, const QuickHigh& b) { return sum(a, b, -1); }
  friend QuickHigh operator*(const QuickHigh& a, const QuickHigh& b) {
    if (!a.far_from_limits() || !b.far_from_limits()) return {mpfr_mul, a, b};
    if (a.power_of_two()) return b.scaled(a.exponent() - 1, a.sign());
    const auto product = significand::product(a.limbs_, b.limbs_);
    return product ? QuickHigh(*product, a.sign() * b.sign(), a.exponent() + b.exponent())
                   : QuickHigh(mpfr_mul, a, b);
  }
  friend QuickHigh operator/(const QuickHigh& a, const QuickHigh& b) {
    if (!a.far_from_limits() || !b.far_from_limits()) return {mpfr_div, a, b};
    if (b.power_of_two()) return a.scaled(1 - b.exponent(), b.sign());
    const auto quotient = significand::quotient(a.limbs_, b.limbs_);
    return quotient ? QuickHigh(*quotient, a.sign() * b.sign(), a.exponent() - b.exponent())
                    : QuickHigh(mpfr_div, a, b);
  }
  friend QuickHigh abs(const QuickHigh& x) {
    QuickHigh size = x;
    size.set_up(std::abs(mpfr_custom_get_kind(x.value_)), x.exponent());
    return size;
  }

  friend bool operator<(const QuickHigh& a, const QuickHigh& b) {
    if (a.regular() && mpfr_zero_p(b.value_)) return a.sign() < 0;
    if (!a.regular() || !b.regular()) return mpfr_less_p(a.value_, b.value_) != 0;
    if (a.sign() != b.sign()) return a.sign() < 0;
    if (a.exponent() != b.exponent()) return (a.exponent() < b.exponent()) == (a.sign() > 0);
    return a.sign() * a.compare_limbs(b) < 0;
  }
  friend bool operator==(const QuickHigh& a, const QuickHigh& b) {
    if (!a.regular() && !b.regular()) return mpfr_equal_p(a.value_, b.value_) != 0;
    return a.exponent() == b.exponent() && a.sign() == b.sign() && a.compare_limbs(b) == 0;
  }

 private:
  static constexpr mpfr_prec_t precision = std::numeric_limits<High>::digits;

  QuickHigh(const RoundedSignificand& result, int sign, mpfr_exp_t exponent) : limbs_(result.limbs) {
    set_up(sign * MPFR_REGULAR_KIND, exponent + result.exponent);
  }
  QuickHigh(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const QuickHigh& a,
            const QuickHigh& b)
      : QuickHigh() {
    operation(value_, a.value_, b.value_, MPFR_RNDN);
  }

  static QuickHigh sum(const QuickHigh& a, const QuickHigh& b, int sign_of_b) {
    if (a.far_from_limits() && b.far_from_limits()) {
      const bool a_leads =
          a.exponent() != b.exponent() ? a.exponent() > b.exponent() : a.compare_limbs(b) > 0;
      const QuickHigh& larger = a_leads ? a : b;
      const QuickHigh& smaller = a_leads ? b : a;
      if (const auto total =
              significand::sum(larger.limbs_, smaller.limbs_, larger.exponent() - smaller.exponent(),
                               a.sign() != sign_of_b * b.sign()))
        return {*total, a_leads ? a.sign() : sign_of_b * b.sign(), larger.exponent()};
    }
    return {sign_of_b > 0 ? mpfr_add : mpfr_sub, a, b};
  }

  // By MPFR's custom interface, which leaves the significand's storage to its user.
  void set_up(int kind, mpfr_exp_t exponent) {
    mpfr_custom_init_set(value_, kind, exponent, precision, limbs_.data());
  }
  static void copy(mpfr_srcptr from, mpfr_ptr to, void* limbs) {
    *to = *from;
    std::memcpy(limbs, mpfr_custom_get_significand(from), sizeof(Significand));
    mpfr_custom_move(to, limbs);
  }

  bool regular() const { return mpfr_regular_p(value_); }
  int sign() const { return mpfr_signbit(value_) ? -1 : 1; }
  mpfr_exp_t exponent() const { return mpfr_custom_get_exp(value_); }
  // Two such exponents add up to one within MPFR's range.
  bool far_from_limits() const { return regular() && std::abs(exponent()) < MPFR_EMAX_DEFAULT / 4; }
  bool power_of_two() const { return limbs_[0] == 0 && limbs_[1] == 0 && std::has_single_bit(limbs_[2]); }
  int compare_limbs(const QuickHigh& other) const { return mpn_cmp(limbs_.data(), other.limbs_.data(), 3); }
  QuickHigh scaled(mpfr_exp_t doublings, int factor_sign) const {
    QuickHigh product = *this;
    product.set_up(factor_sign * sign() * MPFR_REGULAR_KIND, exponent() + doublings);
    return product;
  }

  mpfr_t value_;
  Significand limbs_;
};

}  // namespace relaxcheck::detail
