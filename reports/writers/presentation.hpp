// What a user may choose about how a report looks. None of it is stored in the report.
#pragma once

#include "reports/writers/document.hpp"

namespace relaxcheck::detail {

struct Presentation {
  /// Whether the terminal gets a row for each claim of a long `verify`.
  bool verbose = false;
  /// The headings of the columns to keep, in their order; empty for all. An error keeps its order.
  std::vector<std::string> columns;
  /// Of the first table and the first figure.
  std::string title;
  std::string x_label;
  std::string y_label;
  /// In place of those of a convergence table's series.
  std::vector<std::string> labels;
};

/// Whether the terminal gets a summary of its results, unless it is verbose.
bool is_summarised(const Report& report);

/// These throw FileError for a column or a label that fits nothing in the report.
Report relabelled(Report report, const Presentation& presentation);
void choose_columns(std::vector<Section>& sections, const Presentation& presentation);
void retitle(std::vector<Figure>& figures, const Presentation& presentation);

}  // namespace relaxcheck::detail
