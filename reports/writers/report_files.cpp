#include "reports/writers/report_files.hpp"

#include <fstream>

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
  for (const Counterexample& counterexample : counterexamples_of(report)) {
    // A stored report is not trusted with a path.
    const std::string name = file_stem(std::filesystem::path(counterexample.file).filename().string());
    if (!name.empty()) write_file(folder / "counterexamples" / name, to_json_text(counterexample));
  }
}

// report.json is written first and withdrawn last, so no other file is ever there without it.
void write_report_files(const Report& report, const std::filesystem::path& folder) {
  write_file(folder / "report.json", to_json_text(report));
  write_counterexamples(report, folder);
  write_file(folder / "report.md", render(report, "markdown"));
  write_file(folder / "report.html", html_text(report));
  write_file(folder / "junit.xml", junit_text(report));
  const bool of_tables = report.convergence || report.analysis;
  if (of_tables) {
    write_file(folder / "table.csv", render(report, "csv"));
    write_file(folder / "table.tex", render(report, "latex"));
  }
  for (const Figure& figure : figures_of(report)) {
    write_file(folder / (of_tables ? "" : "figures") / (file_stem(figure.name) + ".svg"), svg_text(figure));
  }
}

bool holds_report(const std::filesystem::path& folder) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(folder / "report.json", ignored)) return false;
  std::string start(64, ' ');
  std::ifstream(folder / "report.json", std::ios::binary).read(start.data(), std::ssize(start));
  return start.find("\"schema_version\"") != std::string::npos;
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
    for (const Figure& figure : figures_of(*earlier)) remove(file_stem(figure.name) + ".svg");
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
