#include <fmt/format.h>

#include <cmath>
#include <set>

#include "reports/writers/document.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

std::string norm_heading(const std::string& norm) {
  return norm == "l1" ? "L1" : norm == "l2" ? "L2" : norm == "linf" ? "Linf" : norm;
}

std::string scientific(const std::optional<double>& value) {
  return value ? fmt::format("{:.3e}", *value) : "-";
}
std::string order_text(const std::optional<double>& order) {
  return order ? fmt::format("{:.2f}", *order) : "-";
}

std::string all_digits_of(const std::optional<Number>& number) {
  return number ? std::visit([](const auto& value) { return fmt::format("{}", value); }, *number) : "";
}

std::string all_digits_of(const std::optional<double>& number) {
  return number ? fmt::format("{}", *number) : "";
}

void append_entry(TableRow& cells, const ErrorEntry& entry) {
  const std::optional<double> error = entry.error ? std::optional(approximate(*entry.error)) : std::nullopt;
  cells.push_back(scientific(error));
  cells.push_back(entry.round_off ? "round-off" : error == 0 ? "exact" : order_text(entry.order));
}

// The columns N and h, and a last row for the least-squares orders.
Table grid_columns(const Convergence& convergence) {
  const std::vector<ConvergenceRow>& rows = convergence.series.front().rows;
  const bool counted = !rows.empty() && rows.front().cells.has_value();
  Table table{{convergence.parameter}};
  for (const ConvergenceRow& row : rows) {
    table.rows.push_back({scientific(approximate(row.step))});
    if (counted) table.rows.back().insert(table.rows.back().begin(), std::to_string(row.cells.value_or(0)));
  }
  table.rows.push_back({"fit"});
  if (counted) {
    table.header.insert(table.header.begin(), "N");
    table.rows.back().emplace_back();
  }
  return table;
}

void append_norm(Table& table, const ConvergenceSeries& series, std::size_t norm,
                 const std::string& heading) {
  table.header.insert(table.header.end(), {heading, "order"});
  for (std::size_t i = 0; i < series.rows.size(); ++i)
    append_entry(table.rows[i], series.rows[i].errors[norm]);
  table.rows.back().insert(table.rows.back().end(), {"", order_text(series.least_squares_orders[norm])});
}

std::vector<std::string> remarks_on(const ConvergenceSeries& series, const std::string& prefix) {
  std::vector<std::string> remarks;
  for (const std::string& note : series.notes) remarks.push_back(prefix + note);
  for (const OrderCheck& check : series.checks) {
    remarks.push_back(fmt::format("{}{} {}: {}", prefix, norm_heading(check.norm),
                                  check.pass ? "passes" : "FAILS", check.reason));
  }
  return remarks;
}

Series error_curve(const ConvergenceSeries& series, std::size_t norm, const std::string& label) {
  Series curve{label, Stroke::line_and_marks, {{}}};
  for (const ConvergenceRow& row : series.rows) {
    if (const std::optional<Number>& error = row.errors[norm].error) {
      curve.paths[0].insert(curve.paths[0].end(), {approximate(row.step), approximate(*error)});
    }
  }
  return curve;
}

}  // namespace

std::vector<Section> convergence_sections(const Convergence& convergence) {
  const ConvergenceSeries& first = convergence.series.front();
  const std::string against = convergence.reference + ". The last row has the least-squares orders.";
  if (convergence.series.size() == 1) {
    Table table = grid_columns(convergence);
    for (std::size_t n = 0; n < first.norms.size(); ++n)
      append_norm(table, first, n, norm_heading(first.norms[n]));
    table.header.insert(table.header.end(), {"Richardson", "GCI"});
    for (std::size_t i = 0; i < first.rows.size(); ++i) {
      table.rows[i].insert(table.rows[i].end(),
                           {scientific(first.rows[i].richardson), scientific(first.rows[i].gci)});
    }
    table.rows.back().resize(table.header.size());
    return {{first.label,
             {against + " Richardson's estimate and the GCI are of the " +
              norm_heading(first.estimated_norm) + " column."},
             table,
             remarks_on(first, "")}};
  }
  std::vector<Section> sections;
  for (std::size_t n = 0; n < first.norms.size(); ++n) {
    Table table = grid_columns(convergence);
    for (const ConvergenceSeries& series : convergence.series) {
      if (n < series.norms.size()) append_norm(table, series, n, series.label);
    }
    sections.push_back({norm_heading(first.norms[n]) + " errors", {}, table, {}});
  }
  sections.front().before.push_back(against);
  Table estimates{{"scheme", "Richardson", "GCI"}, {}, "l"};
  std::vector<std::string> remarks;
  for (const ConvergenceSeries& series : convergence.series) {
    if (series.rows.empty()) continue;
    estimates.rows.push_back(
        {series.label, scientific(series.rows.back().richardson), scientific(series.rows.back().gci)});
    for (const std::string& remark : remarks_on(series, series.label + ": ")) remarks.push_back(remark);
  }
  sections.push_back(
      {"Estimates of the finest " + norm_heading(first.estimated_norm) + " error", {}, estimates, remarks});
  return sections;
}

Table flat_convergence_table(const Convergence& convergence) {
  Table table{{"cells", convergence.parameter}};
  for (const std::string& norm : convergence.series.front().norms) {
    table.header.insert(table.header.end(), {norm, norm + "_order"});
  }
  table.header.insert(table.header.end(), {"richardson", "gci", "series", "note"});
  for (const ConvergenceSeries& series : convergence.series) {
    for (const ConvergenceRow& row : series.rows) {
      TableRow cells{row.cells ? std::to_string(*row.cells) : "", all_digits_of(std::optional(row.step))};
      for (const ErrorEntry& entry : row.errors) {
        cells.insert(cells.end(), {all_digits_of(entry.error), all_digits_of(entry.order)});
      }
      cells.insert(cells.end(),
                   {all_digits_of(row.richardson), all_digits_of(row.gci), series.label, row.note});
      table.rows.push_back(cells);
    }
  }
  return table;
}

std::vector<Figure> convergence_figures(const Convergence& convergence) {
  const ConvergenceSeries& first = convergence.series.front();
  const bool several = convergence.series.size() > 1;
  std::vector<Figure> figures;
  for (std::size_t n = 0; n < first.norms.size(); ++n) {
    const std::string norm = norm_heading(first.norms[n]);
    if (several || n == 0) {
      figures.push_back({n == 0 ? "convergence" : "convergence-" + file_stem(first.norms[n]),
                         several ? norm + " errors" : "Errors",
                         convergence.reference + ".",
                         {convergence.parameter, true},
                         {several ? norm + " error" : "error", true}});
    }
    Figure& figure = figures.back();
    std::set<double> slopes(figure.slopes.begin(), figure.slopes.end());
    for (const ConvergenceSeries& series : convergence.series) {
      if (n >= series.norms.size()) continue;
      figure.series.push_back(error_curve(series, n, several ? series.label : norm));
      if (const auto& order = series.least_squares_orders[n])
        slopes.insert(std::max(1.0, std::round(*order)));
    }
    figure.slopes.assign(slopes.begin(), slopes.end());
  }
  return figures;
}

}  // namespace relaxcheck::detail
