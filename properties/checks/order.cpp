// The scheme has its expected order on smooth waves.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/manufactured.hpp"
#include "properties/conclusions/refiner.hpp"
#include "properties/grids/studies.hpp"
#include "properties/settings/remedies.hpp"
#include "verification/convergence/expectations.hpp"

namespace relaxcheck::detail {

namespace {

template <class T>
void check_wave(CaseChecker<T>& checker, const WaveCase& input) {
  Refiner<T> refiner(checker, input, truth_of(input));
  const std::vector<GridError>& grids = refiner.grids;
  const double low = to_double(input.order_low);
  const double high = input.order_high ? to_double(*input.order_high) : HUGE_VAL;
  std::optional<OrderEstimate> found;
  if (!input.two_grids) {
    found = refiner.refine([&](bool last) {
      OrderEstimate estimate = assess_order(grids, input.doublings.value_or(2), low, high, last);
      // A manufactured solution is judged from coarse grids on, where a limiter may still be far from its
      // order.
      const std::size_t asymptotic = std::ranges::count(input.direction, 1) == 1 ? 512 : 128;
      if (!input.solution.empty() && estimate.evidence == OrderFinding::refutes &&
          grids.back().cells < asymptotic && estimate.order > low / 2)
        estimate.evidence = OrderFinding::unclear;
      return estimate;
    });
  } else if (refiner.add(1) && refiner.add(input.enough)) {
    found = {grids[1].error > grids[1].noise ? OrderFinding::confirms : OrderFinding::nothing,
             order_between(grids[0], grids[1])};
  }
  if (found && refiner.is_conclusive(*found, "the order"))
    checker.order_within("L1 order", found->order, low, high);
}

HypothesisOn<WaveCase> wave_stays_smooth() {
  return {
      "one period of a plane wave, over a flat bed, for at most half the time to a shock, or while a "
      "Fourier series resolves it; or a manufactured solution, with its forcing",
      [](const WaveCase& input) {
        if (!input.solution.empty()) return true;
        if (input.boundary_kind() != BoundaryKind::periodic) return false;
        if (input.is_user_system())
          return SmoothSolution(smooth_wave_of(input), to_double(input.end)).resolved();
        const PlaneWave wave = plane_wave_of(input);
        const Point<double>& k = wave.wavenumber;
        const double reach = 3 * to_double(input.end) * (std::abs(k[0]) + std::abs(k[1]) + std::abs(k[2]));
        if (input.scalar()) return 2 * reach <= 3 * earliest_breaking(input);
        const double sound = sound_speed(input.fluid(), wave.mean[0], wave.mean.back());
        if (input.mean[0] <= 0 || !(sound > 0) || 4 * input.amplitude > 1) return false;
        return input.carried || 2 * std::numbers::pi * wave.amplitude * sound * reach <= 1;
      }};
}

/// A wave, before it has its units and its grids.
struct WaveChoice {
  std::vector<Exact> direction;
  bool carried;
  Exact flow;  // from -1 to 1
  Exact amplitude;
  Exact phase;
};

WaveCase wave_for(const CheckSpec& spec, const WaveChoice& choice) {
  const std::size_t varying = spec.dimensions - static_cast<std::size_t>(std::count(
                                                    choice.direction.begin(), choice.direction.end(), 0));
  WaveCase input{study_along(spec, choice.direction, 16)};
  if (spec.traits.dt_power != 1) input.dt_power = spec.traits.dt_power;
  input.phase = choice.phase;
  input.order_low = present("order", spec.order) - order_tolerance();
  if (spec.scalar()) {
    input.mean = {within_range(spec, ratio(1, 2) + choice.flow * ratio(3, 16))};
    input.amplitude = (within_range(spec, 1) - within_range(spec, 0)) * choice.amplitude;
  } else if (spec.is_user_system()) {
    input.amplitude = choice.amplitude;
    for (const Span& range : spec.ranges) {
      input.swings.push_back(range[1] - range[0]);
      input.mean.push_back(range[0] + input.swings.back() * (ratio(1, 2) + choice.flow * ratio(3, 16)));
    }
  } else {
    input.carried = choice.carried && (input.has_energy() || spec.dimensions > 1);
    input.amplitude = choice.amplitude;
    input.mean = {ratio(5, 4)};
    for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
      const Exact sign = input.varies_along(axis) ? choice.direction[axis] : Exact(1);
      input.mean.push_back(velocity_unit(spec) * choice.flow * sign * ratio(4 - static_cast<long>(axis), 4));
    }
    if (input.has_energy()) input.mean.push_back(pressure_at(spec.fluid(), 1));
  }
  // The fastest wave crosses an eighth of the period.
  const AxisSpeeds waves = waves_of(input);
  const Point<double> k = plane_wave_of(input).wavenumber;
  double rate = 0;
  for (std::size_t axis = 0; axis < spec.dimensions; ++axis)
    rate += std::abs(k[axis]) * to_double(maximum(waves[axis], spec.speed.value_or(0)));
  double end = rate > 0 ? 1 / (8 * rate) : 1;
  if (spec.scalar())
    end = std::min(end, earliest_breaking(input) / (3 * (std::abs(k[0]) + std::abs(k[1]) + std::abs(k[2]))));
  input.end = shortened_down(end);
  // In more steps a user's solver would be slow, and its printed digits would hide the errors.
  if (input.on_scalar_line()) end_after_whole_steps(input, waves, spec.method ? 250 : 32);
  for (int halvings = 0; spec.is_user_system() && halvings < 4 &&
                         !SmoothSolution(smooth_wave_of(input), to_double(input.end)).resolved();
       ++halvings)
    input.end /= 2;
  // The error of a steep limiter scatters with the place of a sonic point, which a longer baseline evens out.
  const bool long_baseline = input.on_scalar_line() && spec.method;
  if (long_baseline) input.doublings = 3;
  set_refinements(input, spec, waves,
                  long_baseline                          ? 1024
                  : spec.dimensions == 1                 ? 512
                  : varying == 1 && spec.dimensions == 2 ? 256
                                                         : 128);
  if (input.on_scalar_line()) input.judged_from = input.enough;
  return input;
}

// Sound in both directions and a carried wave, along each axis and oblique.
std::vector<WaveCase> diagnostic_waves(const CheckSpec& spec) {
  return {wave_for(spec, {along_axes(spec, 0, 1, 1), false, ratio(1, 2), ratio(3, 16), ratio(1, 7)}),
          wave_for(spec, {along_axes(spec, 1, -1), true, ratio(3, 4), ratio(3, 16), ratio(2, 7)}),
          wave_for(spec, {along_axes(spec, 2, -1), false, ratio(-3, 8), ratio(1, 8), ratio(3, 7)})};
}

WaveCase draw_wave(const CheckSpec& spec, const BoundaryKinds& /*kinds*/, Draw& draw) {
  if (needs_forcing(spec)) return manufactured_case(spec, manufactured_kinds(spec) + draw.index(64));
  const std::size_t axis = draw.index(spec.dimensions);
  const long sign = draw.sign();
  WaveChoice choice{along_axes(spec, axis, sign, draw.integer(-1, 1)), draw.one_in(2)};
  choice.flow = draw.fraction(4, 8, 8);
  // Sound against a flow of about its own speed would stand still.
  if (draw.one_in(2)) choice.flow /= choice.carried || spec.scalar() ? -1 : -3;
  choice.amplitude = draw.fraction(2, 3, 16);
  choice.phase = draw.fraction(0, 1023, 1024);
  return wave_for(spec, choice);
}

void set_manufactured_order(Claim& claim, const CheckSpec& spec) {
  for (std::size_t n = 0; n < manufactured_kinds(spec); ++n)
    claim.examples.emplace_back(manufactured_case(spec, n));
  claim.counts = {.in_double = claim.examples.size(), .fewest = claim.examples.size()};
  const Exact& order = present("order", spec.order);
  claim.statement = "The scheme has order " + brief(order) + " or more on manufactured solutions" +
                    (order > 2 ? " that are steady, and so in space; and order 2 or more on ones that move."
                               : " that move every field.");
  claim.not_taken = [first = claim.examples.front()](const SchemeUnderTest& tested) {
    return takes_forcing(tested, first.as<WaveCase>()) ? "" : remedy::needs_forcing_read;
  };
}

void set_order(Claim& claim, const CheckSpec& spec) {
  if (needs_forcing(spec)) return set_manufactured_order(claim, spec);
  for (const WaveCase& wave : diagnostic_waves(spec)) claim.examples.emplace_back(wave);
  claim.statement = "The scheme has order " + brief(present("order", spec.order)) +
                    " or more on smooth waves that move every field.";
}

}  // namespace

ConclusionOn<WaveCase> wave_has_order() {
  return ConclusionOn<WaveCase>::analytic(
      "on grids refined until it is clear, the order of the $L^1$ errors of all the fields together is at "
      "most 0.2 below the expected one",
      []<class T>(CaseChecker<T>& checker, const WaveCase& input) { check_wave(checker, input); });
}

Property order_property() {
  return {
      .claim = claim_on_long_runs<SineCase, WaveCase>(
          {.id = "order",
           .statement = "The scheme has its expected order on smooth waves that move every field.",
           .hypotheses = {wave_stays_smooth()},
           .conclusion = wave_has_order(),
           .plot = convergence_plot()}),
      .draw = draw_wave,
      .suites = every_suite,
      .reach = Reach::limit,
      .obstacle =
          [](const CheckSpec& spec) { return needs_forcing(spec) ? obstacle_to_forcing(spec) : Obstacle{}; },
      .takes = every_feature,
      .expects = ExpectedFigure::order,
      .specialise = set_order};
}

}  // namespace relaxcheck::detail
