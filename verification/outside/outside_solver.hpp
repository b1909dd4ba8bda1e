// A user's program as a scheme. For each step it reads the line "n dx dt u_1 ... u_n" and writes n values.
#pragma once

#include "verification/outside/child_process.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

class OutsideSolver {
 public:
  /// Starts the command. Without `digits`, `calibrate` measures them.
  OutsideSolver(const std::string& command, double timeout_seconds, std::optional<std::size_t> digits);

  /// Asks twice for a short step on data within the range, whose waves are no faster than `speed`: to see how
  /// many digits it prints on data of that size, and whether it gives the same answer again.
  void calibrate(const Exact& low, const Exact& high, const Exact& speed);

  /// Throws Breakdown, with the input and the program's stderr, if no proper answer comes in time.
  /// NaN and infinity are passed on, for the checks to fail.
  std::vector<double> step(const std::vector<double>& u, double dx, double dt);

  /// Closes its input and waits for it to end. Throws Breakdown if it ends with a status other than 0.
  /// Returns a remark if it had to be killed.
  std::optional<std::string> finish();

  const Printing& printing() const { return printing_; }
  std::string resolution_note() const;
  /// Why its answers can show a fault but cannot show that it has none; empty if they can.
  std::string doubt() const;

 private:
  std::vector<std::string> exchange(const std::vector<double>& u, double dx, double dt);
  [[noreturn]] void fail(const std::string& cause);
  std::string stderr_text() const;
  void measure_digits(const std::vector<std::string>& words);

  std::string command_;
  double timeout_seconds_;
  ChildProcess child_;
  std::string request_;
  std::string failure_;
  std::optional<std::size_t> digits_;
  std::string digits_source_ = remedy::digits_as_given;
  Printing printing_;
  bool repeats_itself_ = true;
};

}  // namespace relaxcheck::detail
