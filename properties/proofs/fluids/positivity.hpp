// Conditions on one face under which a forward Euler step with a two-point flux keeps every state admissible.
#pragma once

#include "properties/proofs/fluids/two_states.hpp"
#include "properties/proofs/question.hpp"

namespace relaxcheck::detail {

/// For every step up to the Courant number, of the fastest |u| + c of the cells. Any one is enough. There is
/// none if the flux of a gas is not a f_L + (1 - a) f_R - b (U_R - U_L) for some numbers a and b at each
/// face, or has a function that Z3 lacks.
std::vector<Question> positivity_questions(TwoStates& states, const Program& numerical_flux,
                                           const Exact& courant);

}  // namespace relaxcheck::detail
