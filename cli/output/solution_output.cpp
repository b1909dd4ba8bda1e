#include "cli/output/solution_output.hpp"

#include <cmath>
#include <fstream>
#include <iterator>
#include <regex>

#include "cli/output/console.hpp"
#include "cli/ranks/ranks.hpp"
#include "cli/ranks/shared_output.hpp"
#include "reports/files.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

constexpr Setting<std::string> slice{
    {"slice", "AXIS[=X]", "the plane of a 3-D grid to draw, such as y=0.3; default the middle along z", "z"},
    as_text};

std::filesystem::path file_of(const std::filesystem::path& stem, const std::string& format) {
  return stem.string() + "." + (format == "table" ? "txt" : format.substr(0, format.find('-')));
}

// VTK holds doubles, while the other precisions have a far wider range.
void warn_of_values_past_double(const Solution& solution, const Sink& sink) {
  for (const Column& field : solution.fields) {
    std::array<double, 2> found{};
    for (std::size_t i = 0; i < field.digits.size(); ++i) {
      const std::string& digits = field.digits[i];
      if (field.values[i] == 0 && digits.find_first_of("123456789") < digits.find_first_of("eE/"))
        found[0] = 1;
      if (!std::isfinite(field.values[i])) found[1] = 1;
    }
    sink.raise_to_maximum(found);
    for (std::size_t n = 0; n < found.size(); ++n) {
      if (found[n] > 0)
        warn(field.name + " has a value past the range of double, which VTK holds as " +
             (n == 0 ? "0" : "infinite") + "; --format csv or json keeps it");
    }
  }
}

bool have_the_same_bytes(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::ifstream first(a, std::ios::binary);
  std::ifstream second(b, std::ios::binary);
  using Bytes = std::istreambuf_iterator<char>;
  return first && second && std::equal(Bytes(first), Bytes(), Bytes(second), Bytes());
}

void write_with_warnings(Sink& sink, const Solution& solution, const std::string& format) {
  if (format.starts_with("vtk")) warn_of_values_past_double(solution, sink);
  write_solution(sink, solution, format);
}

}  // namespace

std::filesystem::path save_solution(const std::filesystem::path& stem, const Solution& solution,
                                    const std::string& format, const Communicator* communicator) {
  std::filesystem::path path = file_of(stem, format);
  write_together(communicator, path, [&](Sink& sink) { write_with_warnings(sink, solution, format); });
  return path;
}

SolutionOutput::SolutionOutput(const Options& options, std::size_t dimensions)
    : folder_(options.text(setting::out)) {
  format_ = options.has(setting::format) || folder_.empty() ? format_from(options, solution_formats) : "csv";
  if (options.has(setting::snapshots) && folder_.empty())
    throw InputError("--snapshots needs --out DIR to write them in");
  const std::string plane = options.get(slice, dimensions == 3 && (is_picture() || !folder_.empty()));
  slice_axis_ = as_axis(plane.substr(0, plane.find('=')), setting::axis);
  if (plane.find('=') != std::string::npos)
    slice_position_ = to_double(as_number(plane.substr(plane.find('=') + 1), slice));
  if (!folder_.empty() && leads(program_communicator())) prepare_folder(folder_);
}

std::filesystem::path SolutionOutput::series_file() const {
  return file_of(folder_ / "snapshot", format_).string() + ".series";
}

void SolutionOutput::choose_slice(Solution& solution) const {
  solution.slice_axis = slice_axis_;
  solution.slice_position = slice_position_;
  if (!slice_position_ || solution.cells.size() < 3) return;
  const std::vector<double>& edges = solution.edges[slice_axis_];
  if (*slice_position_ < edges.front() || *slice_position_ > edges.back())
    warn("--slice is outside the domain, so the nearest plane of cells is drawn");
}

