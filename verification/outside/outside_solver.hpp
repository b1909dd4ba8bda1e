// A user's program that answers requests: one or more copies of it, on any protocol.
#pragma once

#include <mutex>

#include "verification/outside/solver_process.hpp"
#include "verification/outside/user_program.hpp"

namespace relaxcheck::detail {

class OutsideSolver final : public UserProgram {
 public:
  /// Starts the command.
  OutsideSolver(std::string command, double timeout_seconds, std::optional<std::size_t> digits);

  void calibrate(const SolverTask& task) override;
  /// Each thread that asks at the same time has its own copy.
  Columns<double> advance(const Request<double>& request) override;
  /// Closes the input of each copy and waits for it to end with the status 0. Returns a remark if one had to
  /// be killed.
  std::optional<std::string> finish() override;

 private:
  std::unique_ptr<SolverProcess> take_copy();
  /// `words`, unless null, gets those of the last answer.
  Columns<double> ask(const Request<double>& request, std::vector<std::string>* words);
  Columns<double> ask_first(const Request<double>& sample, std::vector<std::string>& words);
  void keep_copy(std::unique_ptr<SolverProcess> copy);

  std::string command_;
  std::mutex guard_;  // of the next two
  std::vector<std::unique_ptr<SolverProcess>> idle_;
  std::string failure_;
};

}  // namespace relaxcheck::detail
