// Runs claims on random cases. Case i of a claim depends on the seed, the claim, the precision and i alone,
// so neither threads nor shards change the result.
#pragma once

#include "properties/claim.hpp"
#include "reports/records/report.hpp"
#include "verification/budget.hpp"

namespace relaxcheck::detail {

inline constexpr std::uint64_t default_seed = 1995;
inline constexpr std::uint64_t largest_seed = std::numeric_limits<std::uint64_t>::max();
inline constexpr std::size_t most_cases = 1'000'000'000;

struct Campaign {
  std::uint64_t seed = default_seed;
  /// For a claim of 1000 cases, in every precision; a costlier claim takes its proportion.
  std::optional<std::size_t> cases;
  bool full = false;
  std::vector<Precision> precisions{Precision::double_precision, Precision::high, Precision::exact};
  std::size_t threads = 1;
  /// With one thread and no budget: whether a second one draws the next case while the scheme works. The
  /// scheme gets the same requests in the same order, but from either thread.
  bool draws_ahead = false;
  Shard shard;
  bool figures = true;
  /// Whether to stop at the first result that cannot pass. A run with none gives the same report either way.
  bool fail_fast = false;
  /// If it is set, cases run until it is used up, and each result stops at its first violation.
  Budget budget;
  /// When its time began, and the work that was done before the campaign.
  Deadline start = std::chrono::steady_clock::now();
  double spent = 0;
  std::function<void(double)> progress = [](double) {};
};

/// Fills in the report's results, seed, shard, work, complete and pass. If interrupted, it reports what it
/// has.
Report run_campaign(const std::vector<Claim>& claims, const SchemeUnderTest& tested,
                    const Campaign& campaign);

/// A result with the claim's text and nothing found yet.
Result blank_result(const Claim& claim, const std::string& precision);

}  // namespace relaxcheck::detail
