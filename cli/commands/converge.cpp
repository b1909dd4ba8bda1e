// converge: a convergence table, from a study or from a user's files.
#include "cli/checkpoint/checkpoints.hpp"
#include "cli/commands/searching.hpp"
#include "cli/input/initial_files.hpp"
#include "cli/input/user_solutions.hpp"
#include "cli/input/user_tables.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/ranks/ranks.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/limit_system.hpp"
#include "verification/settings/solution_settings.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

const std::vector<Declaration>& outside_sources() {
  static const std::vector<Declaration> sources{setting::errors, setting::functional, setting::solutions,
                                                setting::run, setting::solver};
  return sources;
}

bool is_built_in_study(const Options& options) {
  return std::ranges::none_of(outside_sources(),
                              [&](const Declaration& source) { return options.has(source); });
}

bool is_of_table(const Options& options) {
  return options.has(setting::errors) || options.has(setting::functional);
}

// A flag of one kind of input would do nothing with another.
void refuse_stray_flags(const Invocation& invocation) {
  const Options& options = invocation.options;
  const std::vector<Declaration>& sources = outside_sources();
  for (std::size_t i = 0; i < sources.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) options.refuse_both(sources[j], sources[i]);
  }
  const bool of_table = is_of_table(options);
  const bool of_files = options.has(setting::solutions) || options.has(setting::run);
  const auto require = [&](bool given, const std::vector<Declaration>& flags, const std::string& partners) {
    for (const Declaration& flag : flags) {
      if (!given && options.has(flag)) throw InputError(flag.flag() + " goes with " + partners);
    }
  };
  require(of_table, table_flags(), "--errors or --functional");
  require(is_built_in_study(options), checkpoint_flags().flags, "a study of the built-in solver");
  require(of_files, solution_file_flags(), "--solutions or --run");
  require(of_table || of_files, {setting::floor, setting::columns},
          "--errors, --functional, --solutions or --run");
  require(!of_table && !options.has(setting::solutions) && is_over_epsilon(options),
          {setting::stiff_order, setting::uniform_order},
          "a list of --epsilon, beside a list of --steps or --cells");
  for (const Declaration& other : std::initializer_list<Declaration>{
           setting::problem, setting::cells, setting::initial, setting::values, setting::left, setting::exact,
           setting::manufactured, setting::form}) {
    options.refuse_both(setting::errors, other);
    options.refuse_both(setting::functional, other);
  }
  if (!invocation.arguments.empty() && !options.has(setting::solutions))
    throw InputError("converge takes no argument " + in_quotes(invocation.arguments.front()) +
                     "; a list is written with commas and no spaces");
}

// What describes the built-in solver must not shape a study of another one. It stays unread, and is reported.
Options without_built_in_settings(Options options) {
  const bool of_solver = options.has(setting::solver);
  if (of_solver && (is_over_epsilon(options) || has_stiff_source(options)))
    options.set(setting::relaxing, "true");
  const bool relaxing = of_solver && options.get(setting::relaxing);
  const auto has_place = [&](const char* place) {
    return options.peek(setting::run).find(place) != std::string::npos;
  };
  for (const Declaration& flag : std::initializer_list<Declaration>{
           setting::scheme, setting::limiter, setting::numerical_flux, setting::time, setting::alpha,
           setting::tang_gamma, setting::beta, setting::speed_y, setting::b, setting::speed_z,
           setting::threads, setting::cfl_on})
    options.erase(flag);
  for (const Declaration& flag : std::initializer_list<Declaration>{setting::speed, setting::a, setting::v}) {
    if (!relaxing || options.has(setting::source)) options.erase(flag);
  }
  if (!relaxing && !has_stiff_source(options) && !has_place("{epsilon}") &&
      !(options.has(setting::run) && is_over_epsilon(options)))
    options.erase(setting::epsilon);
  if (has_place("{steps}") || (options.has(setting::run) && !options.has(setting::cells))) return options;
  if (of_solver) return options;
  // Together, a number of steps and their size replace the problem's end.
  if (options.has(setting::steps) && (options.has(setting::dt) || options.has(setting::cfl))) return options;
  for (const Declaration& flag :
       std::initializer_list<Declaration>{setting::steps, setting::dt, setting::cfl})
    options.erase(flag);
  return options;
}

