// Sums, products and quotients of High's significands, rounded to nearest as MPFR rounds them. A call into
// MPFR costs more than such a sum. Only the common cases are here; the others give nothing, and go to MPFR.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

/// A number from 1/2 to below 1, with its lowest limb first.
using Significand = std::array<mp_limb_t, 3>;

struct RoundedSignificand {
  Significand limbs;
  /// The power of two to multiply it by.
  int exponent;
};

namespace significand {

__extension__ using TwoLimbs = unsigned __int128;

inline constexpr int limb_bits = GMP_NUMB_BITS;
inline constexpr int spare_bits = 3 * limb_bits - std::numeric_limits<High>::digits;
static_assert(limb_bits == 64 && spare_bits > 4 && spare_bits < limb_bits);

/// Its last bit is set if any bit after it was, which is all that rounding needs to know of those.
struct Unrounded {
  TwoLimbs high;
  mp_limb_t low;
};

inline TwoLimbs joined(mp_limb_t high, mp_limb_t low) { return TwoLimbs{high} << limb_bits | low; }
inline mp_limb_t high_limb(TwoLimbs both) { return static_cast<mp_limb_t>(both >> limb_bits); }
inline mp_limb_t low_limb(TwoLimbs both) { return static_cast<mp_limb_t>(both); }
inline mp_limb_t bit(bool set) { return set ? 1 : 0; }

/// For 1 to 63 places.
inline Unrounded shifted_down(const Significand& x, int places) {
  const int rest = limb_bits - places;
  return {joined(x[2] >> places, x[2] << rest | x[1] >> places),
          x[1] << rest | x[0] >> places | bit(x[0] << rest != 0)};
}

inline std::optional<RoundedSignificand> rounded(const Unrounded& x, int exponent) {
  if (high_limb(x.high) == 0) return std::nullopt;
  const int zeros = std::countl_zero(high_limb(x.high));
  const auto moved_up = [&](mp_limb_t limb, mp_limb_t next) {
    return limb << zeros | (next >> 1U) >> (limb_bits - 1 - zeros);
  };
  constexpr mp_limb_t unit = mp_limb_t{1} << spare_bits;
  const mp_limb_t low = x.low << zeros;
  const mp_limb_t raised = low + (unit / 2 - 1) + bit((low & unit) != 0);  // a tie goes to the even neighbour
  const TwoLimbs high =
      joined(moved_up(high_limb(x.high), low_limb(x.high)), moved_up(low_limb(x.high), x.low)) +
      bit(raised < low);
  if (high == 0) return std::nullopt;
  return RoundedSignificand{{raised & ~(unit - 1), low_limb(high), high_limb(high)}, exponent - zeros};
}

/// a + b / 2^places, or the difference, where a is the larger.
inline std::optional<RoundedSignificand> sum(const Significand& a, const Significand& b, long places,
                                             bool subtract) {
  if (places + 1 >= limb_bits) return std::nullopt;
  const Unrounded x = shifted_down(a, 1);
  const Unrounded y = shifted_down(b, static_cast<int>(places) + 1);
  return rounded(subtract ? Unrounded{x.high - y.high - bit(x.low < y.low), x.low - y.low}
                          : Unrounded{x.high + y.high + bit(x.low + y.low < x.low), x.low + y.low},
                 1);
}

inline std::optional<RoundedSignificand> product(const Significand& a, const Significand& b) {
  std::array<mp_limb_t, 6> limbs{};
#pragma GCC unroll 3
  for (std::size_t i = 0; i < 3; ++i) {
#pragma GCC unroll 3
    for (std::size_t j = 0; j < 3; ++j) {
      const TwoLimbs part = TwoLimbs{a[i]} * b[j] + limbs[i + j] + limbs[i + 3];
      limbs[i + j] = low_limb(part);
      limbs[i + 3] = high_limb(part);
    }
  }
  return rounded({joined(limbs[5], limbs[4]), limbs[3] | bit((limbs[2] | limbs[1] | limbs[0]) != 0)}, 0);
}

inline std::optional<RoundedSignificand> quotient(const Significand& a, const Significand& b) {
  const Unrounded half = shifted_down(a, 1);
  const std::array<mp_limb_t, 6> dividend{0, 0, 0, half.low, low_limb(half.high), high_limb(half.high)};
  std::array<mp_limb_t, 4> whole{};
  Significand rest{};
  mpn_tdiv_qr(whole.data(), rest.data(), 0, dividend.data(), dividend.size(), b.data(), 3);
  return rounded({joined(whole[2], whole[1]), whole[0] | bit((rest[2] | rest[1] | rest[0]) != 0)}, 1);
}

}  // namespace significand
}  // namespace relaxcheck::detail
