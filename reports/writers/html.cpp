// report.html: one file, with no script and nothing to load.
#include <fmt/format.h>

#include "reports/writers/formats.hpp"
#include "reports/writers/html_parts.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

constexpr const char* style_sheet = R"css(
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 64rem; margin: 0 auto;
       padding: 1rem; overflow-wrap: break-word }
h1 { font-size: 1.1rem; font-weight: 600; color: #555; margin: 0 0 .5rem }
h2 { font-size: 1.25rem; margin: 2rem 0 .5rem }
h3, h4 { font-size: 1.05rem; margin: 0 }
p, ul { margin: .5rem 0 }
a { color: #0a58a5 }
math { font-size: 1.08em; max-width: 100%; overflow-x: auto; overflow-y: hidden; padding: .15em 0 }
pre { background: #f4f4f4; padding: .5rem; font-size: .85rem; white-space: pre-wrap; overflow-wrap: anywhere }
.verdict { border: 2px solid; border-left-width: 10px; border-radius: 6px; padding: .6rem 1rem; background: #f4f4f4 }
.verdict > p:first-child { font-size: 1.35rem; font-weight: 700; margin: 0 }
.verdict.pass { border-color: #1b7a43; background: #eef8f1 }
.verdict.fail { border-color: #b3261e; background: #fdf0ef }
.diagnosis { font-weight: 600 }
.verdict li { white-space: pre-wrap; overflow-wrap: anywhere }
.quiet, figcaption { color: #595959; font-size: .9rem }
.badge { display: inline-block; padding: 0 .45rem; border: 1px solid #888; border-radius: 4px; font-size: .85rem;
         font-weight: 500 }
.badge.holds { border-color: #1b7a43; color: #145c32; background: #eef8f1 }
.badge.expected { border-color: #3b5bb5; color: #26408b; background: #eef1fb }
.badge.proved { border-color: #145c32; color: #fff; background: #145c32 }
.badge.partial { border: 1px dashed #145c32; color: #145c32 }
.badge.fail, td.fail { border-color: #b3261e; color: #fff; background: #b3261e; font-weight: 700 }
.legend { list-style: none; padding: 0; font-size: .9rem }
.legend li { margin: .25rem 0 }
.scroll { overflow-x: auto; max-width: 100% }
table { border-collapse: collapse; margin: .5rem 0; font-size: .9rem; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .6rem; text-align: left; border-bottom: 1px solid #ddd }
thead th { border-bottom: 2px solid #555 }
.number { text-align: right; white-space: nowrap }
.long { text-align: right; white-space: pre-line; overflow-wrap: anywhere; min-width: 8rem; font-size: .8rem }
.matrix { width: 100% }
.paper th { background: #f4f4f4 }
.claim { border-top: 1px solid #bbb; padding: 1rem 0 }
.claim ul { font-size: .9rem }
dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: .1rem .8rem; margin: .5rem 0 }
dt { grid-column: 1; font-weight: 600 }
dd { grid-column: 2; margin: 0 }
.counterexample { border-left: 3px solid #3b5bb5; padding-left: .8rem; margin: .8rem 0 }
.figures { display: flex; flex-wrap: wrap; gap: 1rem; align-items: flex-start }
figure { margin: 0; max-width: 100% }
figure > svg { display: block; max-width: 100%; height: auto }
figcaption { width: 0; min-width: 100% }
.values { flex: 1 1 16rem; min-width: 0; max-height: 24rem; overflow-y: auto }
@media (max-width: 40rem) {
  body { padding: .6rem }
  .verdict > p:first-child { font-size: 1.1rem }
  .matrix, .matrix .badge, .matrix .quiet { font-size: .68rem }
  table { font-size: .8rem }
  th, td { padding: .2rem .35rem }
  .matrix th, .matrix td { padding: .2rem .1rem }
  .matrix .badge { padding: 0 .2rem }
  .matrix td:first-child { overflow-wrap: anywhere; min-width: 5rem }
}
)css";

std::string verdict_html(const Report& report) {
  std::string attention = html_attention(report);
  bool judged = !report.threshold && !report.shard && !report.convergence &&
                !(report.analysis && report.analysis->checks.empty());
  if (!report.error.empty()) attention += html_element("li", report.error);
  for (const Experiment& run : report.experiments) {
    if (!run.pass) attention += html_element("li", run.id + " misses its reference. " + run.error);
  }
  for (const auto& [label, check] : report.convergence.value_or(Convergence{}).checks()) {
    judged = true;
    if (!check.pass)
      attention += html_element("li", fmt::format("{}, {}: {}", label, check.norm, check.reason));
  }
  const std::string detail = !attention.empty()      ? "<ul id=\"attention\">" + attention + "</ul>"
                             : judged && report.pass ? "<p>Nothing needs attention.</p>"
                                                     : "";
  std::string diagnoses;
  for (const std::string& line : diagnosis_lines(report)) diagnoses += html_element("p", line, "diagnosis");
  return fmt::format("<div class=\"verdict {}\" id=\"verdict\">{}{}{}</div>\n",
                     !report.pass ? "fail"
                     : judged     ? "pass"
                                  : "",
                     html_element("p", headline(report)), diagnoses, detail);
}

std::string sections_html(const std::vector<Section>& sections, const std::vector<Figure>& figures) {
  std::string html;
  for (const Section& section : sections) {
    html += html_element("h2", section.heading);
    for (const std::string& line : section.before) html += html_element("p", line, "quiet");
    if (section.table) html += html_table(*section.table);
    html += html_list(section.after);
  }
  return html + html_figures(figures);
}

std::string experiments_html(const std::vector<Experiment>& experiments) {
  std::string index;
  std::string cards;
  for (const Experiment& run : experiments) {
    const std::string mark =
        html_element("span", run.pass ? "✓ matches" : "✗ misses", run.pass ? "badge holds" : "badge fail");
    index += fmt::format("<tr><td><a href=\"#{}\">{}</a></td>{}<td>{}</td></tr>", file_stem(run.id),
                         escape_markup(run.id), html_element("td", run.source), mark);
    cards += fmt::format(R"(<article class="claim" id="{}"><h3>{} {}</h3>)", file_stem(run.id),
                         escape_markup(run.id), mark) +
             html_element("p", run.source, "quiet") + html_element("p", run.description) +
             html_table(comparison_table(run)) + html_figures(run.figures) +
             html_element("pre", "relaxcheck reproduce " + shell_word(run.id)) + "</article>\n";
  }
  return "<h2>Experiments</h2><table class=\"matrix\">" + index + "</table><h2>Each experiment</h2>" + cards;
}

std::string provenance_html(const Report& report) {
  const Provenance& made = report.provenance;
  std::string html = "<footer id=\"provenance\"><h2>Provenance</h2><dl>";
  const auto add = [&](const char* name, const std::string& value) {
    html += html_element("dt", name) + html_element("dd", value);
  };
  add("Version", "relaxcheck " + made.version);
  add("Compiler", made.compiler);
  add("Floating point", made.floating_point);
  if (report.seed) add("Seed", std::to_string(*report.seed));
  return html + "</dl>" + html_element("pre", made.command) + "</footer>\n";
}

}  // namespace

std::string html_head(const std::string& title) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
      "'unsafe-inline'\">"
      "{}<style>{}</style></head>\n<body>",
      html_element("title", title), style_sheet);
}

std::string html_text(const Report& given, const Presentation& presentation) {
  const Report report = relabelled(given, presentation);
  const std::string title = presentation.title.empty() ? "relaxcheck " + report.kind : presentation.title;
  std::string html =
      html_head(title + ": " + headline(report)) + html_element("h1", title) + verdict_html(report);
  if (!report.subject.empty()) html += "<p id=\"subject\">" + escape_markup(report.subject) + "</p>\n";
  html += html_leading_claims(report) + html_list(report.notes);
  if (report.changes) {
    html += "<h2>Changes since the baseline</h2>" +
            (report.changes->empty() ? "<p>No verdict or order changed.</p>" : html_list(*report.changes));
  }
  if (!report.results.empty()) html += html_gate(report);
  if (report.convergence || report.analysis) {
    std::vector<Section> sections =
        report.convergence ? convergence_sections(*report.convergence) : analysis_sections(*report.analysis);
    choose_columns(sections, presentation);
    html += sections_html(sections, figures_of(given, presentation));
  }
  if (!report.experiments.empty()) html += experiments_html(report.experiments);
  if (report.threshold && !report.threshold->proof.empty())
    html += html_element("p", report.threshold->proof);
  if (report.threshold && report.threshold->counterexample)
    html += html_counterexample(*report.threshold->counterexample);
  return html + provenance_html(report) + "</body></html>\n";
}

}  // namespace relaxcheck::detail
