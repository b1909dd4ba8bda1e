// A request to stop, which long loops and waits look at.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <optional>
#include <utility>

namespace relaxcheck::detail {

/// Set by the program's signal handler. Nothing sets it in a user's own program.
inline std::atomic<bool> interrupted = false;

struct Interruption : std::exception {
  const char* what() const noexcept override { return "the run was interrupted"; }
};

inline void stop_if_interrupted() {
  if (interrupted) throw Interruption();
}

using Deadline = std::chrono::steady_clock::time_point;

/// Holds the work of this thread to a deadline, or to none, for as long as it lives.
class TimeLimit {
 public:
  explicit TimeLimit(std::optional<Deadline> deadline) : outer_(std::exchange(current, deadline)) {}
  TimeLimit(const TimeLimit&) = delete;
  TimeLimit& operator=(const TimeLimit&) = delete;
  ~TimeLimit() { current = outer_; }

  static bool passed() { return current && std::chrono::steady_clock::now() >= *current; }

 private:
  static inline thread_local std::optional<Deadline> current;
  std::optional<Deadline> outer_;
};

struct OutOfTime : Interruption {
  const char* what() const noexcept override { return "the time ran out"; }
};

/// For a place between two requests or steps, where a solver can be left as it is.
inline void stop_if_late() {
  stop_if_interrupted();
  if (TimeLimit::passed()) throw OutOfTime();
}

}  // namespace relaxcheck::detail
