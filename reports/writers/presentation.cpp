#include "reports/writers/presentation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "reports/files.hpp"

namespace relaxcheck::detail {
namespace {

bool same_heading(const std::string& one, const std::string& other) {
  return std::ranges::equal(
      one, other, [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); });
}

// Adds the wanted headings that it has to `found`.
Table with_columns(const Table& table, const std::vector<std::string>& wanted, std::set<std::string>& found) {
  const auto is_order = [&](std::size_t n) { return n < table.header.size() && table.header[n] == "order"; };
  std::vector<std::size_t> kept;
  for (const std::string& heading : wanted) {
    for (std::size_t n = 0; n < table.header.size(); ++n) {
      if (!same_heading(table.header[n], heading)) continue;
      found.insert(heading);
      if (is_order(n)) continue;
      kept.push_back(n);
      if (is_order(n + 1)) kept.push_back(n + 1);
    }
  }
  const auto chosen = [&](const TableRow& row) {
    TableRow cells;
    for (const std::size_t n : kept) cells.push_back(n < row.size() ? row[n] : "");
    return cells;
  };
  Table result{chosen(table.header)};
  for (const std::size_t n : kept) result.alignment += n < table.alignment.size() ? table.alignment[n] : 'r';
  for (const TableRow& row : table.rows) {
    TableRow cells = chosen(row);
    if (std::ranges::all_of(cells, &std::string::empty)) continue;
    if (row.front() == "fit" && cells.front().empty()) cells.front() = row.front();
    result.rows.push_back(cells);
  }
  return result;
}

}  // namespace

Report relabelled(Report report, const Presentation& presentation) {
  if (presentation.labels.empty()) return report;
  std::vector<std::string*> labels;
  if (report.convergence && !report.convergence->is_over_epsilon()) {
    for (ConvergenceSeries& series : report.convergence->series) labels.push_back(&series.label);
    for (Functional& functional : report.convergence->functionals) labels.push_back(&functional.label);
  }
  if (labels.size() != presentation.labels.size())
    throw FileError(fmt::format("{} label(s) were given, for {} series that can have one",
                                presentation.labels.size(), labels.size()));
  for (std::size_t n = 0; n < labels.size(); ++n) *labels[n] = presentation.labels[n];
  return report;
}

void choose_columns(std::vector<Section>& sections, const Presentation& presentation) {
  if (presentation.columns.empty()) return;
  std::set<std::string> found;
  std::set<std::string> headings;
  // Series that stand side by side have a table for each norm, which is then chosen by that norm's name.
  const auto norm_of = [](const Section& section) {
    return section.heading.ends_with(" errors") ? section.heading.substr(0, section.heading.rfind(' ')) : "";
  };
  for (Section& section : sections) {
    if (!section.table) continue;
    const TableRow& header = section.table->header;
    headings.insert(header.begin(), header.end());
    std::vector<std::string> wanted;
    for (const std::string& heading : presentation.columns) {
      const bool is_its_norm = same_heading(heading, norm_of(section));
      if (is_its_norm) found.insert(heading);
      if (!is_its_norm) wanted.push_back(heading);
      for (std::size_t n = 0; is_its_norm && n + 1 < header.size(); ++n) {
        if (header[n + 1] == "order") wanted.push_back(header[n]);
      }
    }
    if (!norm_of(section).empty()) headings.insert(norm_of(section));
    if (header.front() == "scheme" || header.front() == "series" || header.front() == "field")
      wanted.insert(wanted.begin(), header.front());
    section.table = with_columns(*section.table, wanted, found);
    const auto is_grid = [](const std::string& heading) {
      return std::set<std::string>{"N", "h", "dt", "epsilon", "scheme", "series", "field"}.contains(heading);
    };
    if (!std::ranges::all_of(section.table->header, is_grid)) continue;
    section.table.reset();
    if (!norm_of(section).empty()) section.heading.clear();
  }
  for (const std::string& heading : presentation.columns) {
    if (!found.contains(heading))
      throw FileError(
          fmt::format("no table has the column '{}'; they have {}", heading, fmt::join(headings, ", ")));
  }
  std::erase_if(sections, [](const Section& section) {
    return !section.table && section.before.empty() && section.after.empty();
  });
}

void retitle(std::vector<Figure>& figures, const Presentation& presentation) {
  if (figures.empty()) return;
  Figure& figure = figures.front();
  if (!presentation.title.empty()) figure.title = presentation.title;
  if (!presentation.x_label.empty()) figure.x.label = presentation.x_label;
  if (!presentation.y_label.empty()) figure.y.label = presentation.y_label;
}

}  // namespace relaxcheck::detail
