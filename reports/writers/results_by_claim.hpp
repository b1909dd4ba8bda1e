// Results regrouped as a matrix of claims by precision.
#pragma once

#include <algorithm>

#include "reports/records/result.hpp"

namespace relaxcheck::detail {

/// A run of no more claims than this shows the counterexamples that were expected too.
inline constexpr std::size_t few_claims = 9;

struct ClaimResults {
  std::vector<const Result*> results;

  const Result& first() const { return *results.front(); }
  bool pass() const {
    return std::all_of(results.begin(), results.end(), [](const Result* result) { return result->pass; });
  }
  const Result* in(const std::string& precision) const {
    const auto found = std::find_if(results.begin(), results.end(),
                                    [&](const Result* result) { return result->precision == precision; });
    return found == results.end() ? nullptr : *found;
  }
};

/// In the order in which each claim first appears.
inline std::vector<ClaimResults> results_by_claim(const std::vector<Result>& results) {
  std::vector<ClaimResults> claims;
  std::map<std::string, std::size_t> places;
  for (const Result& result : results) {
    const auto [place, added] = places.try_emplace(result.id, claims.size());
    if (added) claims.emplace_back();
    claims[place->second].results.push_back(&result);
  }
  return claims;
}

inline std::vector<std::string> precisions_of(const std::vector<Result>& results) {
  std::vector<std::string> precisions{"double", "high", "exact", "symbolic"};
  std::erase_if(precisions, [&](const std::string& precision) {
    return std::none_of(results.begin(), results.end(),
                        [&](const Result& r) { return r.precision == precision; });
  });
  return precisions;
}

}  // namespace relaxcheck::detail
