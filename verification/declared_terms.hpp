// Whether the mirror and the entropy that a user gives are those of the system. A wrong one would fail a
// sound solver.
#pragma once

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// Each function says what is wrong at a state; nothing if all is well. A flux that depends on the position
/// takes that after the state.
class DeclaredTerms {
 public:
  explicit DeclaredTerms(const LawSpec& law);

  /// With R for the reversal, the flux across a mirror must obey F(RU) = -R F(U), and any other
  /// F(RU) = R F(U).
  std::string wrong_mirror(std::vector<double> state) const;
  /// The entropy must be convex, and its Hessian times each Jacobian symmetric, so that it has a flux.
  /// Friedrichs and Lax 1971.
  std::string wrong_entropy(std::vector<double> state) const;

 private:
  LawSpec law_;
  Evaluator<double> fluxes_;
  /// The entropy, its Hessian, and then the Jacobian along each axis.
  Evaluator<double> slopes_;
};

}  // namespace relaxcheck::detail
