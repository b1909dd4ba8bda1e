#include "reports/writers/html_parts.hpp"

#include <fmt/format.h>

#include "reports/writers/formats.hpp"
#include "reports/writers/grid_view.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

// A long fraction is shown whole, under its approximation.
Table exact_profile_table(const Counterexample& counterexample) {
  Table table = profile_table(counterexample);
  for (std::size_t p = 0; p < counterexample.profiles.size(); ++p) {
    const std::vector<std::string>& values = counterexample.profiles[p].values;
    for (std::size_t j = 0; j < values.size(); ++j) {
      std::string& cell = table.rows[j][p + 1];
      if (cell != values[j] && values[j].find('/') != std::string::npos) cell += "\n" + values[j];
    }
  }
  return table;
}

}  // namespace

Figure picture_of(const std::vector<Profile>& profiles, std::optional<std::size_t> cell) {
  constexpr std::size_t most_labelled_cells = 16;
  Figure figure{"", "The data of the counterexample", "", {"cell"}, {"value"}};
  std::size_t cells = 0;
  for (const Profile& profile : profiles) {
    Path path;
    for (std::size_t j = 0; j < profile.values.size(); ++j) {
      path.insert(path.end(), {static_cast<double>(j), approximate(profile.values[j])});
    }
    cells = std::max(cells, profile.values.size());
    figure.series.push_back({profile.name, Stroke::line_and_marks, {path}});
  }
  figure.x.range = {-0.5, static_cast<double>(cells) - 0.5};
  for (std::size_t j = 0; cells <= most_labelled_cells && j < cells; ++j)
    figure.x.categories.push_back(std::to_string(j));
  if (cell) {
    const auto j = static_cast<double>(*cell);
    constexpr double far = 1e200;
    figure.series.insert(figure.series.begin(),
                         {fmt::format("offending cell, {}", *cell),
                          Stroke::region,
                          {{j - 0.5, -far, j + 0.5, -far, j + 0.5, far, j - 0.5, far}}});
  }
  return figure;
}

std::string html_element(const std::string& name, const std::string& text, const std::string& css_class) {
  return fmt::format("<{0}{1}>{2}</{0}>", name, css_class.empty() ? "" : " class=\"" + css_class + '"',
                     escape_markup(text));
}

std::string html_table(const Table& table) {
  const auto row_of = [&](const TableRow& row, const char* cell) {
    std::string html = "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (&row != &table.header && table.is_formula(i, row[i])) {
        html += "<td>" + with_mathml('$' + in_symbols(row[i]) + '$') + "</td>";
        continue;
      }
      const bool long_number = row[i].find('\n') != std::string::npos;
      html += html_element(cell, row[i],
                           row[i] == "FAIL"        ? "fail"
                           : long_number           ? "long"
                           : table.left_aligned(i) ? ""
                                                   : "number");
    }
    return html + "</tr>";
  };
  std::string html = "<div class=\"scroll\"><table><thead>" + row_of(table.header, "th") + "</thead><tbody>";
  for (const TableRow& row : table.rows) html += row_of(row, "td");
  return html + "</tbody></table></div>\n";
}

std::string html_list(const std::vector<std::string>& lines) {
  std::string html;
  for (const std::string& line : lines) html += html_element("li", line);
  return lines.empty() ? "" : "<ul>" + html + "</ul>\n";
}

std::string html_figures(const std::vector<Figure>& figures) {
  std::string html;
  for (const Figure& figure : figures) {
    html += "<figure>" + svg_text(figure) +
            (figure.caption.empty() ? "" : html_element("figcaption", figure.caption)) + "</figure>\n";
  }
  return figures.empty() ? "" : "<div class=\"figures\">" + html + "</div>\n";
}

std::string html_counterexample(const Counterexample& counterexample) {
  std::string html =
      "<div class=\"counterexample\">" + html_element("h4", "Counterexample") +
      html_element("p", fmt::format("The {}. This was confirmed in {}.", violation_text(counterexample),
                                    arithmetic_of(counterexample))) +
      html_element("p", settings_text(counterexample), "quiet");
  if (is_on_a_grid(counterexample)) {
    constexpr std::size_t most_rows = 256;
    const Table table = grid_table(counterexample, most_rows);
    html += html_grid_pictures(counterexample);
    if (!table.rows.empty()) html += "<div class=\"values\">" + html_table(table) + "</div>";
  } else if (!counterexample.profiles.empty()) {
    html += "<div class=\"figures\"><figure>" +
            svg_text(picture_of(counterexample.profiles, counterexample.cell)) +
            "</figure><div class=\"values\">" + html_table(exact_profile_table(counterexample)) +
            "</div></div>";
  }
  if (!counterexample.file.empty())
    html += html_element("pre", "relaxcheck replay " + shell_word(counterexample.file));
  return html + "</div>\n";
}

}  // namespace relaxcheck::detail
