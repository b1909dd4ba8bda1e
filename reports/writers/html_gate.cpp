#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/writers/formats.hpp"
#include "reports/writers/html_parts.hpp"
#include "reports/writers/results_by_claim.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

std::string anchor_of(const Result& result) { return "claim-" + file_stem(result.id); }

std::string link_to(const Result& result) {
  return fmt::format("<a href=\"#{}\">{}</a>", anchor_of(result), escape_markup(result.id));
}

std::string badge(const Result& result) {
  if (!result.pass) return html_element("span", "✗ " + name_of(result.verdict), "badge fail");
  if (result.known)
    return html_element("span", "◇ " + name_of(result.verdict) + ", as in the baseline", "badge expected");
  if (result.verdict == Verdict::refuted)
    return html_element("span", "◆ refuted as expected", "badge expected");
  if (result.partial) return html_element("span", "◧ proved in part", "badge partial");
  if (result.verdict == Verdict::proved) return html_element("span", "■ proved", "badge proved");
  if (result.verdict == Verdict::holds) return html_element("span", "✓ holds", "badge holds");
  return html_element("span", "left to the merge", "badge");
}

std::string legend_html() {
  const auto entry = [](Verdict verdict, bool partial, const char* meaning) {
    Result sample;
    sample.verdict = verdict;
    sample.pass = true;
    sample.partial = partial;
    return "<li>" + badge(sample) + " " + meaning + "</li>";
  };
  return "<ul class=\"legend\">" +
         entry(Verdict::holds, false, "No case broke it. That is evidence, not proof.") +
         entry(Verdict::refuted, false, "It is known to be false, and the search showed that. This passes.") +
         entry(Verdict::proved, false, "No data can break it.") +
         entry(Verdict::proved, true, "It is proved only for the values or the grid that its card lists.") +
         "<li><span class=\"badge fail\">✗</span> Anything with this mark fails the gate.</li></ul>\n";
}

std::string matrix_html(const Report& report, const std::vector<ClaimResults>& claims) {
  const std::vector<std::string> precisions = precisions_of(report.results);
  std::string html = R"(<div class="scroll"><table class="matrix"><thead><tr><th>claim</th>)";
  for (const std::string& precision : precisions) html += html_element("th", precision);
  html += "</tr></thead>";
  std::vector<std::string> papers;
  for (const ClaimResults& claim : claims) {
    const std::string& paper = claim.first().text.paper;
    if (std::find(papers.begin(), papers.end(), paper) == papers.end()) papers.push_back(paper);
  }
  for (const std::string& paper : papers) {
    html += fmt::format(R"(<tbody><tr class="paper"><th colspan="{}">{}</th></tr>)", precisions.size() + 1,
                        escape_markup(paper));
    for (const ClaimResults& claim : claims) {
      if (claim.first().text.paper != paper) continue;
      html += "<tr><td>" + link_to(claim.first()) + "</td>";
      for (const std::string& precision : precisions) {
        const Result* result = claim.in(precision);
        html +=
            result != nullptr ? "<td>" + badge(*result) + "</td>" : html_element("td", "not run", "quiet");
      }
      html += "</tr>\n";
    }
    html += "</tbody>";
  }
  return html + "</table></div>\n";
}

std::string counts_html(const ClaimResults& claim) {
  Table table{{"precision", "cases", "discarded", "worst margin", "violated", "on the bound", "< 1e-6",
               "< 1e-3", "< 0.1", "larger"},
              {},
              "l"};
  std::vector<std::string> remarks;
  for (const Result* result : claim.results) {
    const Tally& tally = result->tally;
    if (result->requested > 0) {
      table.rows.push_back({result->precision, std::to_string(tally.cases), std::to_string(tally.discarded),
                            margin_text(tally.worst_margin)});
      for (const std::size_t count : tally.margins) table.rows.back().push_back(std::to_string(count));
    }
    std::vector<std::string> parts;
    if (!result->note.empty() && (result->pass || result->counterexample)) parts.push_back(result->note);
    for (const auto& [name, span] : tally.measured) parts.push_back(name + " " + span_text(span));
    for (const auto& [name, count] : tally.coverage)
      parts.push_back(fmt::format("{} of the cases {}", count, name));
    if (!parts.empty()) remarks.push_back(fmt::format("{}: {}", result->precision, fmt::join(parts, "; ")));
  }
  return (table.rows.empty() ? "" : html_table(table)) + html_list(remarks);
}

