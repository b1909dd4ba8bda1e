// How long a user's program is waited for.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>

#include "verification/outside/request.hpp"

namespace relaxcheck::detail {

class Patience {
 public:
  explicit Patience(double timeout_seconds) : timeout_(timeout_seconds) {}

  double timeout() const { return timeout_; }

  /// Returns `ask(seconds)`. Shrinking a hang meets it many times, so an impatient request is given only a
  /// few times as long as the slowest answer has taken. A long one has more than one time limit only as far
  /// as the program's best pace calls for that.
  template <class Ask>
  auto timed(const Request<double>& request, const Ask& ask) {
    const auto cell_steps = static_cast<double>(request.shape.count() * request.steps);
    const double limit = std::clamp(8 * best_pace_ * cell_steps, timeout_, timeout_ * request.parts);
    const auto start = std::chrono::steady_clock::now();
    auto answer = ask(request.impatient ? std::min(limit, 0.1 + 3 * slowest_) : limit);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    if (taken.count() > slowest_) slowest_ = taken.count();
    if (taken.count() < best_pace_ * cell_steps) best_pace_ = taken.count() / cell_steps;
    return answer;
  }

 private:
  double timeout_;
  std::atomic<double> slowest_ = 0;
  std::atomic<double> best_pace_ = timeout_;  // in seconds for each cell-step
};

}  // namespace relaxcheck::detail
