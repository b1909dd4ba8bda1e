// The questions that prove the papers' statements on matrices and entropies, which no grid enters.
// docs/proofs.md joins them up.
#pragma once

#include "properties/proofs/obligations.hpp"

namespace relaxcheck::detail {

/// Jin and Xin's Lemma A.1 and (2.26), for any number of terms.
std::vector<Pose> rank_one_questions();
/// Their Propositions 2.1 and 2.2, for symmetric matrices of any size.
std::vector<Pose> dissipation_questions();

/// Tang I, (5.1) and (5.2); and (5.11).
void pose_pair_of_5_3(Obligations& obligations);
void pose_identity_5_11(Obligations& obligations);
/// That eta_v (v - f) >= 0 under Tang I, (5.5).
void pose_source_takes_entropy(Obligations& obligations);

}  // namespace relaxcheck::detail
