// solve, exact, converge and reproduce: runs of the solver.
#include <iostream>
#include <mutex>

#include "cli/console.hpp"
#include "cli/delivery.hpp"
#include "cli/inputs.hpp"
#include "cli/searching.hpp"
#include "reports/files.hpp"
#include "reports/writers/formats.hpp"
#include "solver/detail/text/names.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "verification/convergence/study.hpp"
#include "verification/experiments/experiments.hpp"

namespace relaxcheck::detail {
namespace {

Precision precision_from(const Options& options) {
  return parse_precision(options.text("precision", "double"));
}

std::filesystem::path file_of(const std::filesystem::path& stem, const std::string& format) {
  return stem.string() + "." + (format == "table" ? "txt" : format);
}

std::filesystem::path save_solution(const std::filesystem::path& stem, const Solution& solution,
                                    const std::string& format) {
  std::filesystem::path path = file_of(stem, format);
  write_file(path, [&](std::ostream& out) { write_solution(out, solution, format); });
  return path;
}

class SolutionOutput {
 public:
  explicit SolutionOutput(const Options& options) : folder_(options.text("out")) {
    format_ = options.has("format") || folder_.empty() ? format_from(options, solution_formats) : "csv";
    if (options.has("snapshots") && folder_.empty())
      throw InputError("--snapshots needs --out DIR to write them in");
    if (!folder_.empty()) prepare_folder(folder_);
  }

  void snapshot(const Solution& solution) {
    std::string number = std::to_string(snapshots_++);
    number.insert(0, 4 - std::min<std::size_t>(4, number.size()), '0');
    inform("wrote " + save_solution(folder_ / ("snapshot-" + number), solution, format_).string());
  }

  /// An earlier run's solution is kept, but under a name that cannot be taken for this run's.
  void fail(const std::string& cause) const {
    bool any = false;
    for (const std::string& format : folder_.empty() ? std::vector<std::string>{} : solution_formats) {
      std::error_code error;
      std::filesystem::rename(file_of(folder_ / "solution", format),
                              file_of(folder_ / "solution.earlier", format), error);
      any = any || !error;
    }
    if (any) write_file(folder_ / "solution.failed.txt", "error: " + cause + "\n");
  }

  void finish(const Solution& solution) const {
    std::error_code ignored;
    if (!folder_.empty()) std::filesystem::remove(folder_ / "solution.failed.txt", ignored);
    if (!folder_.empty()) inform("wrote " + save_solution(folder_ / "solution", solution, format_).string());
    if (folder_.empty() || format_ == "json") write_solution(std::cout, solution, format_);
  }

 private:
  std::filesystem::path folder_;
  std::string format_;
  std::size_t snapshots_ = 0;
};

Exit run_solve(const Invocation& invocation) {
  const Options options = with_initial_file(invocation.options);
  SolutionOutput output(options);
  try {
    output.finish(in_precision(precision_from(options), [&]<class T>() {
      Progress progress("solve");
      const Listener listener{warn, [&](double done) { progress.show(done); }};
      return solution_of(run_problem<T>(make_problem<T>(options), listener, standard_kernels<T>(),
                                        [&](const Run<T>& run) { output.snapshot(solution_of(run)); }));
    }));
  } catch (const Breakdown& breakdown) {
    output.fail(breakdown.what());
    throw;
  }
  return Exit::passed;
}

Exit run_exact(const Invocation& invocation) {
  const Options options = with_initial_file(invocation.options).with({{"allow-vacuum", "true"}});
  SolutionOutput(options).finish(in_precision(
      precision_from(options), [&]<class T>() { return exact_solution_of(make_problem<T>(options)); }));
  return Exit::passed;
}

Convergence convergence_of_file(const Options& options) {
  for (const char* other : {"problem", "cells", "initial", "solver", "values", "left"})
    options.refuse_both("errors", other);
  ErrorLevels table = read_error_levels(options.text("errors"), precision_from(options));
  if (const std::optional<Exact> floor = options.positive("floor")) {
    for (Level& level : table.levels.levels)
      level.floors.assign(level.errors.size(), from_exact<High>(*floor));
    table.levels.not_exact = "every error is at or below --floor";
  }
  const auto no_automatic = [](const std::string&) -> double {
    throw InputError("--expect-order auto needs a built-in scheme; give a number");
  };
  return {table.parameter,
          "Errors from your file",
          {analyse(table.levels, expectations_from(options, table.levels.norms, no_automatic))}};
}

Exit run_converge(const Invocation& invocation) {
  const Options options = with_initial_file(invocation.options);
  if (options.has("floor") && !options.has("errors"))
    throw InputError("--floor goes with --errors; a study knows its own round-off");
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    Report report;
    const std::shared_ptr<OutsideSolver> solver = options.has("errors") ? nullptr : start_solver(options);
    if (options.has("errors")) {
      report.convergence = convergence_of_file(options);
    } else {
      Progress progress("converge");
      const auto show = [&](double done) {
        if (done > 0 || solver)
          delivery.begin();  // the built-in solver checks its settings up to its first step
        progress.show(done);
      };
      report.convergence = run_study(options, precision_from(options), {warn, show}, solver.get());
      report.subject = options.text("problem");
    }
    report.pass = std::all_of(report.convergence->series.begin(), report.convergence->series.end(),
                              [](const ConvergenceSeries& series) {
                                return std::all_of(series.checks.begin(), series.checks.end(),
                                                   [](const OrderCheck& check) { return check.pass; });
                              });
    finish_solver(solver, report);
    return report;
  });
}

