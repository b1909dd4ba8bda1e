#include "reports/writers/report_files.hpp"

#include <regex>

#include "reports/files.hpp"
#include "reports/json.hpp"
#include "reports/writers/document.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

constexpr auto withdrawn_name = "report.json.earlier";

}  // namespace

void write_counterexamples(const Report& report, const std::filesystem::path& folder) {
  clear_drafts(
      folder / "counterexamples", [](const std::string& name) { return name.ends_with(".json"); }, false);
  for (const Counterexample& counterexample : counterexamples_of(report)) {
    // A stored report is not trusted with a path.
    const std::string name = file_stem(std::filesystem::path(counterexample.file).filename().string());
    if (!name.empty()) write_file(folder / "counterexamples" / name, to_json_text(counterexample));
  }
}

// report.json is written first and withdrawn last, so no other file is ever there without it.
std::vector<std::filesystem::path> write_report_files(const Report& report,
                                                      const std::filesystem::path& folder,
                                                      const Presentation& presentation) {
  std::vector<std::filesystem::path> moved;
  const auto write = [&](const std::string& name, const std::string& text) {
    const bool is_ours = name == "report.json" && holds_report(folder);
    if (!is_ours && std::filesystem::is_regular_file(folder / name) &&
        start_of(folder / name, text.size() + 1) != text)
      moved.push_back(set_aside(folder / name));
    write_file(folder / name, text);
  };
  write("report.json", to_json_text(report));
  write_counterexamples(report, folder);
  write("report.md", render(report, "markdown", presentation));
  write("report.html", html_text(report, presentation));
  write("junit.xml", junit_text(report));
  const bool of_tables = report.convergence || report.analysis;
  if (of_tables) {
    write("table.csv", render(report, "csv", presentation));
    write("table.tex", render(report, "latex", presentation));
  }
  for (const Figure& figure : figures_of(report, presentation)) {
    for (const auto& [extension, text] :
         {std::pair(".svg", svg_text(figure)), {".tikz", pgfplots_text(figure)}}) {
      const std::string name = file_stem(figure.name) + extension;
      of_tables ? write(name, text) : write_file(folder / "figures" / name, text);
    }
  }
  return moved;
}

void clear_drafts_of_output(const std::filesystem::path& folder) {
  const auto is_output = [](const std::string& name) {
    static const std::regex names(R"((report|junit|table|solution|snapshot)[-.].*|.*\.(svg|tikz))");
    return std::regex_match(name, names);
  };
  clear_drafts(folder, is_output, true);
  for (const char* own : {"counterexamples", "figures", "data"}) {
    clear_drafts(
        folder / own,
        [](const std::string& name) {
          return name.ends_with(".json") || name.ends_with(".svg") || name.ends_with(".csv") ||
                 name.ends_with(".vtk") || name.ends_with(".tikz");
        },
        true);
  }
}

bool holds_report(const std::filesystem::path& folder) {
  return start_of(folder / "report.json", 64).find("\"schema_version\"") != std::string::npos;
}

void withdraw_report(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& spared) {
  if (!holds_report(folder)) return;
  std::error_code error;
  const auto remove = [&](const std::string& name) {
    if (!is_among(folder / name, spared)) std::filesystem::remove(folder / name, error);
  };
  for (const char* name : {"junit.xml", "report.html", "report.md"}) remove(name);
  std::optional<Report> earlier;
  try {
    earlier = read_report(folder / "report.json");
  } catch (const FileError&) {
    earlier.reset();  // it may be of a later release, and is kept all the same
  }
  if (earlier && !earlier->error.empty() && earlier->results.empty()) return;
  if (earlier && (earlier->convergence || earlier->analysis)) {
    for (const char* name : {"table.tex", "table.csv"}) remove(name);
    for (const Figure& figure : figures_of(*earlier)) {
      for (const char* extension : {".svg", ".tikz"}) remove(file_stem(figure.name) + extension);
    }
  }
  std::filesystem::rename(folder / "report.json", folder / withdrawn_name, error);
  if (error)
    throw FileError("cannot withdraw the earlier report in " + folder.string() + ": " + error.message());
}

void forget_withdrawn_report(const std::filesystem::path& folder) {
  std::error_code ignored;
  std::filesystem::remove(folder / withdrawn_name, ignored);
}

}  // namespace relaxcheck::detail
