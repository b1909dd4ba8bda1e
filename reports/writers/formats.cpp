#include "reports/writers/formats.hpp"

#include <set>
#include "reports/files.hpp"
#include "reports/json.hpp"
#include "reports/writers/document.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

std::vector<Figure> figures_of(const Report& report) {
  std::vector<Figure> figures =
      report.convergence ? convergence_figures(*report.convergence) : std::vector<Figure>{};
  if (report.analysis) figures = report.analysis->figures;
  for (const Result& result : report.results)
    figures.insert(figures.end(), result.figures.begin(), result.figures.end());
  for (const Experiment& run : report.experiments)
    figures.insert(figures.end(), run.figures.begin(), run.figures.end());
  // Each needs a file of its own, also where the file system ignores case.
  std::set<std::string> taken;
  for (Figure& figure : figures) {
    const auto is_new = [&] {
      std::string stem = file_stem(figure.name);
      for (char& c : stem) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
      return taken.insert(stem).second;
    };
    const std::string start = file_stem(figure.name).substr(0, 100);
    for (int n = 2; !is_new(); ++n) figure.name = start + '-' + std::to_string(n);
  }
  return figures;
}

std::string render(const Report& report, const std::string& format) {
  if (format == "json") return to_json_text(report);
  if (format == "markdown") return markdown_text(document_of(report));
  if (format == "csv") return csv_text(flat_table_of(report));
  if (format == "latex") return latex_text(document_of(report));
  if (format == "junit") return junit_text(report);
  if (format == "html") return html_text(report);
  if (format != "svg") return terminal_text(document_of(report));
  const std::vector<Figure> figures = figures_of(report);
  if (figures.empty()) throw FileError("this report has no figure to print as SVG");
  return svg_text(figures.front());
}

}  // namespace relaxcheck::detail
