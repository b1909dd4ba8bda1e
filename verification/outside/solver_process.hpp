// One running copy of a user's program, which answers a request with numbers.
#pragma once

#include <vector>

#include "verification/outside/child_process.hpp"
#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

/// What a finding says of the stderr of a program that has stopped; empty if that has no words.
std::string last_words(const std::string& errors);

class SolverProcess {
 public:
  SolverProcess(const std::string& command, double timeout_seconds)
      : command_(command), timeout_seconds_(timeout_seconds), child_(command) {}

  /// Throws Breakdown, with the request and the program's stderr, if `count` numbers do not come in time. The
  /// program has then been ended. If the request `may_stop`, that is a SolverStopped, unless it printed too
  /// much. It may also be a CaseDeclined, and the program then goes on.
  /// `words`, unless null, gets the numbers as they were printed.
  Columns<double> exchange(const Request<double>& request, Protocol protocol, double seconds,
                           std::vector<std::string>* words);

  /// Closes its input and waits for it to end. Throws Breakdown if it ends with a status other than 0.
  /// Returns false if it had to be killed.
  bool finish();

 private:
  [[noreturn]] void fail(const std::string& cause);
  std::string stderr_text() const;
  void wait_for_output(const std::string& progress);
  std::string read_reason();

  std::string command_;
  double timeout_seconds_;
  ChildProcess child_;
  std::string request_;
  double seconds_ = 0;  // that the request in hand was given
  bool may_stop_ = false;
};

}  // namespace relaxcheck::detail
