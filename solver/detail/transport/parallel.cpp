#include "solver/detail/transport/parallel.hpp"

#include <omp.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "solver/detail/machine/allowance.hpp"

namespace relaxcheck::detail {

std::size_t available_threads() {
  double threads = omp_get_max_threads();
  if (std::getenv("OMP_NUM_THREADS") == nullptr)
    threads = std::min(threads, std::ceil(allowance().processors));
  return static_cast<std::size_t>(std::max(1.0, threads));
}

void run_tasks(std::size_t count, std::size_t threads, void (*task)(const void*, std::size_t),
               const void* context) {
  if (threads <= 1 || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) task(context, i);
    return;
  }
  std::exception_ptr failure;
  std::size_t failed_at = count;
  const auto guarded = [&](std::size_t i) {
    try {
      task(context, i);
    } catch (...) {
#pragma omp critical(relaxcheck_failure)
      if (i < failed_at) {
        failed_at = i;
        failure = std::current_exception();
      }
    }
  };
  [[maybe_unused]] const int workers = static_cast<int>(std::min(threads, count));
  if (count == threads) {  // NOLINT(bugprone-branch-clone): the schedules differ
#pragma omp parallel for num_threads(workers) schedule(static, 1)
    for (std::size_t i = 0; i < count; ++i) guarded(i);
  } else {
#pragma omp parallel for num_threads(workers) schedule(dynamic, 1)
    for (std::size_t i = 0; i < count; ++i) guarded(i);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace relaxcheck::detail
