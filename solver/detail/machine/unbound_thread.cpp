#include "solver/detail/machine/unbound_thread.hpp"

#include <omp.h>
#include <sched.h>

#include <cstddef>

namespace relaxcheck::detail {
namespace {

#ifdef __linux__
std::vector<int> processors_of_this_thread() {
  std::vector<int> processors;
  cpu_set_t set;
  if (sched_getaffinity(0, sizeof set, &set) != 0) return processors;
  for (std::size_t processor = 0; processor < CPU_SETSIZE; ++processor) {
    if (CPU_ISSET(processor, &set)) processors.push_back(static_cast<int>(processor));
  }
  return processors;
}

void bind_this_thread(const std::vector<int>& processors) {
  if (processors.empty()) return;
  cpu_set_t set;
  CPU_ZERO(&set);
  for (const int processor : processors) CPU_SET(static_cast<std::size_t>(processor), &set);
  sched_setaffinity(0, sizeof set, &set);
}
#else
std::vector<int> processors_of_this_thread() { return {}; }
void bind_this_thread(const std::vector<int>& /*processors*/) {}
#endif

}  // namespace

UnboundThread::UnboundThread() {
  std::vector<int> all;
  for (int place = 0; place < omp_get_num_places(); ++place) {
    const std::size_t start = all.size();
    all.resize(start + static_cast<std::size_t>(omp_get_place_num_procs(place)));
    omp_get_place_proc_ids(place, all.data() + start);
  }
  if (!all.empty()) own_processors_ = processors_of_this_thread();
  if (!own_processors_.empty()) bind_this_thread(all);
}

UnboundThread::~UnboundThread() { bind_this_thread(own_processors_); }

}  // namespace relaxcheck::detail
