// The scheme converges to the entropy solution.
#include <numeric>

#include "properties/checks/parts.hpp"
#include "properties/conclusions/refiner.hpp"
#include "properties/grids/studies.hpp"
#include "solver/detail/formula/dual.hpp"

namespace relaxcheck::detail {

namespace {

// In several dimensions, the cells along a tube on which it gets its verdict, unless half of them leave no
// doubt.
constexpr std::size_t deciding_cells = 256;

// The mean size of the error's integral along the tube. Smearing adds O(h) to it, where it adds O(sqrt h) to
// the L1 error at a contact; so a wrong state or speed shows in it on far coarser grids.
template <class T>
double weak_error(const Refiner<T>& refiner, const Shape& shape, std::size_t axis) {
  double sum = 0;
  for (std::size_t c = 0; c < refiner.exact.size(); ++c) {
    std::vector<double> amounts(shape.cells[axis]);
    for (std::size_t n = 0; n < shape.count(); ++n)
      amounts[shape.index_of(n)[axis]] += refiner.computed[c][n] - refiner.exact[c][n];
    std::partial_sum(amounts.begin(), amounts.end(), amounts.begin());
    // About its mean, since a contact may be smeared across the place where the integral starts.
    const double mean = sum_of(amounts) / static_cast<double>(amounts.size());
    for (const double amount : amounts) sum += std::abs(amount - mean) / refiner.scales[c];
  }
  return sum / static_cast<double>(shape.count() * shape.cells[axis] * refiner.exact.size());
}

template <class T>
void check_tube(CaseChecker<T>& checker, const JumpCase& input) {
  Refiner<T> refiner(checker, input, truth_of(input));
  const std::vector<GridError>& grids = refiner.grids;
  const auto at_most = [&](const std::string& what, double error, double bound) {
    // The line form of a case has the error itself.
    const T size = input.centred ? from_exact<T>(magnitude(Exact(input.left[0] - input.right[0]))) : T(1);
    const std::string quantity = what + " on " + std::to_string(grids.back().cells) +
                                 (input.centred ? " cells" : " cells, over the jump,");
    checker.at_most(quantity.c_str(), T(error * size), T(bound * size), size, 0);
  };
  if (input.two_grids && checker.tested.recorded_answers != nullptr) {  // the second must gain a quarter
    if (refiner.add(1) && refiner.add(input.enough))
      at_most("L1 error", grids[1].error,
              std::max(0.75 * grids[0].error, 2 / static_cast<double>(grids[1].cells)) + grids[1].noise);
    return;
  }
  std::vector<GridError> weak;
  refiner.on_each_grid = [&](const Shape& shape) {
    weak.push_back(grids.back());
    weak.back().error = weak_error(refiner, shape, input.axis());
  };
  bool weak_stalls = false;
  const auto assess = [&](bool last) {
    OrderEstimate estimate = assess_convergence(grids, input.strict, last);
    if (estimate.evidence != OrderFinding::confirms && estimate.evidence != OrderFinding::unclear)
      return estimate;
    const OrderFinding of_integrals = assess_weak_convergence(weak);
    weak_stalls = of_integrals == OrderFinding::refutes;
    if (of_integrals != OrderFinding::confirms) estimate.evidence = of_integrals;
    return estimate;
  };
  const std::optional<OrderEstimate> found = refiner.refine([&](bool last) {
    OrderEstimate estimate = assess(last);
    const bool early = input.cells.size() > 1 && grids.back().cells < deciding_cells &&
                       grids.back().cells < input.shape_at(input.most).cells[input.axis()];
    if (early && !(estimate.evidence == OrderFinding::confirms && converges_plainly(grids, weak)))
      estimate.evidence = OrderFinding::unclear;
    return estimate;
  });
  if (!found || !refiner.is_conclusive(*found, "whether the error falls to zero")) return;
  checker.record("L1 error on the finest grid, over the jump", grids.back().error);
  const std::vector<GridError>& judged = weak_stalls ? weak : grids;
  double bound = judged[found->coarse].error * std::pow(4.0, -stalled_order);
  if (found->evidence != OrderFinding::refutes)
    bound = std::max(bound, 1 / static_cast<double>(grids.back().cells));
  at_most(weak_stalls ? "mean integral of the error" : "L1 error", judged.back().error, bound);
}

// Whether f' both rises and falls between the states, so that a shock can be joined to a fan.
bool has_inflection(const JumpCase& input) {
  constexpr long samples = 64;
  const Differentiator<High> f(input.flux(0));
  std::vector<High> slopes;
  for (long i = 0; i <= samples; ++i)
    slopes.push_back(
        f(from_exact<High>(input.left[0] + (input.right[0] - input.left[0]) * ratio(i, samples))).slope);
  return !std::is_sorted(slopes.begin(), slopes.end()) && !std::is_sorted(slopes.rbegin(), slopes.rend());
}

// On a line, a `thorough` study of such a wave goes on to 2048 cells, where a small wrong one shows.
JumpCase refined_tube(const CheckSpec& spec, const TubeStates& states, BoundaryKind kind, std::size_t axis,
                      bool thorough) {
  JumpCase input = jump_for(spec, states, kind, axis, spec.dimensions == 1 ? 64 : 16);
  input.strict = thorough && input.on_scalar_line() && has_inflection(input);
  set_refinements(input, spec, waves_of(input), input.strict ? 2048 : 0);
  input.most = std::max(input.most, deciding_cells / input.shape_at(1).cells[input.axis()]);
  return input;
}

// The two sides of a standing shock, in the order in which it would lower the entropy: Mach 3/2 for air, less
// for a stiffer gas, and densities of 2 and 1 without an energy equation.
TubeStates expansion_shock(const Fluid& fluid) {
  if (!fluid.has_energy()) {
    const WaveCurves<double> curves(fluid);
    const Exact flux = to_exact(curves.mass_flux(curves.state({1, 0}), curves.state({2, 0}).pressure));
    return {{{2, flux / 2}, {1, flux}}};
  }
  const Exact& gamma = fluid.gamma;
  const Exact mach_squared = 1 + 3 / (gamma + 1);
  const Exact compression = (gamma + 1) * mach_squared / ((gamma - 1) * mach_squared + 2);
  const Exact pressure = 1 / (gamma * mach_squared);
  const Exact speed = present("unit", exact_root(pressure_unit(fluid)));
  return {{{compression, speed / compression,
            pressure_at(fluid, pressure * (1 + 2 * gamma / (gamma + 1) * (mach_squared - 1)))},
           {1, speed, pressure_at(fluid, pressure)}}};
}

// A standing expansion shock in each direction, a transonic fan, and a shock tube for each boundary.
std::vector<JumpCase> diagnostic_tubes(const CheckSpec& spec) {
  const std::vector<BoundaryKind>& kinds = spec.traits.boundaries;
  std::vector<JumpCase> tubes;
  const auto add = [&](const TubeStates& states, BoundaryKind kind) {
    tubes.push_back(refined_tube(spec, states, kind, tubes.size(), true));
  };
  // A weak instability needs many steps to show, and shows first in a fan.
  const auto run_last_in_full = [&] {
    JumpCase& tube = tubes.back();
    tube.enough = std::max(tube.enough, deciding_cells / tube.shape_at(1).cells[tube.axis()]);
  };
  if (spec.scalar()) {
    for (const BoundaryKind kind : kinds) {
      add({{{within_range(spec, ratio(1, 4))}, {within_range(spec, ratio(3, 4))}}}, kind);
      if (kind == kinds.front()) run_last_in_full();
      add({{{within_range(spec, 1)}, {within_range(spec, 0)}}}, kind);
    }
    return tubes;
  }
  if (kinds.front() != BoundaryKind::reflecting) {  // its flow would leave a near vacuum at a wall
    add(expansion_shock(spec.fluid()), kinds.front());
    add(reversed(expansion_shock(spec.fluid())), kinds.front());
  }
  // Beside a wall the flow must be slow, and then only a strong fan is transonic. Without a limiter, a scheme
  // may not survive that.
  const Exact fast = shortened_down(0.875 * usual_sound_speed(spec.fluid())) / velocity_unit(spec);
  for (const BoundaryKind kind : kinds) {
    const Exact velocity = kind == BoundaryKind::reflecting ? ratio(1, 2) : fast;
    const Exact share = kinds.front() == BoundaryKind::reflecting ? ratio(1, 4) : ratio(1, 2);
    const TubeStates fan{tube_state(spec, 1, velocity, 1),
                         tube_state(spec, share, velocity, share * ratio(3, 4))};
    add(tubes.size() % 2 == 0 ? fan : reversed(fan), kind);
    if (kind == kinds.front()) run_last_in_full();
  }
  return tubes;
}

JumpCase draw_tube_for(const CheckSpec& spec, const BoundaryKinds& kinds, Draw& draw) {
  TubeStates states;
  for (const long side : {0, 1}) {
    const Exact amount = side == 0 ? draw.fraction(8, 10, 8) : draw.fraction(4, 5, 8);
    const Exact velocity = draw.fraction(-4, 4, 16);
    states.at(static_cast<std::size_t>(side)) =
        spec.scalar() ? std::vector{within_range(spec, draw.fraction(5 * side, 3 + 5 * side, 8))}
                      : tube_state(spec, amount, velocity, draw.fraction(4, 10, 8));
  }
  if (draw.one_in(2)) states = reversed(states);
  const BoundaryKind kind = draw.among(kinds);
  return refined_tube(spec, states, kind, draw.index(spec.dimensions), spec.method.has_value());
}

}  // namespace

ConclusionOn<JumpCase> tube_converges() {
  return ConclusionOn<JumpCase>::analytic(
      "as the grid is refined, the $L^1$ distance from the exact solution falls steadily at an order of 0.4 "
      "or more, and the integral of the error at an order of 0.6 or more",
      []<class T>(CaseChecker<T>& checker, const JumpCase& input) { check_tube(checker, input); });
}

Property entropy_solution_property() {
  return {
      .claim = claim_on_long_runs<RiemannCase, JumpCase>(
          {.id = "entropy-solution",
           .statement = "The scheme converges to exact solutions of Riemann problems, sonic ones included.",
           .hypotheses = {jumps_stay_apart()},
           .conclusion = tube_converges(),
           .plot = convergence_plot()}),
      .draw = draw_tube_for,
      .suites = every_suite,
      .reach = Reach::limit,
      .obstacle = needs_exact_tubes,
      .takes = {Feature::sides},
      .on_tubes = true,
      .specialise = [](Claim& claim, const CheckSpec& spec) {
        for (const JumpCase& tube : diagnostic_tubes(spec)) claim.examples.emplace_back(tube);
      }};
}

}  // namespace relaxcheck::detail
