// A run as a checkpoint holds it, and taking it up again.
#pragma once

#include <map>

#include "solver/detail/stepping/time_loop.hpp"
#include "verification/problems/problem_spec.hpp"

namespace relaxcheck::detail {

using NamedTexts = std::map<std::string, std::string>;

/// What a run must share with a checkpoint, and the part of it that this rank holds.
struct RunIdentity {
  NamedTexts settings;
  Slab slab;
  Range own_cells{};
  std::size_t cells = 0;
  std::size_t columns = 0;
  bool in_double = true;
};

struct Checkpoint {
  NamedTexts place;
  /// This rank's values of each component of u, and then of v, as wire.hpp writes them.
  std::vector<std::string> columns;
};

/// All ranks make each call together.
class CheckpointStore {
 public:
  /// Begins the command's next run. Returns the checkpoint that it is to go on from, if any.
  virtual std::optional<Checkpoint> open(const RunIdentity& run) = 0;
  /// That checkpoint does not fit the run. Throws InputError.
  [[noreturn]] virtual void refuse(const std::string& cause) const = 0;
  /// It fits, and the run had taken these snapshots.
  virtual void resumed(std::size_t steps, double time, const std::vector<Exact>& snapshots) = 0;
  virtual bool due(std::size_t steps, bool at_the_end) = 0;
  virtual void save(const Checkpoint& checkpoint) = 0;

 protected:
  ~CheckpointStore() = default;
};

template <class T>
Checkpoint checkpoint_of(const Run<T>& run, const SpeedChoice<T>& speeds, const Schedule& schedule,
                         const Bookmark<T>& place);

/// Moves a run that is at its start to the store's checkpoint, if there is one. A run that had ended may be
/// given a later end.
template <class T>
Bookmark<T> resume(CheckpointStore& store, const ProblemSpec& spec, const Schedule& schedule, Run<T>& run,
                   SpeedChoice<T>& speeds);

}  // namespace relaxcheck::detail