std::string card_html(const ClaimResults& claim) {
  const Result* lead = &claim.first();
  const Counterexample* counterexample = nullptr;
  for (const Result* result : claim.results) {
    if (lead->pass && !result->pass) lead = result;
    if (result->counterexample) counterexample = &*result->counterexample;
  }
  const ClaimText& text = claim.first().text;
  std::string html = fmt::format(R"(<article class="claim" id="{}"><h3>{} {}</h3>)", anchor_of(*lead),
                                 escape_markup(lead->id), badge(*lead)) +
                     html_element("p", text.source, "quiet") + "<p>" + with_mathml(text.statement) + "</p>" +
                     (counterexample != nullptr ? html_counterexample(*counterexample) : "") + "<dl>";
  if (!text.hypotheses.empty()) html += "<dt>Given</dt>";
  for (const std::string& hypothesis : text.hypotheses) html += "<dd>" + with_mathml(hypothesis) + "</dd>";
  html += "<dt>then</dt><dd>" + with_mathml(text.conclusion) + "</dd></dl>" + counts_html(claim);

  for (const Result* result : claim.results) html += html_figures(result->figures);
  return html + html_element("pre", lead->rerun) + "</article>\n";
}

bool leads(const ClaimResults& claim, std::size_t claims) {
  return !claim.pass() ||
         (claims <= few_claims && std::ranges::any_of(claim.results, [](const Result* result) {
            return result->counterexample.has_value();
          }));
}

// Plots stand in the cards of their claims; this leads to the first of each kind.
std::string plot_links(const Report& report) {
  std::vector<std::string> titles;
  std::vector<std::string> links;
  for (const Result& result : report.results) {
    for (const Figure& figure : result.figures) {
      if (std::find(titles.begin(), titles.end(), figure.title) != titles.end()) continue;
      titles.push_back(figure.title);
      links.push_back(fmt::format("<a href=\"#{}\">{}</a>", anchor_of(result), escape_markup(figure.title)));
    }
  }
  return links.empty() ? "" : fmt::format("<h2>Plots</h2>\n<p>{}</p>\n", fmt::join(links, " · "));
}

}  // namespace

std::string html_attention(const Report& report) {
  std::string items;
  for (const Result& result : report.results) {
    if (result.pass) continue;
    items += fmt::format("<li>{} ({}): {}</li>", link_to(result), escape_markup(result.precision),
                         escape_markup(result.counterexample ? "refuted" : trouble(result)));
  }
  return items;
}

std::string html_leading_claims(const Report& report) {
  const std::vector<ClaimResults> claims = results_by_claim(report.results);
  std::string html;
  for (const ClaimResults& claim : claims) html += leads(claim, claims.size()) ? card_html(claim) : "";
  return html;
}

std::string html_gate(const Report& report) {
  const std::vector<ClaimResults> claims = results_by_claim(report.results);
  std::string html =
      legend_html() + "<h2>Claims by precision</h2>\n" + matrix_html(report, claims) + plot_links(report) +
      "<h2>Details</h2>\n<p class=\"quiet\">" + with_mathml(notation) +
      " A discarded case missed a hypothesis or could not fail. A margin is the room left in an inequality, "
      "relative to "
      "the size of the data, and a negative one of a claim that holds is round-off. The last six "
      "columns count the cases by their least margin.</p>\n";
  for (const ClaimResults& claim : claims) html += leads(claim, claims.size()) ? "" : card_html(claim);
  return html;
}

}  // namespace relaxcheck::detail
