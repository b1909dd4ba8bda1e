// One running copy of a user's program, which answers a line with numbers.
#pragma once

#include <vector>

#include "verification/outside/child_process.hpp"

namespace relaxcheck::detail {

class SolverProcess {
 public:
  SolverProcess(const std::string& command, double timeout_seconds)
      : command_(command), timeout_seconds_(timeout_seconds), child_(command) {}

  /// Throws Breakdown, with the request and the program's stderr, if `count` numbers do not come in time. The
  /// program has then been ended. For an `extreme` request that it ends on or answers with words, the
  /// Breakdown is a SolverStopped.
  std::vector<std::string> exchange(std::string request, std::size_t count, bool extreme);

  /// Closes its input and waits for it to end. Throws Breakdown if it ends with a status other than 0.
  /// Returns false if it had to be killed.
  bool finish();

 private:
  [[noreturn]] void fail(const std::string& cause, bool excused = false);
  std::string stderr_text() const;

  std::string command_;
  double timeout_seconds_;
  ChildProcess child_;
  std::string request_;
};

}  // namespace relaxcheck::detail
