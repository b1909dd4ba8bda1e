// exact: exact cell averages.
#include "cli/delivery.hpp"
#include "cli/inputs.hpp"
#include "cli/searching.hpp"
#include "cli/solution_output.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {
namespace {

Exit run_exact(const Invocation& invocation) {
  const Options options = with_initial_file(invocation.options).with({{"allow-vacuum", "true"}});
  SolutionOutput(options).finish(in_precision(
      precision_from(options), [&]<class T>() { return exact_solution_of(make_problem<T>(options)); }));
  return Exit::passed;
}

}  // namespace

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

}  // namespace relaxcheck::detail
