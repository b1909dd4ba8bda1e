// A report or a solution in each format.
#pragma once

#include "reports/records/report.hpp"
#include "reports/records/solution.hpp"
#include "reports/sink.hpp"
#include "reports/writers/presentation.hpp"

namespace relaxcheck::detail {

inline const std::vector<std::string> report_formats{"table", "json", "markdown", "csv",     "latex",
                                                     "junit", "html", "svg",      "pgfplots"};
inline const std::vector<std::string> solution_formats{"table",      "json", "csv", "vtk",
                                                       "vtk-binary", "svg",  "html"};

/// svg and pgfplots are a report's first figure; they throw FileError if there is none.
std::string render(const Report& report, const std::string& format, const Presentation& presentation = {});

std::vector<Figure> figures_of(const Report& given, const Presentation& presentation = {});

void write_solution(Sink& sink, const Solution& solution, const std::string& format);
/// ParaView's list of the files of a series, each with its time.
std::string series_text(const std::vector<std::pair<std::string, double>>& files);

std::string junit_text(const Report& report);
std::string html_text(const Report& given, const Presentation& presentation = {});
std::string svg_text(const Figure& figure);
std::string pgfplots_text(const Figure& figure);
/// HTML in which the text between dollar signs has become MathML.
std::string with_mathml(const std::string& text);

}  // namespace relaxcheck::detail
