// The papers' numerical experiments, each judged against reference figures. docs/papers.md says where
// the references come from.
#pragma once

#include "reports/records/report.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {

/// What an experiment runs its cases with, and records its findings in.
class Bench {
 public:
  using Keep = std::function<void(const std::string& name, const Solution&)>;
  /// Asked only by an experiment that has finer grids.
  using FullProfile = std::function<bool()>;

  Bench(Experiment& record, FullProfile full_profile, Keep keep, const Kernels<double>& kernels)
      : record_(record), full_(std::move(full_profile)), keep_(std::move(keep)), kernels_(kernels) {}

  /// Whether to take the papers' finest grids too.
  bool full() const { return full_(); }
  /// Runs a case, and hands its data over under the experiment's id and `name`.
  Solution solve(const std::string& name, const ProblemSpec& spec);

  /// From now on, each case at the papers' epsilon of 1e-8 runs with the relaxed scheme, and is compared with
  /// the relaxing one.
  void take_relaxed_schemes() { relaxed_ = true; }

  void within(const std::string& name, double measured, double reference, double tolerance);
  void within_percent(const std::string& name, double measured, double reference, double percent);
  void between(const std::string& name, double measured, double reference, double low, double high);
  void draw(const std::string& name, Figure figure);

 private:
  Experiment& record_;
  FullProfile full_;
  bool relaxed_ = false;
  Keep keep_;
  const Kernels<double>& kernels_;
};

struct ExperimentPlan {
  std::string id;
  std::string source;
  std::string description;
  std::function<void(Bench&)> perform;
};

const std::vector<ExperimentPlan>& experiment_plans();
std::vector<ExperimentPlan> tube_experiments();
std::vector<ExperimentPlan> plane_experiments();

/// A run that breaks down fails its experiment, with the cause.
Experiment perform(const ExperimentPlan& plan, const Bench::FullProfile& full_profile,
                   const Bench::Keep& keep, const Kernels<double>& kernels = standard_kernels<double>());

const std::vector<double>& field_of(const Solution& solution, const std::string& name);

/// The methods of the two papers' experiments.
Method jin_xin_method();
Method tang_method();

/// A named problem with a method, and with the diagonal of A as the paper prints it.
ProblemSpec paper_case(const std::string& problem, const std::vector<std::size_t>& cells,
                       const Method& method, const SquaredSpeeds& squares);

/// Numbers in decimals, exactly.
inline Exact decimal(const std::string& printed) { return parse_number(printed, "a printed number"); }
inline std::vector<Exact> decimals(const std::string& printed) {
  return parse_numbers(printed, "printed numbers");
}

}  // namespace relaxcheck::detail
