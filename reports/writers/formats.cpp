#include "reports/writers/formats.hpp"

#include "reports/files.hpp"
#include "reports/json.hpp"
#include "reports/writers/document.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Figure> figures_of(const Report& report) {
  std::vector<Figure> figures =
      report.convergence ? convergence_figures(*report.convergence) : std::vector<Figure>{};
  for (const Result& result : report.results)
    figures.insert(figures.end(), result.figures.begin(), result.figures.end());
  for (const Experiment& run : report.experiments)
    figures.insert(figures.end(), run.figures.begin(), run.figures.end());
  return figures;
}

// Those that the report in the folder lists, and so no file of the user's.
void remove_earlier_plots(const std::filesystem::path& folder) {
  try {
    const Report earlier = read_report(folder / "report.json");
    std::error_code ignored;
    for (const Figure& figure : earlier.convergence ? figures_of(earlier) : std::vector<Figure>{})
      std::filesystem::remove(folder / (file_stem(figure.name) + ".svg"), ignored);
  } catch (const FileError&) {
    return;  // there is no earlier report
  }
}

}  // namespace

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

void write_counterexamples(const Report& report, const std::filesystem::path& folder) {
  for (const Counterexample& counterexample : counterexamples_of(report)) {
    // A stored report is not trusted with a path.
    const std::string name = file_stem(std::filesystem::path(counterexample.file).filename().string());
    if (!name.empty()) write_file(folder / "counterexamples" / name, to_json_text(counterexample));
  }
}

void write_report_files(const Report& report, const std::filesystem::path& folder) {
  if (report.kind == "converge") remove_earlier_plots(folder);
  write_file(folder / "report.json", to_json_text(report));
  write_counterexamples(report, folder);
  write_file(folder / "report.md", render(report, "markdown"));
  write_file(folder / "report.html", html_text(report));
  write_file(folder / "junit.xml", junit_text(report));
  if (report.kind == "converge") {
    write_file(folder / "table.csv", render(report, "csv"));
    write_file(folder / "table.tex", render(report, "latex"));
  }
  for (const Figure& figure : figures_of(report)) {
    write_file(folder / (report.convergence ? "" : "figures") / (file_stem(figure.name) + ".svg"),
               svg_text(figure));
  }
}

}  // namespace relaxcheck::detail
