#include "properties/proofs/admissible_states.hpp"

#include "properties/generators.hpp"
#include "solver/detail/laws/barotropic.hpp"
#include "solver/detail/laws/gas.hpp"
#include "solver/detail/schemes/faces.hpp"

namespace relaxcheck::detail {
namespace {

using GasState = Gas<3>::State<Symbolic>;

// Twice the density times the internal energy.
Symbolic heat_of(const GasState& state) {
  return Symbolic(2) * state[0] * state[4] - square(state[1]) - square(state[2]) - square(state[3]);
}

// The stiffening is taken off the energy and off the flux of the momentum. Both are constants, which a step
// keeps.
void pose_heat_of_a_piece(Obligations& o) {
  Question& question = o.question;
  o.u = question.fresh("u", 3);
  const auto [density, sound, gamma, stiffening, w, t] =
      tabulated<std::array<Symbolic, 6>>([&](std::size_t /*n*/) { return question.fresh("x"); });
  question.assume_positive(density);
  question.assume_positive(gamma - Symbolic(1));
  GasState state = Gas<3>::conserved<Symbolic>(
      {density, o.u[0], o.u[1], o.u[2], density * square(sound) / gamma - stiffening}, {gamma, stiffening});
  GasState piece = Gas<3>::flux<Symbolic>(state, {gamma, stiffening}).first;
  std::tie(state[4], piece[1]) = std::pair(state[4] - stiffening, piece[1] + stiffening);
  for (std::size_t c = 0; c < piece.size(); ++c) piece[c] = w * state[c] + t * piece[c];
  const Symbolic share = w + t * o.u[0];
  question.require_equal(piece[0], density * share);
  question.require_equal(heat_of(piece) * square(gamma) * (gamma - Symbolic(1)),
                         square(density * sound) * (Symbolic(2) * gamma * square(share) -
                                                    (gamma - Symbolic(1)) * square(t * sound)));
  // Without an energy, the density alone counts.
  question.require_equal(
      Barotropic<1>::flux<Symbolic>({density, density * o.u[0]}, {gamma, stiffening}).first[0],
      density * o.u[0]);
}

// With m for w + t u, and y for |t| c. The margin is m - kappa y.
void pose_margin_gives_heat(Obligations& o) {
  Question& question = o.question;
  o.u = {question.fresh("margin"), question.fresh("y")};
  const Symbolic gamma = question.fresh("gamma");
  const Symbolic kappa = question.fresh("kappa");
  question.assume_positive(gamma - Symbolic(1));
  question.assume_positive(kappa);
  question.assume_at_most(gamma - Symbolic(1), Symbolic(2) * gamma * square(kappa));
  for (const Symbolic& value : o.u) question.assume_at_most(Symbolic(0), value);
  question.require_at_most(square(o.u[0]), Symbolic(2) * gamma * square(o.u[0] + kappa * o.u[1]) -
                                               (gamma - Symbolic(1)) * square(o.u[1]));
}

void pose_sum_of_states(Obligations& o) {
  o.u = o.question.fresh("u", 10);
  const auto state_from = [&](std::size_t first) {
    return tabulated<GasState>([&](std::size_t c) { return o.u[first + c]; });
  };
  const GasState a = state_from(0);
  const GasState b = state_from(5);
  const auto sum = tabulated<GasState>([&](std::size_t c) { return a[c] + b[c]; });
  Symbolic parts = sum[0] * (b[0] * heat_of(a) + a[0] * heat_of(b));
  for (std::size_t c = 1; c <= 3; ++c) parts = parts + square(a[0] * b[c] - b[0] * a[c]);
  o.question.require_equal(a[0] * b[0] * heat_of(sum), parts);
}

}  // namespace

std::vector<Pose> admissibility_lemmas() {
  return {pose_heat_of_a_piece, pose_margin_gives_heat, pose_sum_of_states};
}

// The kernel treats each component as it does a scalar, whose flux here is any value at all.
void pose_upwind_as_states(Obligations& o) {
  o.question.scope.subcharacteristic = false;
  o.u = o.question.fresh("u", 3);
  const Symbolic nu = o.question.fresh("nu");
  const Symbols after =
      symbolic_step(o.question, {method_of(FaceScheme::upwind, "none", TimeScheme::euler, 1), nu}, o.u).u;
  for (std::size_t j = 0; j < 3; ++j) {
    const Symbolic& behind = o.u[(j + 2) % 3];
    const Symbolic& ahead = o.u[(j + 1) % 3];
    o.question.require_equal(
        after[j], (Symbolic(1) - nu) * o.u[j] +
                      nu / Symbolic(2) * (behind + o.question.flux(behind) + ahead - o.question.flux(ahead)));
  }
}

}  // namespace relaxcheck::detail
