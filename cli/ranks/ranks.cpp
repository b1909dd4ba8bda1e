#include "cli/ranks/ranks.hpp"

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/ranks/shared_output.hpp"
#include "properties/provenance.hpp"

#include "solver/detail/machine/allowance.hpp"

namespace relaxcheck::detail {

namespace {

const Communicator* current_communicator = nullptr;

std::string variable_text(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? "" : text;
}

// As Open MPI's mpirun, MPICH's mpiexec and Slurm's srun tell it. Empty if none does.
std::string launched_tasks() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (!variable_text(name).empty()) return variable_text(name);
  }
  return variable_text("SLURM_STEP_ID").empty() &&
                 variable_text("SLURM_PROCID").find_first_not_of('0') == std::string::npos
             ? ""
             : variable_text("SLURM_NTASKS");
}

bool has_process_manager() {
  return std::ranges::any_of(std::array{"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMI_RANK", "PMIX_RANK"},
                             [](const char* name) { return !variable_text(name).empty(); });
}

}  // namespace

Membership::Membership(std::span<const char* const> arguments) {
  const bool sharded = std::ranges::any_of(
      arguments, [](std::string_view word) { return word.substr(0, word.find('=')) == "--shard"; });
  const std::string tasks = launched_tasks();
  if (sharded || variable_text("RELAXCHECK_MPI") == "off" || tasks == "1" ||
      (tasks.empty() && !has_process_manager()))
    return;
  if (!has_process_manager()) {
    obstacle_ = "srun has started them without MPI; use mpirun, or srun --mpi=pmix, or srun -n 1";
    return;
  }
  communicator_ = join_launched_ranks();
  if (!communicator_) {
    obstacle_ = "this build has no MPI; build with scripts/build -DRELAXCHECK_WITH_MPI=ON";
    return;
  }
  setenv("RELAXCHECK_MPI", "off", 1);  // for a relaxcheck that a user's program starts
  if (communicator_->size == 1) {
    if (!tasks.empty())
      obstacle_ = "the launcher is not of the MPI that this build has; use that MPI's own mpirun";
    return;
  }
  current_communicator = communicator_.get();
  share_processors(communicator_->size_here, communicator_->processors_here());
  if (leads(current_communicator)) return;
  static ByteCounter nowhere;
  std::cout.rdbuf(&nowhere);
  keep_quiet();
}

Membership::~Membership() { current_communicator = nullptr; }

void Membership::refuse_repeated_work() const {
  if (!obstacle_.empty())
    throw InputError("each of several tasks would do all the work, since " + obstacle_ +
                     ". Set RELAXCHECK_MPI=off if they are meant to work apart");
}

Exit Membership::agree_on(Exit own) const {
  return static_cast<Exit>(static_cast<int>(largest_among(communicator_.get(), static_cast<int>(own))));
}

std::pair<std::string, Exit> Membership::agree_on_failure() const {
  std::pair<std::string, Exit> own = current_failure();
  if (!communicator_ || communicator_->size == 1) return own;
  const Failure agreed = communicator_->fail({own.first, own.second == Exit::bad_input});
  return {agreed.cause, agreed.is_bad_input ? Exit::bad_input : Exit::broke_down};
}

const Communicator* program_communicator() { return current_communicator; }

bool go_on_alone(const std::string& work) {
  if (current_communicator == nullptr) return true;
  warn(work + " is not shared among ranks, so the first of the " +
       std::to_string(current_communicator->size) + " does it alone");
  return leads(std::exchange(current_communicator, nullptr));
}

bool share_among_ranks(GridSpec& grid) {
  if (!grid.uniform()) return go_on_alone("a curved or uneven grid");
  grid.communicator = current_communicator;
  const Slab slab{current_communicator, grid.shape.cells[grid.shape.dimensions - 1]};
  if (current_communicator != nullptr && slab.planes >= fewest_cells &&
      slab.count() < current_communicator->size) {
    warn("the last axis has " + std::to_string(slab.planes) + " cells, which is work for " +
         std::to_string(slab.count()) + " of the " + std::to_string(current_communicator->size) +
         " ranks; take fewer ranks, with more --threads");
  }
  return true;
}

void require_same_on_all_ranks(const std::string& command, const std::vector<std::string>& arguments,
                               const Options& options) {
  if (current_communicator == nullptr) return;
  std::string words = provenance_of("").version + '\0' + command;
  for (const std::string& argument : arguments) words += '\0' + argument;
  for (const auto& [name, value] : options.values()) {
    if (name != setting::threads.name) words += '\0' + name + '=' + value;
  }
  const std::string digest = std::to_string(std::hash<std::string>{}(words));
  if (current_communicator->broadcast(digest, 0) != digest)
    throw InputError(
        "the ranks differ in their command, their version or the files that they read; set "
        "RELAXCHECK_MPI=off to let each work by itself");
}

}  // namespace relaxcheck::detail
