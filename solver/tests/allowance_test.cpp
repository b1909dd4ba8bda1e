#include "solver/detail/machine/allowance.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cmath>
#include <fstream>
#include <map>

namespace relaxcheck::detail {
namespace {

Allowance allowance_with(const std::map<std::string, std::string>& files) {
  const std::filesystem::path root = testing::TempDir() + "relaxcheck-groups-" + std::to_string(getpid());
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const Allowance allowed = allowance_of_control_groups(root);
  std::filesystem::remove_all(root);
  return allowed;
}

TEST(Allowance, IsTheLeastLimitOfTheGroupsAboveAJobsStep) {
  const Allowance allowed = allowance_with({{"proc/self/cgroup", "0::/slurm/job_7/step_0"},
                                            {"sys/fs/cgroup/slurm/cpu.max", "800000 100000"},
                                            {"sys/fs/cgroup/slurm/job_7/cpu.max", "150000 100000"},
                                            {"sys/fs/cgroup/slurm/job_7/memory.max", "2000000"},
                                            {"sys/fs/cgroup/slurm/job_8/memory.max", "1000"},
                                            {"sys/fs/cgroup/slurm/job_7/step_0/cpu.max", "max 100000"},
                                            {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max"}});
  EXPECT_EQ(allowed.processors, 1.5);
  EXPECT_EQ(allowed.bytes, 2e6);
}

TEST(Allowance, IsAtTheTopInAContainerOfVersionOne) {
  const Allowance allowed =
      allowance_with({{"proc/self/cgroup", "4:memory:/docker/a1\n3:cpu,cpuacct:/docker/a1"},
                      {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000"},
                      {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000"},
                      {"sys/fs/cgroup/memory/memory.limit_in_bytes", "3000000"}});
  EXPECT_EQ(allowed.processors, 4);
  EXPECT_EQ(allowed.bytes, 3e6);
}

TEST(Allowance, IsInfiniteWithoutALimit) {
  for (const Allowance& allowed :
       {allowance_with({}), allowance_with({{"proc/self/cgroup", "1:cpu:/"},
                                            {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1"},
                                            {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000"}})}) {
    EXPECT_TRUE(std::isinf(allowed.processors));
    EXPECT_TRUE(std::isinf(allowed.bytes));
  }
}

}  // namespace
}  // namespace relaxcheck::detail
