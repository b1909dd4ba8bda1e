// Headings, paragraphs and tables: what the terminal, Markdown, CSV and LaTeX writers all print.
#pragma once

#include "reports/records/report.hpp"

namespace relaxcheck::detail {

using TableRow = std::vector<std::string>;

struct Table {
  TableRow header;
  std::vector<TableRow> rows;
  std::string alignment;  // l, r, or f for formulas on the left, for each column; r where it ends
  bool left_aligned(std::size_t column) const {
    return column < alignment.size() && alignment[column] != 'r';
  }
  /// Whether the cell is in a column of formulas, and has nothing but their symbols.
  bool is_formula(std::size_t column, const std::string& cell) const;
};

struct Section {
  std::string heading;
  std::vector<std::string> before;
  std::optional<Table> table;
  std::vector<std::string> after;
};

struct Document {
  std::string title;
  std::vector<Section> sections;
  std::string verdict;
  /// If there is one, LaTeX sets the tables in a float with it.
  std::string caption;
};

/// A summary has a row for each paper, in place of one for each claim.
Document document_of(const Report& report, bool summary = false);
/// What failed, each once and in full; and then the rest of the results.
std::vector<Section> failure_sections(const Report& report);
std::vector<Section> gate_sections(const Report& report, bool summary);
Section counterexample_section(const Counterexample& counterexample);
/// All of a report's numbers in one table, with every digit.
Table flat_table_of(const Report& report);

std::vector<Section> convergence_sections(const Convergence& convergence);
Table flat_convergence_table(const Convergence& convergence);
/// One log-log plot for each series; with several series, one for each norm.
std::vector<Figure> convergence_figures(const Convergence& convergence);
std::vector<Section> analysis_sections(const Analysis& analysis);
Table flat_analysis_table(const Analysis& analysis);
/// A formula of an analysis in the notation of `with_mathml`.
std::string in_symbols(std::string formula);

Table comparison_table(const Experiment& experiment);
Table profile_table(const Counterexample& counterexample);

std::string terminal_text(const Document& document);
std::string terminal_text(const Table& table);
std::string markdown_text(const Document& document);
/// Tables for the booktabs package, to be input in a document.
std::string latex_text(const Document& document);
std::string csv_text(const Table& table);
std::string csv_cell(const std::string& text);

}  // namespace relaxcheck::detail
