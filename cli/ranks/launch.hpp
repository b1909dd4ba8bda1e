// The ranks that a launcher such as mpirun has started. The build chooses mpi_communicator.cpp or
// without_mpi.cpp.
#pragma once

#include <memory>

#include "solver/detail/ranks/communicator.hpp"

namespace relaxcheck::detail {

struct Failure {
  std::string cause;
  bool is_bad_input = false;
};

class LaunchedCommunicator : public Communicator {
 public:
  using Communicator::Communicator;
  /// In place of this rank's next call. Returns the failure that ends the run, which is the same on all
  /// ranks.
  virtual Failure fail(const Failure& own) const = 0;

  /// That the ranks of this machine may run on, between them.
  virtual std::size_t processors_here() const = 0;

  /// One file at a time, through MPI-IO, which knows the locks that a file system needs. All ranks open and
  /// close it together. Each returns the cause if it fails, and otherwise nothing.
  virtual std::string open_file(const std::string& path) const = 0;
  virtual std::string write_at(std::size_t offset, std::string_view bytes) const = 0;
  virtual std::string close_file(bool to_the_disk) const = 0;
};

/// Null in a build without MPI.
std::unique_ptr<LaunchedCommunicator> join_launched_ranks();

}  // namespace relaxcheck::detail
