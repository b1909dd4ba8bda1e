#include "reports/writers/formats.hpp"

#include <set>
#include "reports/files.hpp"
#include "reports/json.hpp"
#include "reports/writers/document.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

std::vector<Figure> figures_of(const Report& given, const Presentation& presentation) {
  const Report report = relabelled(given, presentation);
  std::vector<Figure> figures =
      report.convergence ? convergence_figures(*report.convergence) : std::vector<Figure>{};
  if (!presentation.labels.empty()) {  // the names of the files stay
    const std::vector<Figure> plain = convergence_figures(*given.convergence);
    for (std::size_t n = 0; n < figures.size(); ++n) figures[n].name = plain[n].name;
  }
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
  retitle(figures, presentation);
  return figures;
}

std::string render(const Report& report, const std::string& format, const Presentation& presentation) {
  if (format == "json") return to_json_text(report);
  if (format == "csv") return csv_text(flat_table_of(relabelled(report, presentation)));
  if (format == "junit") return junit_text(report);
  if (format == "html") return html_text(report, presentation);
  if (format == "svg" || format == "pgfplots") {
    const std::vector<Figure> figures = figures_of(report, presentation);
    if (figures.empty())
      throw FileError("this report has no figure to print as " + (format == "svg" ? "SVG" : format));
    return format == "svg" ? svg_text(figures.front()) : pgfplots_text(figures.front());
  }
  const bool on_terminal = format != "markdown" && format != "latex";
  Document document = document_of(relabelled(report, presentation),
                                  on_terminal && !presentation.verbose && is_summarised(report));
  choose_columns(document.sections, presentation);
  if (!presentation.title.empty()) document.title = document.caption = presentation.title;
  return on_terminal         ? terminal_text(document)
         : format == "latex" ? latex_text(document)
                             : markdown_text(document);
}

}  // namespace relaxcheck::detail
