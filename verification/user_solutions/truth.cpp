#include "verification/user_solutions/truth.hpp"

#include "verification/settings/remedies.hpp"
#include "verification/truth/formula_field.hpp"
#include "verification/user_solutions/resampling.hpp"

namespace relaxcheck::detail {

std::vector<double> ExactFields::of(std::size_t component, bool as_conserved) const {
  std::vector<double> values = conserved[component];
  if (as_conserved || !law || law->conserved_names()[component] == law->primitive_names()[component])
    return values;
  std::vector<double> state(conserved.size());
  for (std::size_t n = 0; n < values.size(); ++n) {
    for (std::size_t c = 0; c < state.size(); ++c) state[c] = conserved[c][n];
    const bool vacuum = state[0] == 0;
    law->to_primitive(state);
    values[n] = vacuum ? 0 : state[component];
  }
  return values;
}

TrueSolution::TrueSolution(const SolutionStudy& study, const Placement& placement, const Warn& warn)
    : study_(study), time_(study.time) {
  constexpr double printed_to = 1e-4;
  std::string source = "the problem";
  for (const PlacedFile& placed : placement.files) {
    const std::optional<double>& own = placed.file.time;
    if (!own || !std::isfinite(*own) || *own < 0) continue;
    if (!time_) source = placed.file.name;
    if (!time_) time_ = simplest_fraction(*own);
    if (std::abs(*own - to_double(*time_)) <= printed_to * *own) continue;
    const std::string mismatch = placed.file.name + " is at t = " + brief(*own, 6) + ", and " + source +
                                 " at t = " + brief(to_double(*time_), 6);
    if (!study.time_is_given) throw InputError(advised(mismatch, remedy::give_the_time));
    warn(mismatch);
  }
  if (!study.exact.empty()) {
    if (!time_ && depend_on_time(study.exact))
      throw InputError(advised("the exact solution depends on t", remedy::give_the_time));
    smooth_ = are_smooth(study.exact);
  } else if (study.problem) {
    const Problem<double> problem = problem_on(placement.files.front(), false);
    if (!time_) time_ = problem.spec.schedule.end;
    if (!time_ || *time_ < 0) throw InputError(advised("the problem has no time", remedy::give_the_time));
    lacking_ = *time_ == 0 ? "" : problem.no_exact(*time_);
    smooth_ = problem.smooth;
  } else {
    lacking_ = "no problem was named";
  }
}

std::string TrueSolution::when() const { return time_ ? " at t = " + brief(to_double(*time_), 6) : ""; }

Problem<double> TrueSolution::problem_on(const PlacedFile& placed, bool point_values) const {
  ProblemSpec spec = study_.problem.value_or(ProblemSpec{});
  if (!placed.file.mesh) spec.grid.shape = placed.grid.shape;
  spec.point_values = point_values;
  if (auto* pieces = std::get_if<ConstantPieces>(&spec.data)) pieces->allow_vacuum = true;
  return make_problem<double>(std::move(spec));
}

PointSolution TrueSolution::at_points(const PlacedFile& placed, const std::shared_ptr<const Law<double>>& law,
                                      const Exact& time) const {
  if (!study_.exact.empty()) {
    return [this, law, axes = placed.dimensions(),
            t = to_double(time)](const std::vector<Point<double>>& points) {
      std::vector<CellBox<double>> boxes;
      for (const Point<double>& point : points) boxes.push_back({point});
      return formula_field(study_.exact, law.get(), axes, boxes, t);
    };
  }
  const InitialData& data = study_.problem.value().data;
  const bool along_one_axis =
      !std::holds_alternative<GasFlow>(data) && !std::holds_alternative<FieldData>(data);
  const Problem<double> problem = problem_on(placed, smooth_ || !along_one_axis);
  Grid<double> grid{{placed.dimensions()}};
  if (!along_one_axis) {
    grid.width.fill(0);
    return [averages = problem.averages, grid, time](const std::vector<Point<double>>& points) mutable {
      Columns<double> columns;
      for (const Point<double>& point : points) {
        grid.origin = point;
        const Columns<double> state = averages(grid, time);
        columns.resize(state.size());
        for (std::size_t c = 0; c < state.size(); ++c) columns[c].push_back(state[c].front());
      }
      return columns;
    };
  }
  // Such a solution costs much at each point, so it is tabulated on a fine line.
  const std::size_t axis = problem.spec.axis;
  grid.shape.cells[axis] = smooth_ ? 2048 : 16384;
  grid.origin[axis] = to_double(problem.extent[axis][0]);
  grid.width[axis] =
      (to_double(problem.extent[axis][1]) - grid.origin[axis]) / static_cast<double>(grid.shape.cells[axis]);
  return [line = problem.averages(grid, time), from = grid.centres(axis), axis,
          nodes = smooth_ ? 6U : 2U](const std::vector<Point<double>>& points) {
    std::vector<double> to;
    for (const Point<double>& point : points) to.push_back(point[axis]);
    Columns<double> columns;
    for (const std::vector<double>& values : line)
      columns.push_back(interpolated(values, {1, {from.size(), 1, 1}}, 0, from, to, nodes));
    return columns;
  };
}

ExactFields TrueSolution::on(const PlacedFile& placed, bool point_values, const Exact& share) const {
  const Exact time = share * time_.value_or(0);
  ExactFields fields{{}, study_.law ? make_law<double>(*study_.law) : nullptr};
  if (const std::optional<CellMesh>& mesh = placed.file.mesh) {
    const PointSolution solution = at_points(placed, fields.law, time);
    fields.conserved = point_values || mesh->of_points() ? solution(centroids_of(*mesh))
                                                         : averages_on(*mesh, solution, smooth_);
  } else {
    fields.conserved = study_.exact.empty() ? problem_on(placed, point_values).averages(placed.grid, time)
                                            : formula_field(study_.exact, fields.law.get(), placed.grid,
                                                            to_double(time), point_values);
  }
  return fields;
}

}  // namespace relaxcheck::detail
