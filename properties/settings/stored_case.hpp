// One input to a claim. Its numbers are fractions, so the same case can run in any precision.
#pragma once

#include <map>

#include "reports/records/result.hpp"
#include "solver/detail/schemes/method.hpp"

namespace relaxcheck::detail {

/// A stored case may have been edited, so every getter throws InputError for a value that is missing or
/// unfit.
struct Case {
  std::map<std::string, std::string> texts;
  std::map<std::string, Exact> numbers;
  std::map<std::string, std::vector<Exact>> lists;

  bool has(const std::string& key) const;
  const std::string& text(const std::string& key) const;
  Exact number(const std::string& key) const;
  Exact number_or(const std::string& key, const Exact& fallback) const {
    return has(key) ? number(key) : fallback;
  }
  Exact positive(const std::string& key) const;
  std::size_t count(const std::string& key, std::size_t least, std::size_t most) const;
  const std::vector<Exact>& list(const std::string& key) const;
  const std::vector<Exact>& list(const std::string& key, std::size_t size) const;

  /// From scheme, limiter, time, epsilon, beta and alpha.
  Method method() const;
  void set_method(const Method& method);
  Formula flux() const;
  /// courant dx / speed.
  Exact dt() const { return positive("courant") * dx() / positive("speed"); }
  Exact dx() const { return has("dx") ? positive("dx") : Exact(1); }

  /// The least and the largest value of u that the case holds or starts from.
  std::array<Exact, 2> range() const;
  /// A bound of |f'| over that range.
  Exact wave_bound() const;
};

/// The lists that have one value for each cell of a line.
inline const std::vector<std::string> cell_lists{"u", "other", "v", "other-v", "face-u", "face-v"};

void store_case(const Case& input, Counterexample& counterexample);
Case stored_case(const Counterexample& counterexample);

}  // namespace relaxcheck::detail
