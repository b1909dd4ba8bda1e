// solve: a run of the solver.
#include "cli/console.hpp"
#include "cli/delivery.hpp"
#include "cli/inputs.hpp"
#include "cli/searching.hpp"
#include "cli/solution_output.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {
namespace {

Exit run_solve(const Invocation& invocation) {
  const Options options = with_initial_file(invocation.options);
  SolutionOutput output(options);
  try {
    output.finish(in_precision(options.get(setting::precision), [&]<class T>() {
      Progress progress("solve");
      const Listener listener{warn, [&](double done) { progress.show(done); }};
      return solution_of(run_problem<T>(make_problem<T>(problem_from(options)), listener,
                                        standard_kernels<T>(),
                                        [&](const Run<T>& run) { output.snapshot(solution_of(run)); }));
    }));
  } catch (const Breakdown& breakdown) {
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
           scheme_flags(),
           stepping_flags(),
           {"State", {setting::v, setting::snapshots}},
           solution_flags()},
          {"--values -2,0,0,1 --dx 1 --dt 1/8 --steps 1 --scheme central --beta 1 --precision exact",
           "--problem sod --limiter van-leer --format csv",
           "--problem explosion --snapshots 0,0.1 --format vtk --out out"},
          run_solve};
}

}  // namespace relaxcheck::detail
