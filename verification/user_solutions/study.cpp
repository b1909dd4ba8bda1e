#include "verification/user_solutions/study.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/convergence/consistency.hpp"
#include "verification/convergence/hints.hpp"
#include "verification/convergence/second_reading.hpp"
#include "verification/manufactured/balance.hpp"
#include "verification/measures.hpp"
#include "verification/outside/long_run.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/tolerance.hpp"
#include "verification/user_solutions/reading.hpp"
#include "verification/user_solutions/resampling.hpp"
#include "verification/user_solutions/study_figure.hpp"
#include "verification/user_solutions/study_text.hpp"

namespace relaxcheck::detail {

namespace {

class FileStudy {
 public:
  FileStudy(const SolutionStudy& study, Placement placement, const Warn& warn, bool one_of_several = false)
      : study_(study),
        placement_(std::move(placement)),
        files_(placement_.files),
        truth_(study, placement_, warn),
        warn_(warn),
        point_values_(study.point_values || files_.front().on_nodes || has_centres_only()),
        alone_(one_of_several || !study.time_steps.empty() || !truth_.lacking().empty()) {
    if (alone_ && files_.front().file.mesh && study.time_steps.empty())
      throw InputError(advised(
          files_.front().file.name + " holds a mesh, which can be compared with an exact solution only",
          remedy::give_a_truth));
    if (alone_ && files_.size() < 3)
      throw InputError(advised("there is no exact solution (" + truth_.lacking() +
                                   "), and self-convergence needs three or more grids",
                               remedy::give_a_truth));
    if (study.gate && files_.size() < 2) throw InputError("an order needs the files of two or more grids");
    for (const PlacedFile& placed : files_) {
      fields_.push_back(fields_to_compare(placed.file, study));
      if (!std::ranges::equal(fields_.back(), fields_.front(), {}, &MatchedField::label,
                              &MatchedField::label))
        throw InputError(advised(placed.file.name + " has other fields than " + files_.front().file.name,
                                 remedy::choose_fields));
      for (const MatchedField& one : fields_.back()) require_finite(placed, one);
    }
    for (const MatchedField& one : fields_.front()) tables_.push_back({one.label, norm_names, {}, alone_});
    note_missing_axes();
    if (!alone_ && has_centres_only() && !study.point_values)
      warn(
          advised("the files give centres and no shapes, so their values are compared with those at the "
                  "centres, which differ from averages at order 2",
                  remedy::give_point_values));
  }

  std::vector<Levels> differences() {
    for (std::size_t i = 0; i < files_.size(); ++i) measure(i);
    for (Levels& table : tables_) table.not_exact = why_not_exact();
    if (const std::vector<std::string> missing = missing_fields(files_.front().file, study_);
        !missing.empty())
      tables_.front().objection =
          advised("no field of the files is known as the " + missing.front(), remedy::name_or_leave_out);
    return tables_;
  }

  Convergence run() {
    for (std::size_t i = 0; i < files_.size(); ++i) measure(i);
    if (!alone_ && truth_.smooth() && !files_.front().on_nodes && !has_centres_only())
      assess_other_sampling();
    const std::string sampling = point_values_ ? "point values" : "cell averages";
    const bool in_time = !study_.time_steps.empty();
    Convergence convergence{.parameter = in_time ? "dt" : "h",
                            .reference = alone_
                                             ? "Self-convergence in " + sampling + truth_.when() +
                                                   ": each row is its difference from the next " +
                                                   (in_time ? "level" : "grid") +
                                                   ". That "
                                                   "cannot show what they converge to (no exact solution: " +
                                                   (in_time ? "the grid is fixed" : truth_.lacking()) + ")"
                                             : "Errors against exact " + sampling + truth_.when(),
                            .reading = described(placement_, fields_.front(), study_, point_values_),
                            .figures = std::move(figures_)};
    const auto at_round_off = [](const Levels& table) {
      return std::ranges::all_of(table.levels, [](const Level& level) {
        return level.errors.empty() || level.errors[0] <= level.floors[0];
      });
    };
    const bool any_measured = !std::ranges::all_of(tables_, at_round_off);
    const std::string not_exact = any_measured ? "its errors are all round-off" : why_not_exact();
    for (Levels& table : tables_) {
      const bool idle = any_measured && at_round_off(table);
      table.not_exact = not_exact;
      convergence.series.push_back(
          analyse(table, idle ? std::vector<Expectation>{}
                              : expectations_of(study_.gate, norm_names, no_design_order)));
      if (idle && study_.gate)
        convergence.series.back().notes = {
            "It is right to round-off on every grid, so it has no order to judge."};
      if (!alone_ && truth_.smooth())
        add_hints(convergence.series.back(), {.manufactured = study_.manufactured,
                                              .dirichlet = study_.dirichlet,
                                              .point_values = point_values_});
    }
    if (study_.gate) add_missing_fields(convergence);
    return convergence;
  }

