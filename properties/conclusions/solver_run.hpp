// The built-in solver on a run case, entered as a user enters it.
#pragma once

#include "properties/cases/run_case.hpp"
#include "solver/detail/schemes/kernels.hpp"

namespace relaxcheck::detail {

/// What the solver shows of its state at one time.
template <class T>
struct Sight {
  T time;
  std::size_t steps = 0;
  Columns<T> centres;  // by axis
  Columns<T> state;    // primitive from `solve`, and conserved from the public Solver
  Columns<T> v;        // by axis, and then by component
};

/// At each snapshot, and at the end. The public Solver has its own kernels. Throws what the solver throws.
template <class T>
std::vector<Sight<T>> solver_sights(const RunCase& run, const Kernels<T>& kernels);

}  // namespace relaxcheck::detail
