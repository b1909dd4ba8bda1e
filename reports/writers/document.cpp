#include "reports/writers/document.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "reports/writers/grid_view.hpp"
#include "reports/writers/results_by_claim.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

Table matrix_table(const std::vector<Result>& results) {
  const std::vector<std::string> precisions = precisions_of(results);
  Table table{{"claim", "expected"}, {}, std::string(2 + precisions.size(), 'l') + "rrl"};
  table.header.insert(table.header.end(), precisions.begin(), precisions.end());
  table.header.insert(table.header.end(), {"discarded", "worst margin", "gate"});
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

Section counterexample_section(const Counterexample& counterexample) {
  constexpr std::size_t most_rows = 16;
  Section section{
      "Counterexample to " + counterexample.id,
      {settings_text(counterexample), fmt::format("The {} (confirmed in {}).", violation_text(counterexample),
                                                  counterexample.confirmed_in)}};
  const Table profiles =
      is_on_a_grid(counterexample) ? grid_table(counterexample, most_rows) : profile_table(counterexample);
  if (!profiles.rows.empty() && (is_on_a_grid(counterexample) || profiles.rows.size() <= most_rows))
    section.table = profiles;
  if (!counterexample.file.empty()) section.after.push_back("Saved as " + counterexample.file);
  return section;
}

void add_gate_sections(const Report& report, std::vector<Section>& sections) {
  // A long run prints the counterexamples that were not expected; a short one prints all.
  constexpr std::size_t few_claims = 9;
  const std::vector<ClaimResults> claims = results_by_claim(report.results);
  const bool short_run = claims.size() <= few_claims;
  Section matrix{"", {}, matrix_table(report.results), {}};
  std::vector<std::pair<std::string, std::vector<std::string>>> troubles;  // with the results that share each
  std::vector<Section> counterexamples;
  for (const ClaimResults& claim : claims) {
    const Counterexample* shown = nullptr;
    for (const Result* result : claim.results) {
      const std::string label = fmt::format("{} ({}): ", result->id, result->precision);
      if (!result->pass) {
        const std::string text = trouble(*result);
        if (troubles.empty() || troubles.back().first != text) troubles.push_back({text, {}});
        troubles.back().second.push_back(fmt::format("{} ({})", result->id, result->precision));
      }
      if (result->pass && !result->note.empty()) matrix.after.push_back(label + result->note);
      for (const auto& [name, span] : result->tally.measured) {
        if (short_run) matrix.after.push_back(label + name + " " + span_text(span));
      }
      if (result->counterexample && (short_run || !result->pass)) shown = &*result->counterexample;
    }
    if (shown != nullptr) counterexamples.push_back(counterexample_section(*shown));
  }
  if (std::any_of(report.results.begin(), report.results.end(),
                  [](const Result& r) { return r.requested > 0; })) {
    matrix.after.emplace_back("In brackets: the cases run. \"holds\" is evidence, not proof.");
  }
  sections.push_back(matrix);
  sections.insert(sections.end(), counterexamples.begin(), counterexamples.end());
  Section attention{"Needs attention"};
  for (const auto& [text, results] : troubles)
    attention.before.push_back(fmt::format("{}: {}", fmt::join(results, ", "), text));
  if (!attention.before.empty()) sections.push_back(attention);
}

std::string digits_of(const std::optional<double>& value) { return value ? fmt::format("{}", *value) : ""; }

}  // namespace

Table profile_table(const Counterexample& counterexample) {
  Table table{{"cell"}, {}, "r"};
  for (const Profile& profile : counterexample.profiles) {
    table.header.push_back(profile.name);
    table.rows.resize(std::max(table.rows.size(), profile.values.size()));
  }
  for (std::size_t j = 0; j < table.rows.size(); ++j) {
    table.rows[j].push_back(fmt::format("{}{}", counterexample.cell == j ? "→ " : "", j));
    for (const Profile& profile : counterexample.profiles) {
      table.rows[j].push_back(j < profile.values.size() ? shortened(profile.values[j]) : "");
    }
  }
  return table;
}

