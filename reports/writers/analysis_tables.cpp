// An analysis as sections. Each result is in a table, since LaTeX has the other lines as comments.
#include <fmt/format.h>

#include "reports/writers/document.hpp"

namespace relaxcheck::detail {
namespace {

std::string figure_text(const std::optional<double>& value) {
  return value ? fmt::format("{:.7g}", *value) : "-";
}

std::string formal_order_text(const std::optional<std::size_t>& order) {
  return order ? std::to_string(*order) : fmt::format("above {}", highest_formal_order);
}

std::string bands_text(const std::vector<Band>& bands) {
  std::string text;
  for (const auto& [from, to] : bands)
    text += (text.empty() ? "" : ", and ") + figure_text(from) + " < z" + (to ? " < " + figure_text(to) : "");
  return text.empty() ? "no z" : text;
}

Section pair_section(const Analysis& analysis, const PairAnalysis& pair) {
  const auto order = [](std::size_t found) { return std::to_string(found) + (found >= 4 ? " or more" : ""); };
  Table table{{"quantity", "value"},
              {{"order of the pair", order(analysis.order.value_or(0))},
               {"order of the explicit tableau", order(pair.explicit_order)},
               {"order of the implicit tableau", order(pair.implicit_order)}},
              "lf"};
  if (const auto& missed = pair.first_failure)
    table.rows.push_back({fmt::format("first condition that fails, of order {}", missed->order),
                          fmt::format("{}, which is {:.9g}", missed->condition, missed->value)});
  table.rows.insert(
      table.rows.end(),
      {{"type", pair.type},
       {"stiffly accurate", pair.stiffly_accurate            ? "yes"
                            : pair.implicit_stiffly_accurate ? "the implicit tableau only"
                                                             : "no"},
       {"R(z)", pair.stability_function},
       {"R(∞)", pair.stability_at_infinity ? figure_text(pair.stability_at_infinity) : "no bound"},
       {"|R| > 1 for", bands_text(pair.unstable_bands)}});
  Section section{"The pair of tableaux",
                  {},
                  table,
                  {"In a condition, b, A and c are the weights, the matrix and its row sums, of the explicit "
                   "(_e) or the implicit (_i) tableau.",
                   "R(z) is the factor of a step on y′ = −y/ε, with z = Δt/ε."}};
  if (pair.first_failure && pair.first_failure->allowance > 1e-30)
    section.after.push_back(fmt::format("The digits that were typed allow that condition to miss by {:.2g}.",
                                        pair.first_failure->allowance));
  return section;
}

Section orders_section(const Analysis& analysis) {
  Table table{{"", "in space", "in time", "whole step"}, {}, "l"};
  const std::string flux = analysis.linear ? "any flux" : "this flux";
  for (const auto& [label, orders] : {std::pair(std::string("linear flux"), analysis.linear),
                                      {flux + ", on cell averages", analysis.averages},
                                      {flux + ", on point values", analysis.points}}) {
    if (orders)
      table.rows.push_back({label, formal_order_text(orders->space), formal_order_text(orders->time),
                            formal_order_text(orders->step)});
  }
  return {"Formal order", {analysis.setting}, table};
}

Section terms_section(const Analysis& analysis) {
  const bool sided = !analysis.modified_equation;
  const bool general = !analysis.terms[0].general.empty();
  Table table{{"term", "coefficient", "value"}, {}, "ffrfl"};
  if (general || sided) table.header.emplace_back("over c, with s = f′/c");
  if (sided) table.header.emplace_back("where");
  for (const ModifiedTerm& term : analysis.terms) {
    table.rows.push_back({fmt::format("Δx{} u_{}", term.power > 1 ? fmt::format("^{}", term.power) : "",
                                      std::string(std::min(term.power, 2 * highest_formal_order) + 1, 'x')),
                          term.coefficient, figure_text(term.value), term.general, term.where});
    table.rows.back().resize(table.header.size());
  }
  return {"Modified equation", {"u_t + f′ u_x is the sum of these terms, and of higher ones."}, table};
}

std::vector<Section> relaxation_sections(const RelaxationAnalysis& relaxation) {
  Table rows{{"z", "viscosity over Δx", "R(z)", "stable up to ν"}};
  for (const StiffnessRow& row : relaxation.rows)
    rows.rows.push_back({figure_text(row.stiffness), figure_text(row.viscosity), figure_text(row.retention),
                         figure_text(row.stable_up_to)});
  return {{"Relaxation",
           {},
           Table{{"quantity", "value"},
                 {{"viscosity as Δx and Δt vanish", relaxation.viscosity},
                  {"R(z), the factor of v − f(u) on uniform data", relaxation.retention},
                  {"unstable at any ν for", bands_text(relaxation.unstable_bands)}},
                 "lf"}},
          {"Against z = Δt/ε", {}, rows}};
}

}  // namespace

std::vector<Section> analysis_sections(const Analysis& analysis) {
  if (analysis.pair) return {pair_section(analysis, *analysis.pair)};
  std::vector<Section> sections{orders_section(analysis)};
  if (!analysis.terms.empty()) sections.push_back(terms_section(analysis));
  if (analysis.stable_up_to) {
    const std::string& formula = analysis.stable_up_to_formula;
    sections.push_back({"Von Neumann stability",
                        {},
                        Table{{"stable up to ν", "exactly"},
                              {{figure_text(analysis.stable_up_to), formula.empty() ? "-" : formula}},
                              "lf"}});
    if (!analysis.stability_is_exact)
      sections.back().after.emplace_back(
          "Limits come from tests at every 1/32 of ν and from bisection, so a narrower unstable band could "
          "be missed. Growth that the rounding of the coefficients can explain is excused.");
  }
  if (analysis.relaxation)
    std::ranges::move(relaxation_sections(*analysis.relaxation), std::back_inserter(sections));
  if (!analysis.not_analysed.empty()) sections.push_back({"Not analysed", analysis.not_analysed});
  if (!analysis.remarks.empty()) sections.push_back({"Scope", analysis.remarks});
  return sections;
}

Table flat_analysis_table(const Analysis& analysis) {
  Table flat{{"section", "row", "column", "value"}};
  for (const Section& section : analysis_sections(analysis)) {
    for (const TableRow& row : section.table.value_or(Table{}).rows) {
      for (std::size_t n = 0; n < row.size(); ++n)
        flat.rows.push_back({section.heading, row[0], section.table->header.at(n), row[n]});
    }
  }
  return flat;
}

}  // namespace relaxcheck::detail