void SolutionOutput::start_series() {
  if (folder_.empty() || std::exchange(series_started_, true) || !leads(program_communicator())) return;
  const std::regex snapshot_name("snapshot-[0-9]{4,}\\" + series_file().stem().extension().string());
  const auto series_in = [&](const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> names;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
      const std::filesystem::path name = entry.path().filename();
      if (name == series_file().filename() || std::regex_match(name.string(), snapshot_name))
        names.push_back(name);
    }
    return names;
  };
  const std::vector<std::filesystem::path> older = series_in(folder_);
  if (older.empty()) return;
  std::filesystem::path aside = folder_ / "earlier";
  if (std::filesystem::is_regular_file(aside) || !series_in(aside).empty()) aside = unused_path(aside);
  prepare_folder(aside);
  for (const std::filesystem::path& name : older) std::filesystem::rename(folder_ / name, aside / name);
  inform("the snapshots of an earlier run are now in " + aside.string());
}

std::filesystem::path SolutionOutput::snapshot_stem(std::size_t index) const {
  std::string number = std::to_string(index);
  number.insert(0, 4 - std::min<std::size_t>(4, number.size()), '0');
  return folder_ / ("snapshot-" + number);
}

void SolutionOutput::continue_series(const std::vector<Exact>& times) {
  for (const Exact& time : times) {
    const std::filesystem::path path = file_of(snapshot_stem(snapshots_taken_++), format_);
    if (std::filesystem::exists(path)) snapshots_.emplace_back(path.filename().string(), to_double(time));
  }
  series_started_ = !snapshots_.empty();
}

void SolutionOutput::snapshot(Solution solution) {
  start_series();
  solution.timed = true;
  choose_slice(solution);
  // A run that goes on writes some of its own again, but another run may have used the folder since.
  const std::filesystem::path stem = snapshot_stem(snapshots_taken_++);
  const bool taken = leads(program_communicator()) && std::filesystem::exists(file_of(stem, format_));
  const std::filesystem::path earlier = taken ? set_aside(file_of(stem, format_)) : "";
  const std::filesystem::path path = save_solution(stem, solution, format_, program_communicator());
  if (taken && have_the_same_bytes(path, earlier)) {
    std::filesystem::remove(earlier);
  } else if (taken) {
    inform("the snapshot of another run is now " + earlier.string());
  }
  snapshots_.emplace_back(path.filename().string(), approximate(solution.time));
  if (leads(program_communicator())) write_file(series_file(), series_text(snapshots_));
  inform("wrote " + path.string() + " at t = " + brief(snapshots_.back().second, 6));
}

void SolutionOutput::fail(const std::string& cause) const {
  if (folder_.empty() || !leads(program_communicator())) return;
  bool any = false;
  for (const std::string& format : solution_formats) {
    if (!std::filesystem::exists(file_of(folder_ / "solution", format))) continue;
    set_aside(file_of(folder_ / "solution", format));
    any = true;
  }
  if (any) write_file(folder_ / "solution.failed.txt", "error: " + cause + "\n");
}

void SolutionOutput::finish(Solution solution) const {
  choose_slice(solution);
  std::error_code ignored;
  const Communicator* communicator = program_communicator();
  if (!folder_.empty() && leads(communicator))
    std::filesystem::remove(folder_ / "solution.failed.txt", ignored);
  if (!folder_.empty())
    inform("wrote " + save_solution(folder_ / "solution", solution, format_, communicator).string());
  for (const std::string picture : {"svg", "html"}) {
    if (!folder_.empty() && picture != format_)
      save_solution(folder_ / "solution", solution, picture, communicator);
  }
  if (!folder_.empty() && format_ != "html")
    inform("its picture is in " + (folder_ / "solution.html").string());
  if (folder_.empty() || format_ == "json")
    print_together(communicator, [&](Sink& sink) { write_with_warnings(sink, solution, format_); });
}

FlagGroup solution_flags() {
  return {"Output",
          {setting::format.reworded("NAME", "table (default), json, csv, vtk, vtk-binary, svg, html"), slice,
           setting::out.reworded("DIR", "write solution.FORMAT there, by default csv, and its picture")}};
}

}  // namespace relaxcheck::detail