 private:
  bool has_centres_only() const {
    return std::ranges::any_of(files_, [](const PlacedFile& placed) {
      return placed.file.mesh && placed.file.mesh->of_points() && !placed.on_nodes;
    });
  }

  void note_missing_axes() {
    const SolutionFile& file = files_.front().file;
    for (std::size_t axis = file.counts.size(); axis < 3; ++axis) {
      if (std::ranges::none_of(study_.exact,
                               [&](const Formula& formula) { return formula->uses_variable(axis); }))
        continue;
      const std::string varies = std::string("the exact solution varies with ") + "xyz"[axis];
      if (file.open_shape)
        throw InputError(
            advised(varies + ", and " + file.name + " has no positions to show that it is more than a line",
                    remedy::say_dimensions));
      placement_.notes.push_back(varies + ", which the files do not have; it is taken as 0");
    }
  }

  void add_missing_fields(Convergence& convergence) const {
    for (const std::string& name : missing_fields(files_.front().file, study_)) {
      Levels table{name, norm_names, tables_.front().levels};
      for (Level& level : table.levels) level.errors = level.differences = {};
      table.not_exact = advised("no field of the files is known as the " + name, remedy::name_or_leave_out);
      convergence.series.push_back(analyse(table, expectations_of(study_.gate, norm_names, no_design_order)));
    }
  }

  const std::vector<double>& values(std::size_t file, std::size_t field) const {
    return files_[file].file.fields[fields_[file][field].field].values;
  }

  static void require_finite(const PlacedFile& placed, const MatchedField& one) {
    const std::vector<double>& all = placed.file.fields[one.field].values;
    const auto broken = std::ranges::find_if(all, [](double value) { return !std::isfinite(value); });
    if (broken != all.end())
      throw Breakdown(placed.file.name + ": " + one.label + " is not finite (" + to_text(*broken) + ") in " +
                      cell_label(placed.grid.shape, static_cast<std::size_t>(broken - all.begin())));
  }

  static std::vector<High> norms_on(const PlacedFile& placed, const std::vector<double>& a,
                                    const std::vector<double>& b) {
    const std::array<double, 3> norms = weighted_norms([&](std::size_t n) { return placed.volume(n); }, a, b);
    return {norms.begin(), norms.end()};
  }

  // The norms of the error that rounding and the file's digits can explain. A field that is zero is rounded
  // as the others are.
  std::vector<High> floors_of(std::size_t file, std::size_t field) {
    if (study_.floor) return std::vector(norm_names.size(), from_exact<High>(*study_.floor));
    double size = largest_magnitude(values(file, field));
    for (std::size_t other = 0; other < tables_.size(); ++other) {
      const double beside = largest_magnitude(values(file, other));
      if (size <= worst_user_rounding(beside)) size = beside;
    }
    const PlacedFile& placed = files_[file];
    const double volume = placed.whole_volume();
    const double length = placement_.extent[placement_.axis][1] - placement_.extent[placement_.axis][0];
    const double rounding = rounding_in_a_file(
        size, static_cast<std::size_t>(std::lround(length / placed.width[placement_.axis])));
    const auto [least, most] = std::ranges::minmax(values(file, field));
    const double noise =
        std::max({rounding, printing_in_a_file(size, placed.file.digits),
                  alone_ ? 0 : misplacement_in_a_file(most - least, placed.position_error / length)});
    if (file == 0) rounding_.push_back(rounding);
    return {noise * volume, noise * std::sqrt(volume), noise};
  }

  void measure(std::size_t i) {
    const PlacedFile& placed = files_[i];
    const ExactFields exact = alone_ ? ExactFields{} : truth_.on(placed, point_values_);
    for (std::size_t f = 0; f < tables_.size(); ++f) {
      Level level{
          placed.cells.cells[placement_.axis], placed.width[placement_.axis], {}, {}, floors_of(i, f)};
      if (!study_.time_steps.empty()) level.step = from_exact<High>(study_.time_steps[i]);
      if (alone_ && i > 0) {
        level.differences =
            norms_on(files_[i - 1], values(i - 1, f),
                     study_.time_steps.empty() ? resampled(values(i, f), placed, files_[i - 1], point_values_)
                                               : values(i, f));
        tables_[f].levels.back().errors = level.differences;
      }
      if (!alone_) {
        const std::vector<double> truth = exact.of(fields_[i][f].component, fields_[i][f].conserved);
        level.errors = norms_on(placed, values(i, f), truth);
        if (i + 1 == files_.size())
          figures_.push_back(figure_over_exact(placed, tables_[f].label, truth_.when(), values(i, f), truth));
      }
      tables_[f].levels.push_back(level);
    }
  }

