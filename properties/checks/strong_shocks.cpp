// Strong tubes, collisions and near vacuums reach their exact plateaus.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/plateaus.hpp"
#include "properties/grids/studies.hpp"
#include "verification/truth/fluid_riemann.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t kinds_of_tube = 6;

// With its velocity in units of the usual speed of sound.
std::vector<Exact> moving_state(const CheckSpec& spec, const Exact& density, double mach,
                                const Exact& pressure) {
  const double speed = std::abs(mach) * usual_sound_speed(spec.fluid());
  const Exact velocity = mach == 0 ? Exact(0) : shortened_down(speed) * (mach < 0 ? -1 : 1);
  return tube_state(spec, density, velocity / velocity_unit(spec), pressure);
}

// `strength` is from 0 to 1. Each kind of tube is strongest at 1.
TubeStates strong_states(const CheckSpec& spec, std::size_t kind, double strength, bool single) {
  const Fluid fluid = spec.fluid();
  const bool gas = fluid.has_energy();
  const auto tiny = [&](double octaves) { return power_of(2, -std::lround(strength * octaves)); };
  const double escape = fluid.gamma == 1 ? 6 : std::min(2 / to_double(fluid.gamma - 1), 6.0);
  const auto state = [&](const Exact& density, double mach, const Exact& pressure) {
    return moving_state(spec, density, strength * mach, pressure);
  };
  switch (kind) {
    case 0: {  // cold streams collide, as in Noh's problem
      const Exact cold = tiny(single ? 8 : 20);
      return {state(1, gas ? 1 : 4, cold), state(1, gas ? -1 : -4, cold)};
    }
    case 1:  // a light, fast stream meets a heavy one
      return {state(ratio(9, 8) * tiny(4), 3, tiny(5)), state(5, 0.125, 1)};
    case 2:  // a blast
      return {state(1, 0, 1), state(gas ? Exact(1) : tiny(5), 0, tiny(single ? 10 : 16))};
    case 3:  // streams part, and leave a near vacuum
      return {state(1, -escape / 2, 1), state(1, escape / 2, 1)};
    case 4:  // a dense gas expands into a thin one, through a sonic fan
      return {state(1, 0, 1), state(tiny(gas ? 7 : 6), 0, tiny(10))};
    default:  // two strong shocks, of which one hardly moves
      return {state(ratio(3, 2), 3, 4), state(ratio(3, 2), -1, 4 * tiny(3))};
  }
}

// Ends that are not open have Riemann problems of their own, which must leave no vacuum.
bool ends_stay_full(const CheckSpec& spec, const TubeStates& states, BoundaryKind kind) {
  const TubeStates images = reversed(states);
  const auto stays_full = [&](const std::vector<Exact>& left, const std::vector<Exact>& right) {
    const FluidRiemann riemann(left, right, spec.fluid());
    return 64 * to_double(minimum(riemann.star_density(0), riemann.star_density(1))) >
           to_double(minimum(left[0], right[0]));
  };
  if (kind == BoundaryKind::periodic) return stays_full(states[1], states[0]);
  return kind == BoundaryKind::outflow ||
         (stays_full(images[1], states[0]) && stays_full(states[1], images[0]));
}

// The first cases are each kind at its full strength.
JumpCase draw_strong_tube(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  const std::size_t number = draw.effort.number;
  const bool first = number >= 1 && number <= kinds_of_tube;
  const std::size_t kind = first ? number - 1 : draw.index(kinds_of_tube);
  const BoundaryKind ends = most_open(kinds);
  TubeStates states;
  for (double strength = first ? 1 : to_double(draw.fraction(8, 16, 16));
       states[0].empty() || !ends_stay_full(spec, states, ends); strength *= 0.875)
    states = strong_states(spec, kind, strength, draw.effort.single);
  if (!first) states[0][0] *= draw.fraction(6, 12, 8);
  if (!first && draw.one_in(2)) states = reversed(states);
  return tube_for_plateaus(spec, states, ends, first ? number : draw.index(spec.dimensions));
}

}  // namespace

Property strong_shocks_property() {
  Claim claim = claim_on_long_runs<RiemannCase, JumpCase>(
      {.id = "strong-shocks",
       .statement = "Strong tubes, collisions and near vacuums reach the states of the exact solution.",
       .hypotheses = {jumps_stay_apart()},
       .conclusion = ConclusionOn<JumpCase>::analytic(
           "the run ends with physical states, and on each plateau between the waves, each primitive "
           "variable comes within 2% of its exact value, or goes on nearing it as the grid is refined",
           []<class T>(CaseChecker<T>& checker, const JumpCase& input) {
             if (input.scalar()) reject_case("law", "is missing");
             if (!judge_plateaus(checker, input))
               checker.measured_nothing("the plateaus are too narrow to judge, or rounding hides them");
           }),
       .counts = {.in_double = 3 * kinds_of_tube, .fewest = kinds_of_tube}});
  claim.breakdown_refutes = true;
  claim.answers_per_case = 20;
  return {.claim = claim,
          .draw = draw_strong_tube,
          .suites = {Suite::thorough, Suite::run_default},
          .reach = Reach::limit,
          .obstacle =
              [](const CheckSpec& spec) {
                return spec.scalar() ? Obstacle{"is a property of fluids"} : needs_exact_tubes(spec);
              },
          .takes = {Feature::sides},
          .on_tubes = true};
}

}  // namespace relaxcheck::detail