Table comparison_table(const Experiment& experiment) {
  Table table{{"quantity", "measured", "reference", "accepted", "verdict"}, {}, "lrrrl"};
  for (const Comparison& c : experiment.comparisons) {
    table.rows.push_back({c.name, c.measured ? fmt::format("{:.5g}", *c.measured) : "not finite",
                          fmt::format("{:.5g}", c.reference), fmt::format("{:.4g} to {:.4g}", c.low, c.high),
                          c.pass ? "pass" : "FAIL"});
  }
  return table;
}

Document document_of(const Report& report) {
  Document document{"relaxcheck " + report.kind, {}, headline(report)};
  if (report.seed) document.title += fmt::format(", seed {}", *report.seed);
  std::vector<Section>& sections = document.sections;
  if (!diagnosis_lines(report).empty()) sections.push_back({"Diagnosis", diagnosis_lines(report)});
  if (!report.subject.empty()) sections.push_back({"", {report.subject}});
  if (!report.results.empty()) add_gate_sections(report, sections);
  if (report.convergence) {
    for (const Section& section : convergence_sections(*report.convergence)) sections.push_back(section);
  }
  if (report.analysis) std::ranges::move(analysis_sections(*report.analysis), std::back_inserter(sections));
  for (const Experiment& experiment : report.experiments) {
    sections.push_back({experiment.id + ": " + experiment.source, {}, comparison_table(experiment), {}});
    if (!experiment.error.empty()) sections.back().after.push_back("error: " + experiment.error);
  }
  if (report.threshold) {
    sections.push_back({"",
                        {fmt::format("{} cases were tried. The lower end is evidence, not proof.",
                                     report.threshold->cases)}});
    if (!report.threshold->proved_up_to.empty()) sections.back().before.clear();
    if (!report.threshold->proof.empty())
      sections.back().before.push_back(report.threshold->property + ": " + report.threshold->proof);
    if (report.threshold->counterexample)
      sections.push_back(counterexample_section(*report.threshold->counterexample));
  }
  if (!report.error.empty()) sections.push_back({"Error", {report.error}});
  if (!report.notes.empty()) sections.push_back({"Notes", report.notes});
  if (report.changes) {
    sections.push_back({"Changes since the baseline", *report.changes});
    if (report.changes->empty()) sections.back().before.emplace_back("No verdict or order changed.");
  }
  return document;
}

Table flat_table_of(const Report& report) {
  if (report.convergence) return flat_convergence_table(*report.convergence);
  if (report.analysis) return flat_analysis_table(*report.analysis);
  if (const auto& threshold = report.threshold) {
    Table table{{"property", "holds_up_to", "fails_at"},
                {{threshold->property, digits_of(threshold->holds_up_to), digits_of(threshold->fails_at)}}};
    if (threshold->proof.empty()) return table;
    table.header.insert(table.header.end(), {"proved_up_to", "refuted_at"});
    table.rows[0].insert(table.rows[0].end(), {threshold->proved_up_to, threshold->refuted_at});
    return table;
  }
  Table table{{"id", "precision", "expected", "verdict", "pass", "cases", "discarded", "worst_margin"}};
  for (const Result& r : report.results) {
    table.rows.push_back({r.id, r.precision, name_of(r.expected), name_of(r.verdict),
                          fmt::format("{}", r.pass), std::to_string(r.tally.cases),
                          std::to_string(r.tally.discarded), digits_of(r.tally.worst_margin)});
  }
  if (!report.error.empty()) table.rows.push_back({report.error, "", "", "error", "false", "0", "0", ""});
  if (!diagnosis_lines(report).empty()) {
    table.header.emplace_back("diagnosis");
    for (std::size_t n = 0; n < table.rows.size(); ++n)
      table.rows[n].push_back(
          n < report.results.size() ? report.results[n].diagnosis.value_or(Diagnosis{}).text : "");
  }
  if (!report.experiments.empty())
    table.header = {"id", "quantity", "measured", "reference", "low", "high", "pass"};
  for (const Experiment& experiment : report.experiments) {
    if (!experiment.error.empty())
      table.rows.push_back({experiment.id, experiment.error, "", "", "", "", "false"});
    for (const Comparison& c : experiment.comparisons) {
      table.rows.push_back({experiment.id, c.name, digits_of(c.measured), digits_of(c.reference),
                            digits_of(c.low), digits_of(c.high), fmt::format("{}", c.pass)});
    }
  }
  return table;
}

}  // namespace relaxcheck::detail
