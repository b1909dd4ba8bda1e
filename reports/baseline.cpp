#include "reports/baseline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

namespace {

std::string label(const Result& result) { return fmt::format("{} ({})", result.id, result.precision); }

bool gives_nan(const Result& result) { return result.counterexample && !result.counterexample->finite(); }

// The worst violations of one fault, on other random cases, differ by less than this factor. One or two
// violations tell little of its size: single ones of a limited scheme were seen to differ by 1000.
double most_growth(const Result& before) {
  return before.tally.violations >= 3 ? 1e2 : before.tally.violations == 2 ? 1e4 : 1e6;
}

double growth(const Result& before, const Result& now) {
  const double known = -before.tally.worst_margin.value_or(0);
  return known > 0 ? -now.tally.worst_margin.value_or(0) / known : 1;
}

// A result that measures nothing now has lost what the baseline knew.
bool is_known_failure(const Result& before, const Result& now) {
  if (now.verdict == Verdict::error || (gives_nan(now) && !gives_nan(before))) return false;
  if (now.verdict == Verdict::refuted)
    return before.verdict == Verdict::refuted && growth(before, now) < most_growth(before);
  return now.verdict == Verdict::inconclusive && before.verdict == Verdict::inconclusive;
}

std::string dropped_order(const Result& before, const Result& now, double tolerance) {
  for (const auto& [name, span] : now.tally.measured) {
    const auto old = before.tally.measured.find(name);
    if (name.find("order") == std::string::npos || old == before.tally.measured.end()) continue;
    if (span.least < old->second.least - tolerance)
      return fmt::format("the least {} dropped from {:.2f} in the baseline to {:.2f}", name,
                         old->second.least, span.least);
  }
  return "";
}

}  // namespace

void fail_on_regression(const Report& baseline, Report& current, double order_tolerance) {
  for (Result& now : current.results) {
    const auto before = std::find_if(baseline.results.begin(), baseline.results.end(),
                                     [&](const Result& result) { return label(result) == label(now); });
    if (before == baseline.results.end()) continue;
    if (const std::string drop = dropped_order(*before, now, order_tolerance);
        !drop.empty() && now.expected != Verdict::refuted) {
      now.pass = false;
      now.note = drop;
    } else if (!now.pass && is_known_failure(*before, now)) {
      now.pass = now.known = true;
    } else if (!now.pass && before->verdict == Verdict::refuted &&
               growth(*before, now) >= most_growth(*before)) {
      now.note = fmt::format("the violation is {:.0e} times that in the baseline", growth(*before, now));
    }
  }
  std::vector<std::string> lost;
  for (const Result& before : baseline.results) {
    const auto same = [&](const Result& now) { return label(now) == label(before); };
    if (before.pass && !before.known && std::ranges::none_of(current.results, same))
      lost.push_back(label(before));
  }
  if (!lost.empty()) {
    current.regression =
        fmt::format("{} passed in the baseline and did not run; if that is meant, replace the baseline",
                    fmt::join(lost, ", "));
  } else if (!current.results.empty() && std::ranges::all_of(current.results, &Result::known)) {
    current.regression = "nothing holds, so the baseline guards nothing";
  }
}

std::vector<std::string> changes_since(const Report& baseline, const Report& current) {
  constexpr double noticeable = 0.01;
  std::map<std::string, const Result*> earlier;
  for (const Result& result : baseline.results) earlier[label(result)] = &result;
  std::vector<std::string> changes;
  for (const Result& now : current.results) {
    const auto entry = earlier.extract(label(now));
    if (entry.empty()) {
      changes.push_back(fmt::format("{}: new, {}", label(now), name_of(now.verdict)));
      continue;
    }
    const Result& before = *entry.mapped();
    if (before.verdict != now.verdict) {
      changes.push_back(
          fmt::format("{}: was {}, now {}", label(now), name_of(before.verdict), name_of(now.verdict)));
    }
    for (const auto& [name, span] : now.tally.measured) {
      const auto old = before.tally.measured.find(name);
      if (old == before.tally.measured.end()) continue;
      if (std::abs(span.least - old->second.least) > noticeable ||
          std::abs(span.most - old->second.most) > noticeable) {
        changes.push_back(
            fmt::format("{}: {} was {}, now {}", label(now), name, span_text(old->second), span_text(span)));
      }
    }
  }
  for (const auto& [name, result] : earlier) {
    changes.push_back(fmt::format("{}: was {}, and did not run this time", name, name_of(result->verdict)));
  }
  return changes;
}

}  // namespace relaxcheck::detail
