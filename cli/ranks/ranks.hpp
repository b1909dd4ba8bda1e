// The program's place among MPI ranks.
#pragma once

#include <span>

#include "cli/commands/command.hpp"
#include "cli/ranks/launch.hpp"
#include "solver/detail/grid/grid_spec.hpp"

namespace relaxcheck::detail {

/// Joins the other ranks for as long as it lives, if a launcher has started several. Only the first rank
/// prints.
class Membership {
 public:
  explicit Membership(std::span<const char* const> arguments);
  Membership(const Membership&) = delete;
  Membership& operator=(const Membership&) = delete;
  ~Membership();

  /// Throws InputError if a launcher has started several tasks that cannot reach each other.
  void refuse_repeated_work() const;
  /// The worst status of any rank. Throws the failure of one that has failed.
  Exit agree_on(Exit own) const;
  /// In place of that, with an exception in hand: the message and the status that all ranks end with.
  std::pair<std::string, Exit> agree_on_failure() const;

 private:
  std::unique_ptr<LaunchedCommunicator> communicator_;
  /// Why they cannot; empty if they can.
  std::string obstacle_;
};

/// Null for a process that works alone.
const Communicator* program_communicator();

/// For work that cannot be shared. The first rank goes on alone, and says so; for the others the result is
/// false.
bool go_on_alone(const std::string& work);

/// Has a uniform grid split among the ranks, and leaves any other to the first. Returns whether this rank
/// takes part.
bool share_among_ranks(GridSpec& grid);

/// Throws InputError if the ranks differ in their command, or in the files that it has read.
void require_same_on_all_ranks(const std::string& command, const std::vector<std::string>& arguments,
                               const Options& options);

}  // namespace relaxcheck::detail
