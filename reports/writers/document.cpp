#include "reports/writers/document.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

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

Document document_of(const Report& report, bool summary) {
  Document document{"relaxcheck " + report.kind, {}, headline(report)};
  if (report.seed) document.title += fmt::format(", seed {}", *report.seed);
  std::vector<Section>& sections = document.sections;
  sections = failure_sections(report);
  if (!report.subject.empty()) sections.push_back({"", {report.subject}});
  if (!report.results.empty())
    std::ranges::move(gate_sections(report, summary), std::back_inserter(sections));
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
