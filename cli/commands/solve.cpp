// solve: a run of the solver.
#include "cli/checkpoint/checkpoints.hpp"
#include "cli/commands/searching.hpp"
#include "cli/input/initial_files.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/solution_output.hpp"
#include "cli/ranks/ranks.hpp"
#include "verification/limit_system.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {
namespace {

Exit run_solve(const Invocation& invocation) {
  const Options options = with_initial_file(invocation.options);
  require_same_on_all_ranks(invocation.command, {}, options);
  ProblemSpec spec = problem_from(options);
  SolutionOutput output(options, spec.grid.shape.dimensions);
  const bool draws_the_last = output.is_picture() || options.has(setting::out);
  if (draws_the_last && spec.law.dimensions == 1) options.use(setting::exact);
  if (!share_among_ranks(spec.grid)) return Exit::passed;
  std::ranges::for_each(remarks_on_solution(spec), warn);
  if (const std::string limit = limit_text(spec.law); !limit.empty()) inform(limit);
  Checkpoints checkpoints(options, [&](const std::vector<Exact>& times) { output.continue_series(times); });
  const auto drawn = [&](Solution solution, bool is_picture) {
    if (is_picture) add_exact_fields(solution, spec);
    return solution;
  };
  try {
    Solution last = in_precision(options.get(setting::precision), [&]<class T>() {
      warn_of_unread(invocation.options);
      Progress progress("solve");
      const Listener listener{warn, [&](double done) { progress.show(done); }, checkpoints.store()};
      return solution_of(run_problem<T>(make_problem<T>(spec), listener, standard_kernels<T>(),
                                        [&](const Run<T>& run) {
                                          output.snapshot(drawn(solution_of(run, output.lists_centres()),
                                                                output.is_picture()));
                                        }),
                         output.lists_centres());
    });
    output.start_series();
    output.finish(drawn(std::move(last), draws_the_last));
  } catch (const Breakdown& breakdown) {
    output.start_series();
    output.fail(breakdown.what());
    throw;
  }
  return Exit::passed;
}

}  // namespace

Command solve_command() {
  return {"solve",
          "Run the solver and print the solution",
          "",
          {problem_flags(),
           manufactured_flags(),
           scheme_flags(),
           stepping_flags(),
           {"State", {setting::v, setting::snapshots}},
           checkpoint_flags(),
           solution_flags()},
          {"--values -2,0,0,1 --dx 1 --dt 1/8 --steps 1 --scheme central --beta 1 --precision exact",
           "--problem sod --limiter van-leer --format csv",
           "--problem explosion --snapshots 0,0.1 --format vtk --out out"},
          run_solve,
          true,
          true};
}

}  // namespace relaxcheck::detail
