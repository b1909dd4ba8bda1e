// Work shared between threads, in a way that does not change the result.
#pragma once

#include <cstddef>
#include <exception>

namespace relaxcheck::detail {

struct Range {
  std::size_t begin;
  std::size_t end;
};

inline Range share_of(std::size_t count, std::size_t part, std::size_t parts) {
  return {count * part / parts, count * (part + 1) / parts};
}

/// The processors that this process may use.
std::size_t available_threads();

/// Calls `task(context, i)` for each i below `count`, on up to `threads` threads, and rethrows the exception
/// of the lowest i that threw. With count = threads, thread i takes task i, which keeps its cache warm.
void run_tasks(std::size_t count, std::size_t threads, void (*task)(const void*, std::size_t),
               const void* context);

template <class Task>
void in_parallel(std::size_t count, std::size_t threads, const Task& task) {
  run_tasks(
      count, threads, [](const void* context, std::size_t i) { (*static_cast<const Task*>(context))(i); },
      &task);
}

}  // namespace relaxcheck::detail
