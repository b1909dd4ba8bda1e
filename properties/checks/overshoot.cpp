// After many steps, a jump hardly overshoots.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/refiner.hpp"
#include "properties/grids/studies.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t full_tube_cells = 256;

struct Overshoot {
  double share;
  std::size_t cell;
};

// Only the middle half is looked at, which the waves from the ends do not reach.
template <class T>
Overshoot largest_overshoot(const Refiner<T>& refiner, const Shape& shape, std::size_t axis) {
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
  return {excess(worst), worst};
}

// A first grid that shows a quarter of the bound leaves the verdict to the finer one, if the case has that.
template <class T>
void check_overshoot(CaseChecker<T>& checker, const JumpCase& input) {
  Refiner<T> refiner(checker, input, truth_of(input));
  const double bound = to_double(present("overshoot", input.overshoot));
  Overshoot found{};
  for (std::size_t refinement = 1; refinement == 1 || (refinement <= input.most && found.share > bound / 4);
       refinement *= 2) {
    if (!refiner.add(refinement)) return;
    found = largest_overshoot(refiner, input.shape_at(refinement), input.axis());
  }
  const GridError& grid = refiner.grids.back();
  const double noise = grid.drift;
  if (noise > std::max(bound, std::sqrt(round_off(1.0))))
    checker.measured_nothing("the printed digits would hide so small an overshoot");
  if (std::abs(grid.error - grid.moved) <= grid.rounding && grid.moved > noise)
    checker.measured_nothing("the scheme does not move the jump");
  checker.record("overshoot, over the jump", found.share);
  checker.at_most(
      "overshoot, over the height of the jump,", T(found.share), T(bound), T(1),
      static_cast<std::size_t>(std::ceil(noise / checker.tested.output_precision.allowance(1.0, 1))),
      found.cell);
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
  // Each cell along a tube costs a row or a plane, so only the first case has them all from the start.
  const bool halved = spec.dimensions > 1 && draw.effort.number > 1;
  JumpCase input =
      jump_for(spec, states, kind, draw.index(spec.dimensions), full_tube_cells / (halved ? 2 : 1));
  input.most = std::max<std::size_t>(full_tube_cells / input.shape_at(1).cells[input.axis()], 1);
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
