#include <iostream>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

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
    if (invocation && command.name == invocation->command) status = command.run(*invocation);
  }
  if (!std::cout.flush()) throw InputError("cannot write to the standard output");
  return status;
}

Exit fail(const std::string& message, Exit status) {
  inform("error: " + message);
  return status;
}

Exit run_guarded(int argc, const char* const* argv) {
  try {
    return run_program(argc, argv);
  } catch (const std::invalid_argument& error) {
    return fail(error.what(), Exit::bad_input);
  } catch (const std::overflow_error&) {
    return fail("a formula or a state divides by zero, which has no value in exact fractions",
                Exit::bad_input);
  } catch (const std::bad_alloc&) {
    return fail("the memory ran out; use fewer cells or cases", Exit::broke_down);
  } catch (const std::exception& error) {
    return fail(error.what(), Exit::broke_down);
  }
}

}  // namespace
}  // namespace relaxcheck::detail

int main(int argc, char** argv) { return static_cast<int>(relaxcheck::detail::run_guarded(argc, argv)); }
