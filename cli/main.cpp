#include <csignal>
#include <iostream>

#include "cli/commands/proving.hpp"
#include "cli/options/arguments.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/exclusive_use.hpp"
#include "cli/output/report_folder.hpp"
#include "cli/ranks/ranks.hpp"
#include "reports/writers/report_files.hpp"

namespace relaxcheck::detail {
namespace {

Exit run_command(Invocation& invocation, const std::vector<Command>& commands) {
  const Command& command = *std::ranges::find(commands, invocation.command, &Command::name);
  std::optional<ExclusiveUse> use_of_folder;
  if (const std::filesystem::path out = invocation.options.peek(setting::out);
      !out.empty() && leads(program_communicator())) {
    use_of_folder.emplace(out / ".relaxcheck.lock", "the folder " + out.string());
    clear_drafts_of_output(out);
  }
  std::optional<ReportFolder> folder;
  if (!command.gives_solution) invocation.folder = &folder.emplace(invocation);
  try {
    complete(invocation, command, commands);
    require_same_on_all_ranks(command.name, invocation.arguments, invocation.options);
    if (!command.uses_ranks && !go_on_alone(command.name)) return Exit::passed;
    const Exit status = command.run(invocation);
    warn_of_unread(invocation.options);
    return status;
  } catch (const std::exception&) {
    const auto [cause, status] = current_failure();
    if (folder) folder->fail(cause, status == Exit::bad_input, status != Exit::failed);
    throw;
  }
}

Exit run_program(int argc, const char* const* argv, const Membership& ranks) {
  const std::vector<Command> commands{
      verify_command(),  check_command(),   converge_command(),  manufacture_command(),
      solve_command(),   exact_command(),   threshold_command(), sharpness_command(),
      prove_command(),   analyze_command(), reproduce_command(), list_command(),
      explain_command(), replay_command(),  merge_command(),     report_command()};
  std::optional<Invocation> invocation = parse_arguments(commands, argc, argv);
  if (invocation) ranks.refuse_repeated_work();
  const Exit status = invocation ? run_command(*invocation, commands) : Exit::passed;
  if (!std::cout.flush()) throw InputError("cannot write to the standard output");
  return status;
}

Exit run_guarded(int argc, const char* const* argv) {
  // A write past the limit on a file's size then fails with a message. Unlike SIG_IGN, a handler is not
  // passed on to a solver.
  std::signal(SIGXFSZ, [](int) {});
  const Membership ranks({argv, argv + argc});
  try {
    return ranks.agree_on(run_program(argc, argv, ranks));
  } catch (const std::exception&) {
    const auto [cause, status] = ranks.agree_on_failure();
    inform("error: " + cause);
    return status;
  }
}

}  // namespace
}  // namespace relaxcheck::detail

int main(int argc, char** argv) {
  // HDF5 may load GnuTLS, which has GMP wipe each number that it frees.
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  const int status = static_cast<int>(relaxcheck::detail::run_guarded(argc, argv));
  if (relaxcheck::detail::a_proof_still_runs()) std::_Exit(status);  // the output is flushed
  return status;
}
