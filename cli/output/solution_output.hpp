// Where a solution goes: the standard output, or files in a folder.
#pragma once

#include <filesystem>

#include "cli/output/delivery.hpp"
#include "reports/records/solution.hpp"

namespace relaxcheck::detail {

/// Returns the file's path.
std::filesystem::path save_solution(const std::filesystem::path& stem, const Solution& solution,
                                    const std::string& format, const Communicator* communicator = nullptr);

class SolutionOutput {
 public:
  SolutionOutput(const Options& options, std::size_t dimensions);

  bool is_picture() const { return format_ == "svg" || format_ == "html"; }
  bool lists_centres() const { return !is_picture() && !format_.starts_with("vtk"); }
  /// For a run that goes on from a checkpoint, and had taken snapshots at these times.
  void continue_series(const std::vector<Exact>& times);
  /// Moves the snapshots that an earlier run left in this format to a subfolder that has none, at most once.
  void start_series();
  void snapshot(Solution solution);
  /// An earlier run's solution is kept, but under a name that cannot be taken for this run's.
  void fail(const std::string& cause) const;
  void finish(Solution solution) const;

 private:
  std::filesystem::path series_file() const;
  std::filesystem::path snapshot_stem(std::size_t index) const;
  void choose_slice(Solution& solution) const;

  std::filesystem::path folder_;
  std::string format_;
  std::size_t slice_axis_ = 2;
  std::optional<double> slice_position_;
  bool series_started_ = false;
  std::size_t snapshots_taken_ = 0;
  std::vector<std::pair<std::string, double>> snapshots_;
};

FlagGroup solution_flags();

}  // namespace relaxcheck::detail
