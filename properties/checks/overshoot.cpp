// After many steps, a jump hardly overshoots.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/refiner.hpp"
#include "properties/grids/studies.hpp"

namespace relaxcheck::detail {

namespace {

// Only the middle half is looked at, which the waves from the ends do not reach.
template <class T>
void check_overshoot(CaseChecker<T>& checker, const JumpCase& input) {
  Refiner<T> refiner(checker, input, truth_of(input));
  if (!refiner.add(1)) return;
  const Shape shape = input.shape_at(1);
  const std::size_t axis = input.axis();
  std::vector<std::size_t> middle;
  for (std::size_t n = 0; n < shape.count(); ++n) {
    if (const std::size_t quarter = 4 * shape.index_of(n)[axis] / shape.cells[axis];
        quarter == 1 || quarter == 2)
      middle.push_back(n);
  }
  const std::vector<double>& exact = refiner.exact[0];
  const std::vector<double>& computed = refiner.computed[0];
  const auto [least, most] = std::minmax_element(
      middle.begin(), middle.end(), [&](std::size_t a, std::size_t b) { return exact[a] < exact[b]; });
  const auto excess = [&, low = exact[*least], high = exact[*most]](std::size_t n) {
    return std::max({computed[n] - high, low - computed[n], 0.0}) / (high - low);
  };
  const std::size_t worst = *std::max_element(
      middle.begin(), middle.end(), [&](std::size_t a, std::size_t b) { return excess(a) < excess(b); });
  const double bound = to_double(present("overshoot", input.overshoot));
  const double noise = refiner.grids[0].drift;
  if (noise > std::max(bound, std::sqrt(round_off(1.0))))
    checker.measured_nothing("the printed digits would hide so small an overshoot");
  if (std::abs(refiner.grids[0].error - refiner.grids[0].moved) <= refiner.grids[0].rounding &&
      refiner.grids[0].moved > noise)
    checker.measured_nothing("the scheme does not move the jump");
  checker.record("overshoot, over the jump", excess(worst));
  checker.at_most(
      "overshoot, over the height of the jump,", T(excess(worst)), T(bound), T(1),
      static_cast<std::size_t>(std::ceil(noise / checker.tested.output_precision.allowance(1.0, 1))), worst);
}

// One moving jump: a contact of a gas, a weak bore, or any jump of a scalar. The boundaries take turns.
JumpCase draw_lone_jump(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  TubeStates states;
  if (spec.scalar()) {
    states[0] = {within_range(spec, draw.fraction(5, 8, 8))};
    states[1] = {within_range(spec, draw.fraction(0, 3, 8))};
  } else if (spec.has_energy()) {
    const Exact velocity = draw.fraction(2, 4, 8);
    states = {tube_state(spec, draw.fraction(4, 8, 4) + ratio(1, 2), velocity, 1),
              tube_state(spec, 1, velocity, 1)};
    if (draw.one_in(2)) std::swap(states[0], states[1]);
  } else {  // a stronger bore would start with a small wave of the other family
    const Exact depth = 1 + draw.fraction(1, 2, 32);
    const WaveCurves<double> curves(spec.fluid());
    const double behind = curves.state({to_double(depth), 0}).pressure;
    states = {{{depth, to_exact(curves.velocity_drop(curves.state({1, 0}), behind))}, {1, 0}}};
  }
  if (draw.one_in(2)) states = reversed(states);
  const BoundaryKind kind = kinds[draw.effort.number % kinds.size()];
  JumpCase input = jump_for(spec, states, kind, draw.index(spec.dimensions), 256);
  if (kind == BoundaryKind::reflecting) input.end /= 2;  // the waves from the walls are larger than the jump
  input.overshoot = spec.overshoot;
  return input;
}

}  // namespace

Property overshoot_property() {
  Claim claim = claim_on_long_runs<RiemannCase, JumpCase>(
      {.id = "overshoot",
       .statement = "After many steps, a jump between wide plateaus hardly overshoots.",
       .hypotheses = {jumps_stay_apart()},
       .conclusion = ConclusionOn<JumpCase>::analytic(
           "the first field leaves the range of the exact solution by at most the allowed share of "
           "that range",
           []<class T>(CaseChecker<T>& checker, const JumpCase& input) {
             check_overshoot(checker, input);
           })});
  claim.answers_per_case = 10;
  return {.claim = claim,
          .draw = draw_lone_jump,
          .suites = {Suite::monotone, Suite::tvd, Suite::high_order},
          .reach = Reach::limit,
          .obstacle = needs_exact_tubes,
          .takes = {Feature::sides},
          .on_tubes = true,
          .expects = ExpectedFigure::overshoot};
}

}  // namespace relaxcheck::detail
