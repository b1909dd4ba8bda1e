// Random choices, through RapidCheck's generators. Numbers are integers over a power of two, so that a case
// is the same in every scalar type.
#pragma once

#include <rapidcheck/Random.h>

#include <vector>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

/// What a generator may know about the run, to size its case.
struct Effort {
  Precision precision = Precision::double_precision;
  bool full = false;
  /// The number of the case, from 1; and 0 within a search, which keeps to small grids.
  std::size_t number = 0;
  /// Whether the scheme's answers have no more digits than single precision.
  bool single = false;
};

/// Two draws must not be operands or arguments of one expression, since compilers take those in different
/// orders.
class Draw {
 public:
  Draw(const rc::Random& random, Effort sized) : effort(sized), random_(random) {}

  /// Both ends included.
  long integer(long low, long high);
  std::size_t count(long low, long high) { return static_cast<std::size_t>(integer(low, high)); }
  std::size_t index(std::size_t size) { return count(0, static_cast<long>(size) - 1); }
  bool one_in(long times) { return integer(1, times) == 1; }
  long sign() { return among<long>({-1, 1}); }
  /// k / denominator, for k from `low` to `high`.
  Exact fraction(long low, long high, long denominator) { return ratio(integer(low, high), denominator); }
  /// In (0, 1], and 1 itself half of the time: the share of a bound that a case takes up.
  Exact share() { return one_in(2) ? Exact(1) : fraction(1, 16, 16); }

  template <class Item>
  Item among(const std::vector<Item>& items) {
    return items[index(items.size())];
  }
  std::string word(const std::vector<std::string>& words) { return among(words); }

  /// For a case that gains nothing from a long grid.
  Draw on_small_grids() { return {random_.split(), {effort.precision, effort.full, 0, effort.single}}; }

  const Effort effort;

 private:
  rc::Random random_;
};

/// A stream that depends on all four arguments, and on nothing else.
rc::Random random_stream(std::uint64_t seed, const std::string& name, std::uint64_t variant,
                         std::uint64_t index);

}  // namespace relaxcheck::detail
