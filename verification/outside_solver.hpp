// A user's program as a scheme. For each step it reads the line "n dx dt u_1 ... u_n" and writes n values.
#pragma once

#include "solver/detail/numbers.hpp"
#include "verification/child_process.hpp"

namespace relaxcheck::detail {

class OutsideSolver {
 public:
  /// Starts the command, and asks it for a few steps to see how many digits it prints.
  OutsideSolver(const std::string& command, double timeout_seconds, std::optional<std::size_t> digits);

  /// Throws Breakdown, with the input and the program's stderr, if no proper answer comes in time.
  /// NaN and infinity are passed on, for the checks to fail.
  std::vector<double> step(const std::vector<double>& u, double dx, double dt);

  /// The significant digits that its answers are taken to have.
  std::size_t digits() const { return digits_; }
  /// A unit in the last of those digits, for a number between 1 and 10.
  Exact resolution() const { return power_of(10, 1 - static_cast<long>(digits_)); }
  std::string resolution_note() const;

 private:
  std::vector<std::string> exchange(const std::vector<double>& u, double dx, double dt);
  [[noreturn]] void fail(const std::string& cause);
  void measure_digits();

  std::string command_;
  double timeout_seconds_;
  ChildProcess child_;
  std::string request_;
  std::string failure_;
  std::size_t digits_ = 0;
  std::string digits_source_ = "as --digits says";
};

}  // namespace relaxcheck::detail
