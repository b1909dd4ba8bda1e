#include "solver/detail/machine/allowance.hpp"

#include <omp.h>
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

constexpr double no_limit = std::numeric_limits<double>::infinity();

// No limit is written as "max", as -1 or as 0.
double next_limit(std::istream&& text) {
  double limit = 0;
  if (text >> limit && limit > 0) return limit;
  return no_limit;
}

double limit_in_variable(const char* name) {
  const char* text = std::getenv(name);
  return next_limit(std::istringstream(text == nullptr ? "" : text));
}

void lower_by_group(Allowance& allowed, const std::filesystem::path& group) {
  const auto lower_processors = [&](double quota, double period) {
    if (period < no_limit) allowed.processors = std::min(allowed.processors, quota / period);
  };
  if (double quota = 0, period = 0; std::ifstream(group / "cpu.max") >> quota >> period)
    lower_processors(quota, period);
  lower_processors(next_limit(std::ifstream(group / "cpu.cfs_quota_us")),
                   next_limit(std::ifstream(group / "cpu.cfs_period_us")));
  for (const char* file : {"memory.max", "memory.limit_in_bytes"})
    allowed.bytes = std::min(allowed.bytes, next_limit(std::ifstream(group / file)));
}

}  // namespace

Allowance allowance_of_control_groups(const std::filesystem::path& root) {
  Allowance allowed;
  const std::filesystem::path mount = root / "sys/fs/cgroup";
  lower_by_group(allowed, mount);
  std::ifstream lines(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(lines, number, ':') && std::getline(lines, controllers, ':') &&
         std::getline(lines, path)) {
    // A limit may be on any group above ours, and a container sees its own group at the top.
    for (const std::string& controller : split_list(controllers)) {
      std::filesystem::path group = mount / controller;
      lower_by_group(allowed, group);
      for (const std::filesystem::path& part : std::filesystem::path(path).relative_path())
        lower_by_group(allowed, group /= part);
    }
  }
  return allowed;
}

Allowance allowance_of_job() {
  constexpr double mebibyte = 1 << 20;
  const double on_node = limit_in_variable("SLURM_CPUS_ON_NODE");
  return {std::min(limit_in_variable("SLURM_CPUS_PER_TASK"), on_node),
          mebibyte * std::min(limit_in_variable("SLURM_MEM_PER_NODE"),
                              limit_in_variable("SLURM_MEM_PER_CPU") * on_node)};
}

const Allowance& allowance() {
  static const Allowance allowed = [] {
    const Allowance groups = allowance_of_control_groups("/");
    const Allowance job = allowance_of_job();
    return Allowance{std::min(groups.processors, job.processors), std::min(groups.bytes, job.bytes)};
  }();
  return allowed;
}

void share_processors(std::size_t processes, std::size_t processors) {
  const double for_all =
      std::min({static_cast<double>(processors), allowance_of_control_groups("/").processors,
                limit_in_variable("SLURM_CPUS_ON_NODE")});
  if (std::getenv("OMP_NUM_THREADS") == nullptr)
    omp_set_num_threads(
        std::clamp(static_cast<int>(for_all / static_cast<double>(processes)), 1, omp_get_max_threads()));
}

}  // namespace relaxcheck::detail
