#include "cli/input/user_solutions.hpp"

#include <glob.h>

#include "cli/input/program_run.hpp"
#include "cli/output/console.hpp"
#include "reports/files.hpp"
#include "reports/readers/solutions/solution_file.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/convergence/second_reading.hpp"
#include "verification/settings/solution_settings.hpp"
#include "verification/user_solutions/reading.hpp"

namespace relaxcheck::detail {

namespace {

/// What a run is for. A text is empty if the command is not told it.
struct RunLevel {
  std::optional<Shape> grid;
  std::string steps;
  std::string epsilon;
  std::string end;

  /// Such as "64 cells, 128 steps".
  std::string text() const {
    std::vector<std::string> parts;
    if (grid) parts.push_back(shape_text(*grid) + " cells");
    if (!steps.empty()) parts.push_back(steps + " steps");
    return joined(parts);
  }

  Places places() const {
    const Shape shape = grid.value_or(Shape{});
    const auto along = [&](std::size_t axis) {
      return std::to_string(shape.cells[shape.dimensions == 1 ? 0 : axis]);
    };
    return {{"{cells}", shape_text(shape)},
            {"{steps}", steps},
            {"{epsilon}", epsilon},
            {"{t_end}", end},
            {"{nx}", along(0)},
            {"{ny}", along(1)},
            {"{nz}", along(2)}};
  }
};

// The command needs a place for each thing that varies from `first` to `last`, and only places that they
// fill.
void require_places_for(const ProgramRun& program, const RunLevel& first, const RunLevel& last) {
  const auto require = [&](const std::string& name, bool has_place, bool given, bool varies) {
    if (varies && !has_place)
      throw InputError("--run needs {" + name + "} in its command, where --" + name + " goes");
    if (has_place && !given)
      throw InputError("--run has {" + (name == "t-end" ? "t_end" : name) +
                       "} in its command, so it needs --" + name);
  };
  require("cells", program.has("{cells}") || program.has("{nx}"), first.grid.has_value(),
          first.grid && last.grid && first.grid->cells != last.grid->cells);
  require("steps", program.has("{steps}"), !first.steps.empty(), first.steps != last.steps);
  require("t-end", program.has("{t_end}"), !first.end.empty(), false);
  require("epsilon", program.has("{epsilon}"), !first.epsilon.empty(), first.epsilon != last.epsilon);
}

SolutionHints hints_from(const Options& options) {
  if (options.get(setting::precision) != Precision::double_precision)
    throw InputError("files of solutions are compared in --precision double");
  return {.dimensions = expected_dimensions(options),
          .components = expected_components(options),
          .names = options.get(setting::fields),
          .variables = options.get(setting::variables)};
}

// A name that no file has may be a pattern.
std::vector<std::string> files_named(const std::string& name) {
  std::error_code ignored;
  glob_t found{};
  if (std::filesystem::exists(name, ignored) || glob(name.c_str(), 0, nullptr, &found) != 0) return {name};
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

// With `levels` for the files of --run.
SolutionStudy study_of(Options options, const std::vector<SolutionFile>& files,
                       const std::vector<RunLevel>& levels = {}) {
  const bool in_steps = !levels.empty() && levels.front().steps != levels.back().steps;
  if (in_steps) options.erase(setting::steps);
  if (!options.has(setting::manufactured)) options.erase(setting::epsilon);
  SolutionStudy study = solution_study_from(options, files.front().counts.size());
  if (!levels.empty()) study.grids.clear();
  for (const RunLevel& level : levels) {
    if (level.grid) study.grids.push_back(*level.grid);
    if (in_steps) study.time_steps.push_back(study.time.value_or(1) / parse_number(level.steps, "--steps"));
  }
  if (in_steps && study.time.value_or(0) <= 0)
    warn("the end is not known, so dt is given as a share of the run; --t-end gives it");
  for (const SolutionFile& file : files) {
    if (file.mesh && levels.empty() && !study.grids.empty())
      throw InputError("--cells lists Cartesian grids, and " + file.name + " holds a mesh");
  }
  if (!study.grids.empty() && study.grids.size() != files.size())
    throw InputError("--cells lists " + std::to_string(study.grids.size()) + " grid(s), for " +
                     std::to_string(files.size()) + " file(s)");
  // What a file says of itself comes before these flags.
  for (const SolutionFile& file : files) {
    if (file.positions.empty()) options.use(setting::nodes);
    if (file.open_index_order) options.use(setting::index_order);
    if (has_open_form(file, study)) options.use(setting::form);
  }
  return study;
}

// Rows without positions are taken for a line. A line that passes against the exact solution is one.
Convergence study_of_files(const Options& options, std::vector<SolutionFile> files,
                           const std::vector<RunLevel>& levels = {}) {
  const SolutionStudy study = study_of(options, files, levels);
  const bool open_shape = study.gate && std::ranges::all_of(files, &SolutionFile::open_shape);
  const std::vector<SolutionFile> lines = open_shape ? files : std::vector<SolutionFile>{};
  Convergence convergence = study_solutions(study, std::move(files), {warn});
  if (!open_shape || (passes(convergence) && !convergence.figures.empty())) return convergence;
  for (const std::size_t axes : {2U, 3U}) {
    const auto as_boxes = [&] {
      std::vector<SolutionFile> boxes = lines;
      for (SolutionFile& box : boxes) fill_equal_axes(box, axes);
      return study_solutions(study_of(options, boxes, levels), boxes, {[](const std::string&) {}});
    };
    require_same_verdict(convergence, as_boxes,
                         "the rows have no positions, and may fill " + std::to_string(axes) +
                             " equal axes; --dimensions settles it");
  }
  return convergence;
}

// Bad settings are refused before the first run, whichever dimensions its file turns out to have.
void require_fit_settings(Options options, const SolutionHints& hints) {
  if (!options.has(setting::manufactured)) options.erase(setting::epsilon);
  if (split_list(options.peek(setting::steps)).size() > 1) options.erase(setting::steps);
  for (std::size_t dimensions = hints.dimensions.value_or(1);; ++dimensions) {
    try {
      solution_study_from(options, dimensions);
      return;
    } catch (const InputError&) {
      if (hints.dimensions || dimensions == 3) solution_study_from(options, hints.dimensions.value_or(1));
    }
  }
}

// A study of differences needs three levels.
std::vector<RunLevel> levels_of_runs(const Options& options, bool of_differences) {
  const auto grids = listed_grids(options);
  const std::vector<std::string> steps =
      options.has(setting::steps) ? levels_in_steps(options) : std::vector<std::string>{""};
  if (grids.size() > 1 && steps.size() > 1)
    throw InputError("--run takes a list of --cells or of --steps, not both");
  if (grids.empty() && steps.size() == 1)
    throw InputError("--run needs the grids, as in --cells 50,100,200, or a list of --steps");
  std::vector<RunLevel> levels(std::max(grids.size(), steps.size()));
  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (!grids.empty()) levels[i].grid = grids[i % grids.size()].first;
    levels[i].steps = steps[i % steps.size()];
    if (options.has(setting::t_end)) levels[i].end = to_text(to_double(options.get(setting::t_end)));
  }
  if (levels.size() != 2 || (!of_differences && steps.size() == 1)) return levels;
  RunLevel& finer = levels.emplace_back(RunLevel(levels.back()));
  if (steps.size() > 1) finer.steps = to_text(Exact(2 * parse_number(finer.steps, "--steps")));
  for (std::size_t axis = 0; steps.size() == 1 && finer.grid && axis < finer.grid->dimensions; ++axis)
    finer.grid->cells[axis] *= 2;
  inform("self-convergence needs three levels, so a run for " + finer.text() + " is added");
  return levels;
}

}  // namespace

std::vector<Declaration> solution_file_flags() {
  return {setting::fields, setting::index_order, setting::ghost_cells, setting::nodes};
}

Convergence convergence_of_solutions(const Options& options, const std::vector<std::string>& more_files) {
  constexpr std::size_t most_files = 64;
  const SolutionHints hints = hints_from(options);
  std::error_code ignored;
  const std::string typed = options.text(setting::solutions);
  std::vector<std::string> names =
      std::filesystem::exists(typed, ignored) ? std::vector{typed} : options.get(setting::solutions);
  names.insert(names.end(), more_files.begin(), more_files.end());
  std::vector<std::string> paths;
  for (const std::string& name : names) std::ranges::copy(files_named(name), std::back_inserter(paths));
  if (paths.empty() || paths.size() > most_files)
    throw InputError("--solutions takes from 1 to " + std::to_string(most_files) + " files");
  std::vector<SolutionFile> files;
  for (const std::string& path : paths) files.push_back(read_solution_file(path, path, hints));
  return study_of_files(options, std::move(files));
}

Convergence convergence_of_runs(const Options& options, const std::function<void()>& begin) {
  const SolutionHints hints = hints_from(options);
  const EpsilonSweep sweep = sweep_from(options);
  const std::vector<Exact> epsilons = !sweep.values.empty() ? sweep.values
                                      : options.has(setting::epsilon)
                                          ? std::vector{options.get(setting::epsilon)}
                                          : std::vector<Exact>{};
  std::vector<RunLevel> levels = levels_of_runs(options, !sweep.values.empty());
  const auto at = [](RunLevel level, const Exact& epsilon) {
    level.epsilon = to_text(to_double(epsilon));
    return level;
  };
  const ProgramRun program(options.text(setting::run));
  require_places_for(program, epsilons.empty() ? levels.front() : at(levels.front(), epsilons.front()),
                     epsilons.empty() ? levels.back() : at(levels.back(), epsilons.back()));
  require_fit_settings(options, hints);
  begin();
  Progress progress("converge");
  double done = 0;
  const auto files_at = [&](const std::optional<Exact>& epsilon) {
    std::vector<SolutionFile> files;
    for (const RunLevel& level : levels) {
      progress.show(done++ / static_cast<double>(levels.size() * std::max<std::size_t>(epsilons.size(), 1)));
      program.run(level.text(), (epsilon ? at(level, *epsilon) : level).places(),
                  options.find(setting::timeout), [&](const std::filesystem::path& path) {
                    files.push_back(read_solution_file(
                        path,
                        "the output for " +
                            (level.grid && level.steps.empty() ? shape_text(*level.grid) : level.text()),
                        hints));
                  });
    }
    return files;
  };
  if (sweep.values.empty())
    return study_of_files(
        options, files_at(epsilons.empty() ? std::nullopt : std::optional(epsilons.front())), levels);
  Convergence convergence{
      levels.front().steps != levels.back().steps ? "dt" : "h",
      "Self-convergence: each error is the difference from the next level, at the same ε. That "
      "cannot show what they converge to"};
  add_orders_over_epsilon(convergence, "", sweep, [&](const Exact& epsilon) {
    std::vector<SolutionFile> files = files_at(epsilon);
    SolutionStudy study = study_of(options, files, levels);
    for (const std::string& note :
         epsilon == sweep.values.front() ? files.front().notes : std::vector<std::string>{})
      convergence.reading.push_back("Note: " + note + '.');
    if (study.law && study.law->source.empty()) study.law.reset();  // v is compared too
    return differences_of_solutions(study, std::move(files), {warn});
  });
  return convergence;
}

}  // namespace relaxcheck::detail
