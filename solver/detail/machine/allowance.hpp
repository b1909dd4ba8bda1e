// What a container or a batch job allows this process.
#pragma once

#include <filesystem>
#include <limits>

namespace relaxcheck::detail {

/// Infinite where nothing sets a limit.
struct Allowance {
  double processors = std::numeric_limits<double>::infinity();
  double bytes = std::numeric_limits<double>::infinity();
};

/// The least limits of the control groups, of version 1 or 2, that hold the process. `root` holds proc and
/// sys.
Allowance allowance_of_control_groups(const std::filesystem::path& root);
/// From the variables that Slurm sets.
Allowance allowance_of_job();
/// The lesser of the two.
const Allowance& allowance();

/// Leaves this process its share of threads, unless OMP_NUM_THREADS is set. So many processes on this machine
/// may between them run on so many processors, and they share the limits of their container and of their job.
void share_processors(std::size_t processes, std::size_t processors);

}  // namespace relaxcheck::detail
