#include <iostream>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/limb_pool.hpp"
#include "cli/ranks/ranks.hpp"

namespace relaxcheck::detail {
namespace {

Exit run_program(int argc, const char* const* argv) {
  const std::vector<Command> commands{
      verify_command(),    check_command(),     converge_command(), solve_command(),     exact_command(),
      threshold_command(), sharpness_command(), prove_command(),    reproduce_command(), list_command(),
      explain_command(),   replay_command(),    merge_command(),    report_command()};
  const std::optional<Invocation> invocation = parse_arguments(commands, argc, argv);
  Exit status = Exit::passed;
  for (const Command& command : commands) {
    if (!invocation || command.name != invocation->command) continue;
    require_same_on_all_ranks(command.name, invocation->arguments, invocation->options);
    if (command.uses_ranks || go_on_alone(command.name)) status = command.run(*invocation);
  }
  if (!std::cout.flush()) throw InputError("cannot write to the standard output");
  return status;
}

Exit run_guarded(int argc, const char* const* argv) {
  pool_limbs();
  const Membership ranks({argv, argv + argc});
  try {
    return ranks.agree_on(run_program(argc, argv));
  } catch (const std::exception&) {
    const auto [cause, status] = ranks.agree_on_failure();
    inform("error: " + cause);
    return status;
  }
}

}  // namespace
}  // namespace relaxcheck::detail

int main(int argc, char** argv) { return static_cast<int>(relaxcheck::detail::run_guarded(argc, argv)); }
