// What Z3 must show for each property.
#pragma once

#include "properties/proofs/symbolic_line.hpp"

namespace relaxcheck::detail {

/// A question, with the way back from its model to a case.
struct Obligations {
  Question question;
  Symbols u;
  Symbols other;
  std::optional<Symbolic> level;

  Question::Answer settle(const Deadline& deadline) { return question.settle(deadline, u[0], u[1]); }
};

/// The property itself, for one step on a periodic line of this many cells.
void pose_on_cells(Obligations& obligations, const std::string& property, const SymbolicScheme& scheme,
                   std::size_t cells);

/// Conditions on single stencils of a forward Euler stage that give the property on every periodic grid; and,
/// for a two-stage scheme, that its step is the mean of the data and two such stages.
void pose_for_every_grid(Obligations& obligations, const std::string& property, const SymbolicScheme& scheme);

/// The cell entropy inequality of a first-order relaxing scheme, for G = |w - p| and H = |w - q| with p and q
/// free: the fully discrete one, or Tang I (5.7).
void pose_relaxation_entropy(Obligations& obligations, const SymbolicScheme& scheme, bool fully_discrete);

}  // namespace relaxcheck::detail
