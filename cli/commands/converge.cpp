// converge: a convergence table, from a study or from a user's errors.
#include "cli/console.hpp"
#include "cli/delivery.hpp"
#include "cli/inputs.hpp"
#include "cli/searching.hpp"
#include "verification/convergence/study.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

constexpr Setting<Exact> error_floor{{"floor", "X", "errors at or below X are round-off, and give no order"},
                                     as_positive};

Convergence convergence_of_file(const Options& options) {
  for (const Declaration& other :
       std::initializer_list<Declaration>{setting::problem, setting::cells, setting::initial, setting::solver,
                                          setting::values, setting::left, setting::dimensions})
    options.refuse_both(setting::errors, other);
  ErrorLevels table = read_error_levels(options.text(setting::errors), options.get(setting::precision));
  if (const std::optional<Exact> floor = options.find(error_floor)) {
    for (Level& level : table.levels.levels)
      level.floors.assign(level.errors.size(), from_exact<High>(*floor));
    table.levels.not_exact = "every error is at or below --floor";
  }
  const auto no_automatic = [](const std::string&) -> double {
    throw InputError("--expect-order auto needs a built-in scheme; give a number");
  };
  return {
      table.parameter,
      "Errors from your file",
      {analyse(table.levels, expectations_of(order_gate_from(options), table.levels.norms, no_automatic))}};
}

Exit run_converge(const Invocation& invocation) {
  Options options = with_initial_file(invocation.options);
  if (options.has(setting::solver)) {  // it has no relaxation speed
    options.erase(setting::speed);
    options.erase(setting::a);
  }
  if (options.has(error_floor) && !options.has(setting::errors))
    throw InputError("--floor goes with --errors; a study knows its own round-off");
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    Report report;
    const std::shared_ptr<OutsideSolver> solver =
        options.has(setting::errors) ? nullptr : start_solver(options);
    if (options.has(setting::errors)) {
      report.convergence = convergence_of_file(options);
    } else {
      Progress progress("converge");
      const auto show = [&](double done) {
        if (done > 0 || solver)
          delivery.begin();  // the built-in solver checks its settings up to its first step
        progress.show(done);
      };
      report.convergence = run_study(study_from(options, solver != nullptr), options.get(setting::precision),
                                     {warn, show}, solver.get());
      report.subject = options.text(setting::problem);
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

}  // namespace

Command converge_command() {
  return {"converge",
          "Make a convergence table, from a study or from your own errors. A list for --cells, --dt, --steps "
          "or --epsilon is the study",
          "",
          {{"Your own errors", {setting::errors, error_floor}},
           order_flags(),
           problem_flags(),
           scheme_flags(),
           stepping_flags(),
           solver_flags(),
           trait_flags(),
           report_flags()},
          {"--problem burgers-sine --cells 100,200,400,800 --limiter minmod,van-leer --expect-order auto",
           "--errors examples/errors.csv --expect-order 2 --format latex"},
          run_converge};
}

}  // namespace relaxcheck::detail
