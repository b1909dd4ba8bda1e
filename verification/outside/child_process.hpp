// A shell command on three pipes, in a process group of its own that does not outlive this process.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>

namespace relaxcheck::detail {

class ChildProcess {
 public:
  enum class Event { output, closed, timeout };

  explicit ChildProcess(const std::string& command);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Queues text for its standard input, and starts the clock.
  void send(const std::string& text, double timeout_seconds);
  /// Feeds it the queued text and collects its stderr, until it has written to its standard output.
  /// Throws Interruption.
  Event wait();
  /// What it has written and the caller has not yet erased.
  std::string& output() { return output_; }
  /// The end of its stderr.
  const std::string& errors() const { return errors_; }
  /// Closes its input, gives it so long to end, and then ends the whole group. Returns "exit status 3" or the
  /// like if it failed, an empty text if it ended well, and none if it did not end by itself.
  std::optional<std::string> stop(double grace_seconds = 0.2);

 private:
  bool read_errors();

  pid_t command_ = -1;
  pid_t watchdog_ = -1;
  int input_ = -1;
  int output_pipe_ = -1;
  int error_pipe_ = -1;
  int lifeline_ = -1;
  std::string unsent_;
  std::size_t sent_ = 0;  // of that text
  std::string output_;
  std::string errors_;
  std::chrono::steady_clock::time_point deadline_;
};

}  // namespace relaxcheck::detail
