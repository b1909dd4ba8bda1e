// OMP_PROC_BIND ties each thread to one core, and a child process inherits that from the thread that starts
// it.
#pragma once

#include <vector>

namespace relaxcheck::detail {

/// While it lives, the calling thread may run on every processor that OpenMP may use.
class UnboundThread {
 public:
  UnboundThread();
  ~UnboundThread();
  UnboundThread(const UnboundThread&) = delete;
  UnboundThread& operator=(const UnboundThread&) = delete;

 private:
  std::vector<int> own_processors_;
};

}  // namespace relaxcheck::detail
