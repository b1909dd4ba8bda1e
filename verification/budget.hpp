// What a run may take, in time or in work.
#pragma once

#include <chrono>
#include <optional>
#include <utility>

#include "verification/interruption.hpp"

namespace relaxcheck::detail {

using Deadline = std::chrono::steady_clock::time_point;

struct Budget {
  std::optional<Deadline> deadline;
  /// In cell-steps.
  std::optional<double> work;

  bool is_set() const { return deadline || work; }
  Budget after(double spent) const { return {deadline, work ? std::optional(*work - spent) : std::nullopt}; }
  /// One of so many equal parts of what is left.
  Budget share(std::size_t parts) const {
    const Deadline now = std::chrono::steady_clock::now();
    return {deadline ? std::optional(now + (*deadline - now) / static_cast<long>(parts)) : std::nullopt,
            work ? std::optional(*work / static_cast<double>(parts)) : std::nullopt};
  }
};

struct OutOfBudget : Interruption {
  const char* what() const noexcept override { return "the budget ran out"; }
};

/// Holds this thread to a budget, or to none, for as long as it lives.
class BudgetScope {
 public:
  explicit BudgetScope(const Budget& budget) : budget_(budget), outer_(std::exchange(current, this)) {}
  BudgetScope(const BudgetScope&) = delete;
  BudgetScope& operator=(const BudgetScope&) = delete;
  ~BudgetScope() { current = outer_; }

  double spent() const { return spent_; }

  static bool has_deadline() { return current != nullptr && current->budget_.deadline; }
  static bool ran_out() {
    if (current == nullptr) return false;
    const std::optional<Deadline>& deadline = current->budget_.deadline;
    return current->overdrawn_ || (deadline && std::chrono::steady_clock::now() >= *deadline);
  }

  /// For a place before a request or a step, where a solver can be left as it is. Throws OutOfBudget, or
  /// Interruption.
  static void spend(std::size_t cell_steps) {
    stop_if_interrupted();
    if (current == nullptr) return;
    const double total = current->spent_ + static_cast<double>(cell_steps);
    current->overdrawn_ = current->overdrawn_ || total > current->budget_.work.value_or(total);
    if (ran_out()) throw OutOfBudget();
    current->spent_ = total;
  }

 private:
  static inline thread_local BudgetScope* current = nullptr;
  Budget budget_;
  BudgetScope* outer_;
  double spent_ = 0;
  bool overdrawn_ = false;
};

}  // namespace relaxcheck::detail