Convergence convergence_of_study(const Options& options, OutsideSolver* solver, Delivery& delivery) {
  StudySpec study = study_from(options, solver != nullptr);
  study.finest.grid.communicator = program_communicator();
  if (const std::string limit = limit_text(study.finest.law); !limit.empty()) inform(limit);
  if (solver != nullptr)
    study.series.front().label = options.find(setting::solver_name).value_or("the outside solver");
  Checkpoints checkpoints(options);
  Progress progress("converge");
  const auto show = [&](double done) {
    if (done > 0 || solver != nullptr)
      delivery.begin();  // the built-in solver checks its settings up to its first step
    progress.show(done);
  };
  return run_study(study, options.get(setting::precision), {warn, show, checkpoints.store()}, solver);
}

Exit run_converge(const Invocation& invocation) {
  refuse_stray_flags(invocation);
  const bool built_in = is_built_in_study(invocation.options);
  if (!built_in && !go_on_alone("a study of your own solver or files")) return Exit::passed;
  Options options =
      is_of_table(invocation.options) ? invocation.options : with_initial_file(invocation.options);
  require_same_on_all_ranks(invocation.command, {}, options);
  if (built_in && program_communicator() != nullptr) {
    GridSpec finest = study_from(options, false).finest.grid;
    if (!share_among_ranks(finest)) return Exit::passed;
  }
  options.refuse_both(setting::solver, setting::positivity);
  options.refuse_both(setting::solver, setting::numerical_flux);
  if (!built_in) options = without_built_in_settings(options);
  Delivery delivery(invocation);
  return delivery.deliver_new([&] {
    const std::shared_ptr<OutsideSolver> solver = start_solver(options);
    Report report{.subject = options.text(setting::problem)};
    report.convergence = options.has(setting::errors)       ? convergence_of_errors(options)
                         : options.has(setting::functional) ? convergence_of_functional(options)
                         : options.has(setting::solutions)
                             ? convergence_of_solutions(options, invocation.arguments)
                         : options.has(setting::run) ? convergence_of_runs(options, [&] { delivery.begin(); })
                                                     : convergence_of_study(options, solver.get(), delivery);
    settle(report);
    finish_solver(solver, report);
    if (!report.convergence->figures.empty() && !options.has(setting::out) && !options.has(setting::format))
      inform("--out DIR draws the solution over the exact one");
    return report;
  });
}

}  // namespace

Command converge_command() {
  FlagGroup tables{"Your own table", table_flags()};
  tables.flags.insert(
      tables.flags.begin(),
      {setting::errors, setting::functional, setting::columns, setting::floor,
       setting::dimensions.reworded(
           "N", "1, 2 or 3: of a solver or of files; in a table, the axes that a count of cells covers")});
  FlagGroup files{"Your own solutions", solution_file_flags()};
  files.flags.insert(files.flags.begin(), {setting::solutions, setting::run});
  FlagGroup traits = trait_flags();
  std::erase_if(traits.flags,
                [](const Declaration& flag) { return flag.flag() == setting::dimensions.flag(); });
  return {"converge",
          "Measure an order: from a list of --cells, --dt, --steps or --epsilon, or from your own files",
          "more files for --solutions",
          {tables,
           files,
           order_flags(),
           problem_flags(),
           manufactured_flags(),
           scheme_flags(),
           stepping_flags(),
           {"State", {setting::v}},
           checkpoint_flags(),
           solver_flags(),
           traits,
           report_flags(),
           paper_flags()},
          {"--problem burgers-sine --cells 100,200,400,800 --limiter minmod,van-leer --expect-order auto",
           std::string(
               "--problem burgers-sine --cells 32 --limiter none --time ars443 --steps 64,128,256 --epsilon "
               "1,1e-2,1e-3,1e-8"),
           "--law euler --source '0; -rho; -rho*u' --manufactured --cells 100,200,400 --limiter van-leer",
           "--errors examples/errors.csv --expect-order 2 --format latex",
           "--functional examples/drag.csv --dimensions 2",
           "--problem sod --solutions out-100.csv,out-200.csv,out-400.csv",
           "--problem sod --cells 100,200,400 --run './code --n {cells} -o {out}'"},
          run_converge,
          true};
}

}  // namespace relaxcheck::detail
