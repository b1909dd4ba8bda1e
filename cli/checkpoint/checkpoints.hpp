// --checkpoint and --restart: which file each run of a command has, and when it is written.
#pragma once

#include <chrono>
#include <filesystem>

#include "cli/options/flags.hpp"
#include "cli/output/exclusive_use.hpp"
#include "verification/checkpoint.hpp"

namespace relaxcheck::detail {

class Checkpoints final : public CheckpointStore {
 public:
  using OnResuming = std::function<void(const std::vector<Exact>& snapshots)>;

  /// Refuses at once a file that cannot be written, is no checkpoint or is in use, or one to restart from
  /// that is missing.
  explicit Checkpoints(const Options& options, OnResuming on_resuming = {});
  /// Null if the options ask for none.
  CheckpointStore* store() { return to_.empty() && from_.empty() ? nullptr : this; }

  std::optional<Checkpoint> open(const RunIdentity& run) override;
  [[noreturn]] void refuse(const std::string& cause) const override;
  void resumed(std::size_t steps, double time, const std::vector<Exact>& snapshots) override;
  bool due(std::size_t steps, bool at_the_end) override;
  void save(const Checkpoint& checkpoint) override;

 private:
  void set_older_files_aside() const;

  std::filesystem::path to_;
  std::filesystem::path from_;
  std::optional<std::size_t> every_;
  OnResuming on_resuming_;
  std::optional<ExclusiveUse> use_of_files_;
  NamedTexts flags_;
  std::size_t runs_ = 0;
  RunIdentity run_;
  /// Whether the file that is written to is this run's already.
  bool owns_file_ = false;
  std::chrono::steady_clock::time_point next_;
};

FlagGroup checkpoint_flags();

}  // namespace relaxcheck::detail
