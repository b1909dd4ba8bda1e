// The questions that give the cell entropy inequalities of the relaxing schemes, for every convex G and H.
#pragma once

#include "properties/proofs/obligations.hpp"

namespace relaxcheck::detail {

/// Tang I, Theorem 3: face values that meet (5.12) give (5.7).
void pose_entropy_from_faces(Obligations& obligations);

/// That the kernel's faces meet (5.12), for beta = 1 and every Courant number up to `most`. With slopes, the
/// limiter is any that meets (5.13).
Pose faces_meet_5_12(FaceScheme faces, bool sloped, const Exact& most = 1);

/// The fully discrete inequality of a first-order step, for every dt / epsilon and every Courant number up to
/// `most`, times beta for the central scheme.
std::vector<Pose> fully_discrete_entropy_questions(FaceScheme scheme, const Exact& most = 1);

}  // namespace relaxcheck::detail
