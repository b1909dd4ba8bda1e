// Where a solution goes: the standard output, or files in a folder.
#pragma once

#include <filesystem>

#include "cli/delivery.hpp"
#include "reports/records/solution.hpp"

namespace relaxcheck::detail {

/// Returns the file's path.
std::filesystem::path save_solution(const std::filesystem::path& stem, const Solution& solution,
                                    const std::string& format);

class SolutionOutput {
 public:
  explicit SolutionOutput(const Options& options);

  void snapshot(const Solution& solution);
  /// An earlier run's solution is kept, but under a name that cannot be taken for this run's.
  void fail(const std::string& cause) const;
  void finish(const Solution& solution) const;

 private:
  std::filesystem::path folder_;
  std::string format_;
  std::size_t snapshots_ = 0;
};

FlagGroup solution_flags();

}  // namespace relaxcheck::detail