Exit run_reproduce(const Invocation& invocation) {
  std::vector<std::string> ids;
  for (const ExperimentPlan& plan : experiment_plans()) ids.push_back(plan.id);
  const std::vector<std::size_t> chosen = select_by_patterns(invocation.arguments, ids, "experiment");
  const bool full = full_profile_from(invocation.options);
  const std::size_t threads = threads_from(invocation.options);
  Delivery delivery(invocation);
  delivery.begin();
  const std::filesystem::path folder = invocation.options.text("out");
  const auto keep = [&](const std::string& name, const Solution& solution) {
    if (folder.empty()) return;
    save_solution(folder / "data" / name, solution, "csv");
    if (solution.cells.size() > 1) save_solution(folder / "data" / name, solution, "vtk");
  };
  return delivery.deliver_new([&] {
    Report report;
    report.experiments.resize(chosen.size());
    Progress progress("reproduce");
    std::mutex showing;
    std::size_t done = 0;
    in_parallel(chosen.size(), threads, [&](std::size_t task) {
      const std::size_t i = chosen.size() - 1 - task;  // the longest are last
      report.experiments[i] = perform(experiment_plans()[chosen[i]], full, keep);
      const std::lock_guard lock(showing);
      progress.show(static_cast<double>(++done) / static_cast<double>(chosen.size()));
    });
    report.pass = std::all_of(report.experiments.begin(), report.experiments.end(),
                              [](const Experiment& run) { return run.pass; });
    return report;
  });
}

FlagGroup solution_flags() {
  return {"Output",
          {{"format", "NAME", "table (default), json, csv, vtk", false},
           {"out", "DIR", "write solution.FORMAT there; default csv", false}}};
}

}  // namespace

Command solve_command() {
  return {"solve",
          "Run the solver and print the solution",
          "",
          {problem_flags(),
           scheme_flags(),
           stepping_flags(),
           {"State",
            {{"v", "LIST", "initial v of a relaxing scalar run; default f(u)"},
             {"snapshots", "LIST", "times at which to write the state to --out"}}},
           solution_flags()},
          {"--values -2,0,0,1 --dx 1 --dt 1/8 --steps 1 --scheme central --beta 1 --precision exact",
           "--problem sod --limiter van-leer --format csv",
           "--problem explosion --snapshots 0,0.1 --format vtk --out out"},
          run_solve};
}

Command exact_command() {
  return {"exact",
          "Print exact cell averages",
          "",
          {problem_flags(),
           {"Law and precision", {scheme_flags().flags.front(), precision_flag(), case_flag()}},
           solution_flags()},
          {"--problem burgers-sine --cells 8 --precision high", "--left 1,-4,0.4 --right 1,4,0.4 --cells 10"},
          run_exact};
}

Command converge_command() {
  return {"converge",
          "Make a convergence table, from a study or from your own errors. A list for --cells, --dt, --steps "
          "or --epsilon is the study",
          "",
          {{"Your own errors",
            {{"errors", "FILE", "a table with a column N or h, and columns of errors"},
             {"floor", "X", "errors at or below X are round-off, and give no order"}}},
           order_flags(),
           problem_flags(),
           scheme_flags(),
           stepping_flags(),
           solver_flags(),
           report_flags()},
          {"--problem burgers-sine --cells 100,200,400,800 --limiter minmod,van-leer --expect-order auto",
           "--errors examples/errors.csv --expect-order 2 --format latex"},
          run_converge};
}

Command reproduce_command() {
  return {"reproduce",
          "Run the papers' experiments and judge them against reference figures",
          "patterns of experiment ids; see list --experiments",
          {{"Runs", {profile_flag(), threads_flag()}}, report_flags()},
          {"'jin-xin.sod-*'", "tang-2.sharpness --out out"},
          run_reproduce};
}

}  // namespace relaxcheck::detail
