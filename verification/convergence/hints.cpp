#include "verification/convergence/hints.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {
namespace {

// What a solver is given by formulas.
std::string formula_data(const OrderShortfall& study) {
  return study.dirichlet ? "the forcing or the ghost cells" : "the forcing";
}

std::string hint_in_time(const OrderShortfall& study, double observed, double expected) {
  const long order = std::max(std::lround(observed / to_double(study.dt_power)), 1L);
  const Exact power = simplest_fraction(expected) / order;
  std::vector<std::string> causes;
  if (study.manufactured && !study.built_in && order == 1)
    causes.push_back(formula_data(study) +
                     " may be frozen at the start of the step, or the times of the stages swapped");
  if (study.manufactured && !study.built_in && order == 2)
    causes.push_back(
        formula_data(study) +
        " may be taken at one time in all stages, such as t + dt/2, and not at each stage's own");
  if (power > study.dt_power && power <= 4)
    causes.push_back("if the time scheme is meant to be of order " + std::to_string(order) + ", give " +
                     remedy::dt_power_flag + to_text(power));
  return joined(causes, "; ");
}

std::string hint_in_space(const OrderShortfall& study, double observed) {
  if (study.built_in) return "";
  if (observed < 0.5)
    return study.manufactured ? "the forcing may be missing or have the wrong sign, or the solver's law or "
                                "boundaries are not the stated ones"
                              : "";
  if (std::abs(observed - 2) > 0.3) return "";
  const std::string data = !study.manufactured ? "the initial data"
                           : study.dirichlet   ? "the initial data, the forcing and the ghost cells"
                                               : "the initial data and the forcing";
  return "cell averages and point values differ at order 2, so check that " + data + " are " +
         (study.point_values
              ? advised("values at the centres", remedy::solver_holds_averages)
              : advised("averages, and not values at the centres", remedy::solver_holds_points));
}

}  // namespace

void add_hints(ConvergenceSeries& series, const OrderShortfall& study) {
  for (OrderCheck& check : series.checks) {
    if (check.pass || !check.observed || *check.observed >= check.expected - check.tolerance) continue;
    const double observed = *check.observed;
    if (!study.manufactured && check.expected <= 2) continue;
    const std::optional<bool> in_time = observed < 0.5 ? false : study.falls_with_dt();
    std::vector<std::string> hints{in_time == true ? "" : hint_in_space(study, observed),
                                   in_time == false ? "" : hint_in_time(study, observed, check.expected)};
    if (study.dirichlet && lower_case(check.norm) != "l1") hints.emplace_back(remedy::judge_in_l1);
    std::erase(hints, "");
    if (in_time && observed >= 0.5)
      check.reason += *in_time ? ". The error falls with shorter steps, so it is made in time"
                               : ". Shorter steps do not lower the error, so it is made in space";
    if (!hints.empty()) check.reason += ". Hint: " + joined(hints, "; or else ");
  }
}

void add_remarks(Convergence& convergence, const std::vector<std::string>& remarks) {
  for (const std::string& remark : remarks)
    convergence.series.front().notes.push_back("Warning: " + remark + '.');
}

}  // namespace relaxcheck::detail
