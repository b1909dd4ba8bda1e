// The questions about a fluid's states on which each proof of positivity rests. Perthame and Shu 1996.
#pragma once

#include "properties/proofs/obligations.hpp"

namespace relaxcheck::detail {

/// For a gas in three dimensions, with any gamma and stiffening: w U + t F(U) is admissible or zero if
/// w + t u >= kappa |t| c, where 2 gamma kappa^2 >= gamma - 1. It is admissible if that holds strictly, and
/// so is a sum of such states of which one is.
std::vector<Pose> admissibility_lemmas();

/// That a first-order upwind stage is (1 - nu) U + nu/2 (U + F/c) of the cell behind + nu/2 (U - F/c) of that
/// ahead.
void pose_upwind_as_states(Obligations& obligations);

}  // namespace relaxcheck::detail
