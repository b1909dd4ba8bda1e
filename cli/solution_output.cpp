#include "cli/solution_output.hpp"

#include <iostream>

#include "cli/console.hpp"
#include "reports/files.hpp"
#include "reports/writers/formats.hpp"

namespace relaxcheck::detail {
namespace {

std::filesystem::path file_of(const std::filesystem::path& stem, const std::string& format) {
  return stem.string() + "." + (format == "table" ? "txt" : format);
}

}  // namespace

std::filesystem::path save_solution(const std::filesystem::path& stem, const Solution& solution,
                                    const std::string& format) {
  std::filesystem::path path = file_of(stem, format);
  write_file(path, [&](std::ostream& out) { write_solution(out, solution, format); });
  return path;
}

SolutionOutput::SolutionOutput(const Options& options) : folder_(options.text(setting::out)) {
  format_ = options.has(setting::format) || folder_.empty() ? format_from(options, solution_formats) : "csv";
  if (options.has(setting::snapshots) && folder_.empty())
    throw InputError("--snapshots needs --out DIR to write them in");
  if (!folder_.empty()) prepare_folder(folder_);
}

void SolutionOutput::snapshot(const Solution& solution) {
  std::string number = std::to_string(snapshots_++);
  number.insert(0, 4 - std::min<std::size_t>(4, number.size()), '0');
  inform("wrote " + save_solution(folder_ / ("snapshot-" + number), solution, format_).string());
}

void SolutionOutput::fail(const std::string& cause) const {
  bool any = false;
  for (const std::string& format : folder_.empty() ? std::vector<std::string>{} : solution_formats) {
    std::error_code error;
    std::filesystem::rename(file_of(folder_ / "solution", format),
                            file_of(folder_ / "solution.earlier", format), error);
    any = any || !error;
  }
  if (any) write_file(folder_ / "solution.failed.txt", "error: " + cause + "\n");
}

void SolutionOutput::finish(const Solution& solution) const {
  std::error_code ignored;
  if (!folder_.empty()) std::filesystem::remove(folder_ / "solution.failed.txt", ignored);
  if (!folder_.empty()) inform("wrote " + save_solution(folder_ / "solution", solution, format_).string());
  if (folder_.empty() || format_ == "json") write_solution(std::cout, solution, format_);
}

FlagGroup solution_flags() {
  return {"Output",
          {setting::format.reworded("NAME", "table (default), json, csv, vtk"),
           setting::out.reworded("DIR", "write solution.FORMAT there; default csv")}};
}

}  // namespace relaxcheck::detail
