// list, explain and report: reading, with no computation.
#include <iostream>

#include "cli/delivery.hpp"
#include "properties/claims/catalogue.hpp"
#include "properties/engine/campaign.hpp"
#include "properties/engine/properties.hpp"
#include "reports/json.hpp"
#include "reports/writers/document.hpp"
#include "reports/writers/text.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/experiments/experiments.hpp"
#include "verification/settings/named_problems.hpp"

namespace relaxcheck::detail {
namespace {

const std::vector<std::string> listing_formats{"table", "json", "markdown"};

std::string precisions_text(const Claim& claim) {
  std::vector<std::string> names;
  for (const Precision precision : Campaign{}.precisions) {
    if (claim.runs_in(precision)) names.push_back(name_of(precision));
  }
  return joined(names);
}

Section explanation_of(const Claim& claim) {
  Table table{{"Source", claim.source}, {{"Expected", name_of(claim.expected)}}, "ll"};
  for (const Hypothesis& hypothesis : claim.hypotheses)
    table.rows.push_back({table.rows.size() == 1 ? "Hypotheses" : "", plain_text(hypothesis.text)});
  table.rows.insert(table.rows.end(), {{"Conclusion", plain_text(claim.conclusion.text)},
                                       {"Precisions", precisions_text(claim)}});
  return {claim.id, {plain_text(claim.statement)}, table, {}};
}

Exit print_claims(const std::vector<Claim>& claims, const std::string& format, bool in_full) {
  Document document{
      "Claims",
      {{"", {"Generated from the catalogue by relaxcheck list --format markdown.", plain_text(notation)}}},
      ""};
  if (format == "table") document = {plain_text(notation), {}, ""};
  Table overview{{"id", "expected", "source", "statement"}, {}, "llll"};
  std::vector<Result> records;
  for (const Claim& claim : claims) {
    document.sections.push_back(explanation_of(claim));
    overview.rows.push_back({claim.id, name_of(claim.expected), claim.source, plain_text(claim.statement)});
    records.push_back(blank_result(claim, precisions_text(claim)));
  }
  std::cout << (format == "json"       ? catalogue_json(records)
                : format == "markdown" ? markdown_text(document)
                : in_full              ? terminal_text(document)
                                       : terminal_text(overview));
  return Exit::passed;
}

Exit run_list(const Invocation& invocation) {
  const Options& options = invocation.options;
  options.refuse_both("problems", "experiments");
  if (!options.has("problems") && !options.has("experiments")) {
    return print_claims(select_claims(catalogue(), invocation.arguments),
                        format_from(options, listing_formats), false);
  }
  std::vector<TableRow> rows;
  if (options.has("problems")) {
    for (const NamedProblem& problem : named_problems()) rows.push_back({problem.name, problem.description});
  } else {
    for (const ExperimentPlan& plan : experiment_plans()) rows.push_back({plan.id, plan.source});
  }
  std::vector<std::string> names;
  for (const TableRow& row : rows) names.push_back(row.front());
  Table table{{"name", "what it is"}, {}, "ll"};
  for (const std::size_t i : select_by_patterns(invocation.arguments, names, "name"))
    table.rows.push_back(rows[i]);
  std::cout << (format_from(options, {"table", "csv"}) == "csv" ? csv_text(table) : terminal_text(table));
  return Exit::passed;
}

Exit run_explain(const Invocation& invocation) {
  if (invocation.arguments.empty())
    throw InputError("explain needs the id of a claim or a property; relaxcheck list shows the claims");
  std::vector<Claim> claims = catalogue();
  for (const std::string& name : property_names()) claims.push_back(bare_property(name));
  return print_claims(select_claims(claims, invocation.arguments),
                      format_from(invocation.options, listing_formats), true);
}

Exit run_report(const Invocation& invocation) {
  if (invocation.arguments.size() != 1) throw InputError("report takes one stored report.json");
  const Report report = read_report(invocation.arguments.front());
  return Delivery(invocation).deliver(report);
}

}  // namespace

Command list_command() {
  return {
      "list",
      "List the claims, problems or experiments",
      "patterns of names",
      {{"Output",
        {{"problems", "", "list the named problems", false},
         {"experiments", "", "list the experiments of reproduce", false},
         {"format", "NAME", "table (default); for claims also json or markdown, and otherwise csv", false}}}},
      {"", "'tang-1.*'", "--problems"},
      run_list};
}

Command explain_command() {
  return {"explain",
          "Show a claim's source, hypotheses and conclusion",
          "ids of claims, or names of properties",
          {{"Output", {{"format", "NAME", "table (default), json, markdown", false}}}},
          {"tang-1.thm-2"},
          run_explain};
}

Command report_command() {
  return {"report",
          "Render a stored report again; the exit status is the report's own",
          "a report.json",
          {report_flags()},
          {"out/report.json --format markdown"},
          run_report};
}

}  // namespace relaxcheck::detail
