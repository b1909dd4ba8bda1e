// A command of the program. A new one is a file in commands/, declared here and listed in main.cpp.
#pragma once

#include <functional>
#include <set>

#include "cli/options/flags.hpp"

namespace relaxcheck::detail {

enum class Exit { passed = 0, failed = 1, bad_input = 2, broke_down = 3 };

class ReportFolder;

struct Invocation {
  std::string command;
  std::vector<std::string> arguments;
  Options options;
  /// The names of those of its flags that take no value.
  std::set<std::string> switches;
  /// What is wrong with the words that were typed; empty if nothing is.
  std::string fault;
  /// Of a command that gives a report.
  ReportFolder* folder = nullptr;
};

struct Command {
  std::string name;
  std::string summary;
  /// What its plain arguments are, for the help; empty if it takes none.
  std::string arguments;
  std::vector<FlagGroup> groups;
  std::vector<std::string> examples;
  std::function<Exit(const Invocation&)> run;
  /// Whether every MPI rank runs it, and not the first alone.
  bool uses_ranks = false;
  /// Whether its --out is for a solution, and not a report.
  bool gives_solution = false;
};

Command verify_command();
Command sharpness_command();
Command merge_command();
Command check_command();
Command threshold_command();
Command replay_command();
Command prove_command();
Command analyze_command();
Command solve_command();
Command exact_command();
Command converge_command();
Command manufacture_command();
Command reproduce_command();
Command list_command();
Command explain_command();
Command report_command();

}  // namespace relaxcheck::detail
