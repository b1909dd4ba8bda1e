#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "reports/writers/convergence_cells.hpp"

namespace relaxcheck::detail {
namespace {

std::string all_digits_of(const std::optional<Number>& number) {
  return number ? std::visit([](const auto& value) { return fmt::format("{}", value); }, *number) : "";
}

std::string all_digits_of(const std::optional<double>& number) {
  return number ? fmt::format("{}", *number) : "";
}

// Such as 1/64; empty if the step is no such fraction.
std::string fraction_text(double step) {
  for (int numerator = 1; numerator <= 10 && step > 1e-6; ++numerator) {
    const double denominator = std::round(numerator / step);
    if (!(std::abs(numerator / denominator - step) <= 1e-14 * step)) continue;
    return denominator == 1 ? std::to_string(numerator) : fmt::format("{}/{}", numerator, denominator);
  }
  return "";
}

// The columns N and h, and a last row for the least-squares orders.
template <class Row>
Table grid_columns(const std::string& parameter, const std::vector<Row>& rows) {
  const bool counted = !rows.empty() && rows.front().cells.has_value();
  Table table{{parameter}};
  const bool fractions = parameter != "epsilon" && std::ranges::none_of(rows, [](const Row& row) {
                           return fraction_text(approximate(row.step)).empty();
                         });
  for (const Row& row : rows) {
    table.rows.push_back(
        {fractions ? fraction_text(approximate(row.step)) : scientific(approximate(row.step))});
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
    append_entry(table.rows[i], series.rows[i].errors[norm], series.rows[i]);
  table.rows.back().insert(table.rows.back().end(), {"", order_text(series.least_squares_orders[norm])});
}

// Whether the series can share their tables.
bool side_by_side(const std::vector<ConvergenceSeries>& all) {
  const auto same_grid = [](const ConvergenceRow& a, const ConvergenceRow& b) {
    return a.cells == b.cells && a.step == b.step;
  };
  return all.size() > 1 && std::all_of(all.begin(), all.end(), [&](const ConvergenceSeries& series) {
           return series.norms == all.front().norms &&
                  std::ranges::equal(series.rows, all.front().rows, same_grid);
         });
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

std::string table_caption(const Convergence& convergence) {
  return convergence.reference +
         (convergence.series.front().rows.size() == 1 ? "." : ". The last row has the least-squares orders.");
}

// One grid has no orders.
Section section_of_one_grid(const Convergence& convergence) {
  const ConvergenceSeries& first = convergence.series.front();
  Section section{"Errors", {table_caption(convergence)}, Table{{"field"}, {}, "l"}};
  for (const std::string& norm : first.norms) section.table->header.push_back(norm_heading(norm));
  for (const ConvergenceSeries& series : convergence.series) {
    TableRow& row = section.table->rows.emplace_back(TableRow{series.label});
    for (const ErrorEntry& entry : series.rows.front().errors)
      row.push_back(entry.error ? scientific(approximate(*entry.error)) : "-");
  }
  return section;
}

Section section_of_series(const Convergence& convergence, const ConvergenceSeries& series) {
  Table table = grid_columns(convergence.parameter, series.rows);
  for (std::size_t n = 0; n < series.norms.size(); ++n)
    append_norm(table, series, n, norm_heading(series.norms[n]));
  table.header.insert(table.header.end(), {"Richardson", "GCI"});
  for (std::size_t i = 0; i < series.rows.size(); ++i)
    table.rows[i].insert(table.rows[i].end(),
                         {scientific(series.rows[i].richardson), scientific(series.rows[i].gci)});
  table.rows.back().resize(table.header.size());
  return {series.label,
          {table_caption(convergence) + " Richardson's estimate and the GCI are of the " +
           norm_heading(series.estimated_norm) + " column."},
          table,
          remarks_on(series, "")};
}

Section section_of_functional(const Convergence& convergence, const Functional& functional) {
  const auto percent = [](const std::optional<double>& share) {
    return share ? fmt::format("{:#.3g}%", 100 * *share) : "-";
  };
  Table table = grid_columns(convergence.parameter, functional.rows);
  table.rows.pop_back();
  table.header.insert(table.header.end(), {"value", "change", "convergence", "apparent order", "extrapolated",
                                           "relative error", "relative GCI"});
  for (std::size_t i = 0; i < functional.rows.size(); ++i) {
    const FunctionalRow& row = functional.rows[i];
    table.rows[i].insert(table.rows[i].end(),
                         {fmt::format("{:.12g}", row.value), percent(row.relative_change),
                          row.convergence.empty() ? "-" : row.convergence,
                          row.apparent_order ? fmt::format("{:.3f}", *row.apparent_order) : "-",
                          row.extrapolated ? fmt::format("{:.12g}", *row.extrapolated) : "-",
                          percent(row.extrapolated_error), percent(row.gci_relative)});
  }
  return {functional.label, {convergence.reference + "."}, table, remarks_on(functional, "")};
}

std::vector<Section> sections_of_norms(const Convergence& convergence) {
  const ConvergenceSeries& first = convergence.series.front();
  std::vector<Section> sections;
  for (std::size_t n = 0; n < first.norms.size(); ++n) {
    Table table = grid_columns(convergence.parameter, first.rows);
    for (const ConvergenceSeries& series : convergence.series) append_norm(table, series, n, series.label);
    sections.push_back({norm_heading(first.norms[n]) + " errors", {}, table, {}});
  }
  sections.front().before.push_back(table_caption(convergence));
  Table estimates{{convergence.reading.empty() ? "scheme" : "series", "Richardson", "GCI"}, {}, "l"};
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

Table flat_functional_table(const Convergence& convergence) {
  Table table{{"cells", convergence.parameter, "value", "convergence", "apparent_order", "extrapolated",
               "gci_relative", "series"}};
  for (const Functional& functional : convergence.functionals) {
    for (const FunctionalRow& row : functional.rows) {
      table.rows.push_back({row.cells ? std::to_string(*row.cells) : "", fmt::format("{}", row.step),
                            fmt::format("{}", row.value), row.convergence, all_digits_of(row.apparent_order),
                            all_digits_of(row.extrapolated), all_digits_of(row.gci_relative),
                            functional.label});
    }
  }
  return table;
}

Figure functional_figure(const Convergence& convergence, const Functional& functional) {
  Figure figure{&functional == convergence.functionals.data() ? "convergence"
                                                              : "convergence-" + file_stem(functional.label),
                functional.label,
                convergence.reference + ".",
                {convergence.parameter},
                {functional.label},
                {{"on each grid", Stroke::line_and_marks, {{}}}}};
  for (const FunctionalRow& row : functional.rows)
    figure.series[0].paths[0].insert(figure.series[0].paths[0].end(), {row.step, row.value});
  if (const std::optional<double>& limit = functional.rows.back().extrapolated)
    figure.series.push_back(
        {"extrapolated", Stroke::dashed, {{0, *limit, functional.rows.front().step, *limit}}});
  return figure;
}

std::vector<std::string> all_norms(const Convergence& convergence) {
  std::vector<std::string> norms;
  for (const ConvergenceSeries& series : convergence.series) {
    for (const std::string& norm : series.norms) {
      if (std::find(norms.begin(), norms.end(), norm) == norms.end()) norms.push_back(norm);
    }
  }
  return norms;
}

std::size_t place_of(const std::string& norm, const ConvergenceSeries& series) {
  return static_cast<std::size_t>(std::find(series.norms.begin(), series.norms.end(), norm) -
                                  series.norms.begin());
}

bool has_one_grid(const Convergence& convergence) {
  return !convergence.series.empty() &&
         std::ranges::all_of(convergence.series,
                             [](const ConvergenceSeries& series) { return series.rows.size() == 1; });
}

}  // namespace

std::vector<Section> convergence_sections(const Convergence& convergence) {
  std::vector<Section> sections;
  if (!convergence.reading.empty()) sections.push_back({"What was read", convergence.reading});
  for (const Functional& functional : convergence.functionals)
    sections.push_back(section_of_functional(convergence, functional));
  if (convergence.is_over_epsilon()) {
    for (const Section& section : epsilon_sections(convergence)) sections.push_back(section);
  } else if (has_one_grid(convergence)) {
    sections.push_back(section_of_one_grid(convergence));
  } else if (side_by_side(convergence.series)) {
    for (const Section& section : sections_of_norms(convergence)) sections.push_back(section);
  } else {
    for (const ConvergenceSeries& series : convergence.series)
      sections.push_back(section_of_series(convergence, series));
  }
  return sections;
}

Table flat_convergence_table(const Convergence& convergence) {
  if (convergence.series.empty()) return flat_functional_table(convergence);
  const std::vector<std::string> norms = all_norms(convergence);
  Table table{{"cells", convergence.parameter}};
  for (const std::string& norm : norms) table.header.insert(table.header.end(), {norm, norm + "_order"});
  table.header.insert(table.header.end(), {"richardson", "gci", "series", "note"});
  if (convergence.is_over_epsilon()) table.header.insert(table.header.end(), {"field", "epsilon"});
  for (const ConvergenceSeries& series : convergence.series) {
    for (const ConvergenceRow& row : series.rows) {
      TableRow cells{row.cells ? std::to_string(*row.cells) : "", all_digits_of(std::optional(row.step))};
      for (const std::string& norm : norms) {
        const std::size_t place = place_of(norm, series);
        const ErrorEntry entry = place < row.errors.size() ? row.errors[place] : ErrorEntry{};
        cells.insert(cells.end(), {all_digits_of(entry.error), all_digits_of(entry.order)});
      }
      cells.insert(cells.end(),
                   {all_digits_of(row.richardson), all_digits_of(row.gci), series.label, row.note});
      if (convergence.is_over_epsilon())
        cells.insert(cells.end(), {series.field, all_digits_of(series.epsilon)});
      table.rows.push_back(cells);
    }
  }
  return table;
}

std::vector<Figure> convergence_figures(const Convergence& convergence) {
  if (convergence.is_over_epsilon()) return epsilon_figures(convergence);
  const std::vector<std::string> norms =
      has_one_grid(convergence) ? std::vector<std::string>{} : all_norms(convergence);
  const bool several = convergence.series.size() > 1;
  std::vector<Figure> figures;
  for (const Functional& functional : convergence.functionals)
    figures.push_back(functional_figure(convergence, functional));
  for (std::size_t n = 0; n < norms.size(); ++n) {
    const std::string norm = norm_heading(norms[n]);
    if (several || n == 0) {
      figures.push_back({n == 0 ? "convergence" : "convergence-" + file_stem(norms[n]),
                         several ? norm + " errors" : "Errors",
                         convergence.reference + ".",
                         {convergence.parameter, true},
                         {several ? norm + " error" : "error", true}});
    }
    Figure& figure = figures.back();
    std::set<double> slopes(figure.slopes.begin(), figure.slopes.end());
    for (const ConvergenceSeries& series : convergence.series) {
      const std::size_t place = place_of(norms[n], series);
      if (place == series.norms.size()) continue;
      figure.series.push_back(error_curve(series, place, several ? series.label : norm));
      if (const auto& order = series.least_squares_orders[place])
        slopes.insert(std::max(1.0, std::round(*order)));
    }
    figure.slopes.assign(slopes.begin(), slopes.end());
  }
  figures.insert(figures.end(), convergence.figures.begin(), convergence.figures.end());
  return figures;
}

}  // namespace relaxcheck::detail
