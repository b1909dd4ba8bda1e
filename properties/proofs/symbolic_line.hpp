// The solver on a periodic line of symbols. By scaling, c = dx = 1, so dt is the Courant number.
#pragma once

#include "properties/proofs/question.hpp"
#include "properties/subject.hpp"
#include "solver/detail/stepping/stepper.hpp"

namespace relaxcheck::detail {

extern template class Kernels<Symbolic>;
extern template class Stepper<Symbolic>;

struct SymbolicScheme {
  Method method;
  Exact courant;
  const Kernels<Symbolic>* kernels = nullptr;
  /// Whether the slopes are those of any limiter in Sweby's region, in place of the method's.
  bool any_limiter = false;
};

struct SymbolicStep {
  Symbols u;
  Symbols v;  // of a relaxing scheme
  std::vector<StageFaces<Symbolic>> stages;
};

/// One step from u, and from v unless that is empty.
SymbolicStep symbolic_step(Question& question, const SymbolicScheme& scheme, const Symbols& u,
                           const Symbols& v = {});

/// phi(a / b) b, for the scheme's limiter.
Symbolic symbolic_slope(Question& question, const SymbolicScheme& scheme, const Symbolic& a,
                        const Symbolic& b);

}  // namespace relaxcheck::detail
