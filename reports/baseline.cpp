#include "reports/baseline.hpp"

#include <fmt/format.h>

#include <cmath>

#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

std::vector<std::string> changes_since(const Report& baseline, const Report& current) {
  constexpr double noticeable = 0.01;
  const auto label = [](const Result& result) { return fmt::format("{} ({})", result.id, result.precision); };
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
