// The results of claims and properties, as sections of a document.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "reports/writers/grid_view.hpp"
#include "reports/writers/presentation.hpp"
#include "reports/writers/results_by_claim.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

Table matrix_table(const std::vector<Result>& results) {
  const std::vector<std::string> precisions = precisions_of(results);
  Table table{{"claim", "expected"}, {}, std::string(2 + precisions.size(), 'l') + "rrl"};
  table.header.insert(table.header.end(), precisions.begin(), precisions.end());
  table.header.insert(table.header.end(), {"discarded", "worst margin", "result"});
  for (const ClaimResults& claim : results_by_claim(results)) {
    TableRow row{claim.first().id, name_of(claim.first().expected)};
    std::size_t discarded = 0;
    bool known = false;
    std::optional<double> worst;
    for (const std::string& precision : precisions) {
      const Result* result = claim.in(precision);
      row.push_back(result == nullptr ? "-" : verdict_text(*result));
      if (result == nullptr) continue;
      if (result->requested > 0) row.back() += fmt::format(" ({})", result->tally.cases);
      known = known || result->known;
      discarded += result->tally.discarded;
      if (const auto& margin = result->tally.worst_margin) worst = std::min(*margin, worst.value_or(*margin));
    }
    row.insert(row.end(), {std::to_string(discarded), margin_text(worst),
                           !claim.pass() ? "FAIL"
                           : known       ? "known"
                                         : "pass"});
    table.rows.push_back(row);
  }
  return table;
}

Table table_by_paper(const std::vector<ClaimResults>& claims) {
  enum Count : std::size_t { all, hold, refuted, proved, fail, counts };
  std::vector<std::pair<std::string, std::array<std::size_t, counts>>> papers;
  for (const ClaimResults& claim : claims) {
    const std::string& paper = claim.first().text.paper;
    auto own = std::ranges::find_if(papers, [&](const auto& entry) { return entry.first == paper; });
    if (own == papers.end()) own = papers.insert(own, {paper, {}});
    const Result* proof = claim.in("symbolic");
    const bool known = std::ranges::any_of(claim.results, &Result::known);
    ++own->second[all];
    ++own->second[!claim.pass() || known                       ? fail
                  : claim.first().expected == Verdict::refuted ? refuted
                  : proof != nullptr && !proof->partial        ? proved
                                                               : hold];
  }
  Table table{{"paper or topic", "claims", "hold", "refuted as expected", "proved", "fail"}, {}, "l"};
  for (const auto& [paper, own] : papers) {
    table.rows.push_back({paper});
    for (const std::size_t count : own) table.rows.back().push_back(count == 0 ? "-" : std::to_string(count));
  }
  return table;
}

std::string diagnosis_of(const ClaimResults& claim) {
  for (const Result* result : claim.results) {
    if (result->diagnosis) return result->id + ' ' + result->diagnosis->text;
  }
  return "";
}

// That of the most exact precision among those that passed, or among those that did not; or null.
const Counterexample* counterexample_of(const ClaimResults& claim, bool passed) {
  const Counterexample* last = nullptr;
  for (const Result* result : claim.results) {
    if (result->counterexample && result->pass == passed) last = &*result->counterexample;
  }
  return last;
}

Section failure_section(const ClaimResults& claim) {
  const Counterexample* counterexample = counterexample_of(claim, false);
  Section section = counterexample != nullptr ? counterexample_section(*counterexample) : Section{};
  section.heading = "FAILED: " + claim.first().id;
  std::vector<std::pair<std::string, std::vector<std::string>>>
      reasons;  // with the precisions that share each
  for (const Result* result : claim.results) {
    const std::string reason = result->pass ? "" : result->counterexample ? result->note : trouble(*result);
    if (reason.empty()) continue;
    if (reasons.empty() || reasons.back().first != reason) reasons.push_back({reason, {}});
    reasons.back().second.push_back(result->precision);
  }
  for (const auto& [reason, precisions] : reasons)
    section.before.push_back(fmt::format("In {}: {}", fmt::join(precisions, " and "), reason));
  if (!diagnosis_of(claim).empty()) section.before.insert(section.before.begin(), diagnosis_of(claim));
  return section;
}

}  // namespace

bool is_summarised(const Report& report) {
  return report.kind == "verify" && !report.shard && results_by_claim(report.results).size() > few_claims;
}

Section counterexample_section(const Counterexample& counterexample) {
  constexpr std::size_t most_rows = 16;
  Section section{"Counterexample to " + counterexample.id,
                  {"The " + violation_text(counterexample) + '.',
                   fmt::format("The case, confirmed in {}: {}", arithmetic_of(counterexample),
                               settings_text(counterexample))}};
  const Table profiles =
      is_on_a_grid(counterexample) ? grid_table(counterexample, most_rows) : profile_table(counterexample);
  if (!profiles.rows.empty() && (is_on_a_grid(counterexample) || profiles.rows.size() <= most_rows))
    section.table = profiles;
  if (!counterexample.file.empty()) section.after.push_back("Saved as " + counterexample.file);
  return section;
}

std::vector<Section> failure_sections(const Report& report) {
  std::vector<Section> sections;
  for (const ClaimResults& claim : results_by_claim(report.results)) {
    if (!claim.pass()) sections.push_back(failure_section(claim));
  }
  return sections;
}

std::vector<Section> gate_sections(const Report& report, bool summary) {
  const std::vector<ClaimResults> claims = results_by_claim(report.results);
  if (summary) {
    return {{"",
             {},
             table_by_paper(claims),
             {"A claim holds if no case broke it, which is evidence and not proof.",
              "One that is refuted as expected is known to be false, and a counterexample shows that.",
              "--verbose lists each claim, and relaxcheck explain CLAIM says what it states."}}};
  }
  const bool short_run = claims.size() <= few_claims;
  std::vector<Section> sections{{"", {}, matrix_table(report.results), {}}};
  std::vector<std::string> remarks;
  for (const ClaimResults& claim : claims) {
    for (const Result* result : claim.results) {
      const std::string label = fmt::format("{} ({}): ", result->id, result->precision);
      if (result->pass && !result->note.empty()) remarks.push_back(label + result->note);
      for (const auto& [name, span] : result->tally.measured) {
        if (short_run) remarks.push_back(label + name + " " + span_text(span));
      }
    }
    if (!claim.pass()) continue;
    if (!diagnosis_of(claim).empty()) remarks.push_back(diagnosis_of(claim));
    if (const Counterexample* expected = counterexample_of(claim, true); expected != nullptr && short_run)
      sections.push_back(counterexample_section(*expected));
  }
  if (std::ranges::any_of(report.results, [](const Result& result) { return result.requested > 0; })) {
    remarks.insert(
        remarks.end(),
        {"In brackets are the cases that were judged. \"holds\" is evidence, not proof.",
         "A discarded case missed a hypothesis or could not fail, and was drawn again.",
         "A margin is the room left in an inequality. Beside \"holds\", a negative one is round-off."});
  }
  sections.front().after = remarks;
  return sections;
}

}  // namespace relaxcheck::detail
