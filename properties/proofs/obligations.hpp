// What Z3 must show for each property of a scalar scheme.
#pragma once

#include "properties/proofs/symbolic_line.hpp"

namespace relaxcheck::detail {

/// A question, with the way back from its model to a case.
struct Obligations {
  Question question;
  Symbols u;
  Symbols other;
  std::optional<Symbolic> level;
  /// If not empty, the values of u and of the other state in a question about the whole grid.
  std::array<std::vector<Exact>, 2> given;

  Question::Answer settle(const Deadline& deadline) { return question.settle(deadline, u[0], u[1]); }
};

using Pose = std::function<void(Obligations&)>;

/// The property itself, for one step on a periodic line of this many cells. A step without faces has the
/// entropy inequality summed over the cells.
Pose on_cells(const std::string& property, const StageMap& step, std::size_t cells);

/// Conditions on single stencils, any one of which gives the property on every periodic grid. The cheapest is
/// first.
std::vector<Pose> on_every_grid(const std::string& property, const StageMap& stage);

/// That each stage of a step lies between the data and an Euler step from the stage before, with the weights
/// of its time scheme.
void pose_mean_of_stages(Obligations& obligations, const SymbolicScheme& scheme);

/// That the stage is a convex combination of the corners and no step, with these weights for the corners.
void pose_blend(Obligations& obligations, const StageMap& stage, const std::vector<StageMap>& corners,
                const Symbols& weights);

}  // namespace relaxcheck::detail