  // Averages and values at the centres differ at the second order, which hides any higher one.
  void assess_other_sampling() const {
    constexpr std::size_t most_cells = 300000;
    std::size_t i = files_.size() - 1;
    while (i > 0 && files_[i].cells.count() > most_cells) --i;
    if (files_[i].cells.count() > most_cells) return;
    const auto distance = [&](bool points) {
      return relative_distance(files_[i], fields_[i], truth_.on(files_[i], points));
    };
    if (2 * distance(!point_values_) >= distance(point_values_)) return;
    warn_(point_values_ ? advised("the files are far nearer to cell averages than to values at the centres",
                                  remedy::give_averages)
                        : advised("the files are far nearer to values at the centres than to cell averages",
                                  remedy::give_point_values));
  }

  std::string why_not_exact() const {
    if (alone_) return "the grids agree to round-off, which shows neither an order nor what they converge to";
    const PlacedFile& coarsest = files_.front();
    const ExactFields start = truth_.on(coarsest, point_values_, 0);
    std::string reason = "the true solution hardly moves, so any scheme would match it";
    for (const Exact& share : {Exact(1), midway()}) {
      const ExactFields later = truth_.on(coarsest, point_values_, share);
      for (std::size_t f = 0; f < tables_.size(); ++f) {
        if (study_.floor || tables_[f].levels.front().errors[2] > rounding_[f])
          return "every error is below the floor, or below what the files' digits resolve; take coarser "
                 "grids, or print more digits" +
                 std::string(coarsest.position_error > 0 ? ", of the positions too" : "");
        const MatchedField& one = fields_.front()[f];
        if (largest_difference(start.of(one.component, one.conserved),
                               later.of(one.component, one.conserved)) > clear_of_noise * rounding_[f])
          reason = "";
      }
    }
    return reason;
  }

  const SolutionStudy& study_;
  Placement placement_;
  const std::vector<PlacedFile>& files_;
  TrueSolution truth_;
  const Warn& warn_;
  bool point_values_;
  bool alone_;                                     // without an exact solution
  std::vector<std::vector<MatchedField>> fields_;  // by file
  std::vector<Levels> tables_;                     // by field
  std::vector<double> rounding_;                   // by field, on the coarsest grid
  std::vector<Figure> figures_;
};

}  // namespace

Convergence study_solutions(const SolutionStudy& study, std::vector<SolutionFile> files,
                            const Listener& listener) {
  std::vector<std::string> warnings;
  const Warn warn = [&](const std::string& text) {
    listener.warn(text);
    if (std::ranges::find(warnings, text) == warnings.end()) warnings.push_back(text);
  };
  for (const SolutionFile& file : files) std::ranges::for_each(file.warnings, warn);
  std::ranges::for_each(study.remarks, warn);
  const Readings readings = readings_of(study, files, warn);
  const auto read_as = [&](const SolutionStudy& reading, std::vector<SolutionFile> own, const Warn& told) {
    if (reading.x_is_last_index == true) turn_arrays(own);
    Placement placement = place_files(std::move(own), reading, told);
    placement.notes.insert(placement.notes.end(), readings.notes.begin(), readings.notes.end());
    return FileStudy(reading, std::move(placement), told).run();
  };
  const std::vector<SolutionFile> spare =
      study.gate && !readings.others.empty() ? files : std::vector<SolutionFile>{};
  Convergence convergence = read_as(readings.likeliest, std::move(files), warn);
  for (const auto& other : readings.others)
    require_same_verdict(
        convergence, [&] { return read_as(other.first, spare, [](const std::string&) {}); }, other.second);
  for (const std::string& warning : warnings) convergence.reading.push_back("Warning: " + warning + '.');
  return convergence;
}

std::vector<Levels> differences_of_solutions(const SolutionStudy& study, std::vector<SolutionFile> files,
                                             const Listener& listener) {
  for (const SolutionFile& file : files) std::ranges::for_each(file.warnings, listener.warn);
  if (study.x_is_last_index == true) turn_arrays(files);
  return FileStudy(study, place_files(std::move(files), study, listener.warn), listener.warn, true)
      .differences();
}

}  // namespace relaxcheck::detail
