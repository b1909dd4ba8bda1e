#include "verification/user_solutions/truth.hpp"

#include "verification/settings/remedies.hpp"
#include "verification/truth/formula_field.hpp"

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

TrueSolution::TrueSolution(const SolutionStudy& study, const Placement& placement,
                           const std::function<void(const std::string&)>& warn)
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
    const Problem<double> problem = problem_on(placement.files.front().grid, false);
    if (!time_) time_ = problem.spec.schedule.end;
    if (!time_ || *time_ < 0) throw InputError(advised("the problem has no time", remedy::give_the_time));
    lacking_ = *time_ == 0 ? "" : problem.no_exact(*time_);
    smooth_ = problem.smooth;
  } else {
    lacking_ = "no problem was named";
  }
}

std::string TrueSolution::when() const { return time_ ? " at t = " + brief(to_double(*time_), 6) : ""; }

Problem<double> TrueSolution::problem_on(const Grid<double>& grid, bool point_values) const {
  ProblemSpec spec = study_.problem.value_or(ProblemSpec{});
  spec.grid.shape = grid.shape;
  spec.point_values = point_values;
  if (auto* pieces = std::get_if<ConstantPieces>(&spec.data)) pieces->allow_vacuum = true;
  return make_problem<double>(std::move(spec));
}

ExactFields TrueSolution::on(const Grid<double>& grid, bool point_values, const Exact& share) const {
  const Exact time = share * time_.value_or(0);
  ExactFields fields{{}, study_.law ? make_law<double>(*study_.law) : nullptr};
  fields.conserved = study_.exact.empty()
                         ? problem_on(grid, point_values).averages(grid, time)
                         : formula_field(study_.exact, fields.law.get(), grid, to_double(time), point_values);
  return fields;
}

}  // namespace relaxcheck::detail
