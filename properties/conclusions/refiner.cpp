#include "properties/conclusions/refiner.hpp"

#include <numbers>

#include "properties/conclusions/grid_conclusions.hpp"
#include "properties/conclusions/manufactured.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {

namespace {

// A field may hardly vary, so all have the same share of their sizes: that of the one that varies most.
std::vector<double> scales_of(const Columns<double>& start, std::vector<double> sizes) {
  double share = 0;
  for (std::size_t c = 0; c < start.size(); ++c) {
    const auto [least, most] = std::ranges::minmax(start[c]);
    share = std::max(share, (most - least) / sizes[c]);
  }
  if (!(share > 0)) throw InputError("the case's data are uniform");
  for (double& size : sizes) size *= share;
  return sizes;
}

}  // namespace

Truth truth_of(const WaveCase& input) {
  if (!input.solution.empty()) return manufactured_truth(input);
  std::shared_ptr<const SmoothSolution> of_user_system;
  if (input.is_user_system())
    of_user_system = std::make_shared<const SmoothSolution>(smooth_wave_of(input), to_double(input.end));
  const auto fields = [&input, of_user_system](const GridRun<double>& run, const Exact& time) {
    const Domain<double>& domain = run.domain;
    if (of_user_system) return of_user_system->fields(domain.grid, time > 0, input.point_values);
    return plane_wave_fields(plane_wave_of(input), domain.grid, to_double(time), input.point_values);
  };
  // A sine of unit period decays by the factor exp(-4 pi^2 spread).
  return {fields, waves_of(input), [](double spread) { return square(2 * std::numbers::pi) * spread / 2; }};
}

// A uniform velocity across the tube changes nothing else, but adds to the momenta and the energy.
Truth truth_of(const JumpCase& input) {
  const auto fields_at = [&input](const GridRun<double>& run, const Exact& time) {
    const Domain<double>& domain = run.domain;
    const std::size_t along = input.axis();
    const Exact length = input.cells[along] * input.widths[along];
    Columns<double> line = tube_of(input).averages(domain.grid.shape.cells[along], time / length);
    if (input.centred) std::rotate(line[0].begin(), line[0].begin() + std::ssize(line[0]) / 4, line[0].end());
    Columns<double> fields = extruded(line, domain, along);
    const double drift = to_double(input.drift.value_or(0));
    for (std::size_t axis = 0; !input.scalar() && axis < domain.dimensions(); ++axis) {
      for (std::size_t n = 0; axis != along && n < fields[0].size(); ++n) {
        fields[1 + axis][n] = fields[0][n] * drift;
        if (input.has_energy()) fields.back()[n] += fields[0][n] * drift * drift / 2;
      }
    }
    return fields;
  };
  // Each of two jumps may be smeared into an error function.
  return {fields_at, waves_of(input), [](double spread) { return 4 * std::sqrt(spread / std::numbers::pi); }};
}

template <class T>
Refiner<T>::Refiner(CaseChecker<T>& checker, const GridStudy& input, Truth truth)
    : checker_(checker),
      input_(input),
      truth_(std::move(truth)),
      speeds_(relaxation_speeds(input, truth_.waves, input.cells.size())),
      first_steps_(steps_for(input.end * crossing_rate(input, truth_.waves, speeds_, input.widths) /
                                 present("courant", input.courant),
                             input.fewest_steps())) {
  // The errors are far above any round-off, so only a line is worth a run in more digits.
  if (!input.on_scalar_line()) checker.confirm_at_most_in(precision_of<T>);
  // Relaxation adds a viscosity of at most epsilon c^2. Jin and Xin 1995, (1.7).
  if (input.built_in)
    relaxation_error_ = truth_.viscous_error(
        to_double(input.method().epsilon * square(std::ranges::max(speeds_)) * input.end));
}

template <class T>
bool Refiner<T>::add(std::size_t refinement) {
  constexpr std::size_t most_cells_in_high = 512;  // finer grids would take minutes
  if (std::same_as<T, double> || input_.shape_at(refinement).count() <= most_cells_in_high ||
      input_.past_double || input_.two_grids || !input_.on_scalar_line() ||
      checker_.tested.search_precision() != Precision::double_precision)
    return add_in(checker_, refinement);
  if (grids.empty() || grids.back().cells <= most_cells_in_high)
    checker_.cover("ran their finest grids in double");
  checker_.confirm_at_most_in(Precision::double_precision);
  CaseChecker<double> rounded(checker_.tested, false);
  return add_in(rounded, refinement);
}

template <class T>
template <class S>
bool Refiner<T>::add_in(CaseChecker<S>& checker, std::size_t refinement) {
  std::vector<Exact> widths = input_.widths;
  for (Exact& width : widths) width /= refinement;
  const Shape shape = input_.shape_at(refinement);
  const GridRun<double> plain =
      truth_.forced_run ? truth_.forced_run(shape) : GridRun<double>(input_, shape, widths);
  const Columns<double> start = truth_.forced_run ? plain.state : truth_.fields(plain, 0);
  exact = truth_.fields(plain, input_.end);
  GridRun<S> run(input_, shape, widths);
  run.state = from_double<S>(start);
  run.hold_the_sides(input_.problem);
  if (truth_.forced_run) run.given = plain.given;
  // The narrowest cell of a mesh may shrink faster than the others.
  const Exact narrowing = plain.mesh
                              ? crossing_rate(input_, truth_.waves, speeds_, narrowest_of(*plain.mesh)) /
                                    crossing_rate(input_, truth_.waves, speeds_, widths)
                              : Exact(1);
  if (input_.flat_bed) run.bed.assign(run.shape().count(), S(0));
  for (std::size_t n = 0; n < speeds_.size(); ++n)
    run.speeds[n / start.size()][n % start.size()] = from_exact<S>(speeds_[n]);
  run.steps = steps_for(first_steps_ * maximum(narrowing, Exact(1)) *
                            to_exact(std::pow(refinement, to_double(input_.dt_power.value_or(1)))),
                        input_.fewest_steps());
  if (is_at_a_pole(input_, input_.end / run.steps)) {
    checker_.measured_nothing("dt / epsilon is at a pole of the time scheme on one of its grids");
    return false;
  }
  run.dt = from_exact<S>(input_.end / run.steps);
  RunRules rules{run.law, input_.fewest_steps(), to_double(present("courant", input_.courant))};
  if (checker.tested.user_precision && input_.has_energy())
    rules.energy_rounding = checker.tested.output_precision.allowance(1.0, 4);
  Columns<S> after;
  if constexpr (std::same_as<S, double>) {
    const auto forced = [&](const Scheme<double>& scheme) { return truth_.advance_forced(run, scheme); };
    if (truth_.forced_run)
      after = checker.tested.user_precision
                  ? checker.user_answer(run.request(),
                                        [&] { return forced(checker.tested.template user_scheme<double>()); })
                  : forced(run.scheme(checker));
  }
  if (after.empty()) after = run.advanced(checker, rules);
  if (grids.empty()) {
    run.show(checker, "at the start", run.state);
    run.show(checker, "computed", after);
    run.show(checker, "exact", from_double<S>(exact));
  }
  if (const std::string defect = defect_of(*run.domain.law, run.shape(), after, rules.energy_rounding);
      !defect.empty()) {
    checker_.broke("run on " + std::to_string(run.shape().count()) + " cells broke down: " + defect);
    return false;
  }
  computed = in_double(after);
  measure(run.shape(), run.steps, start, in_double<S>({run.sizes({})}).front());
  if (on_each_grid) on_each_grid(run.shape());
  return true;
}

template <class T>
void Refiner<T>::measure(const Shape& shape, std::size_t steps, const Columns<double>& start,
                         const std::vector<double>& sizes) {
  const OutputPrecision& output_precision = checker_.tested.output_precision;
  if (scales.empty()) scales = scales_of(start, sizes);
  // Off the line protocol a program prints once for each request. Single precision, which it may work in,
  // rounds a step by less than a sixteenth of its sixth digit.
  const std::size_t printings =
      checker_.tested.traits.whole_runs() ? 1 + static_cast<std::size_t>(std::sqrt(steps)) / 4
      : checker_.tested.traits.protocol == Protocol::line || truth_.forced_run
          ? steps
          : 1 + steps / steps_per_request(shape, {.step_multiple = input_.fewest_steps()}) + steps / 16;
  GridError grid{.drift = relaxation_error_};
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    if (input_.varies_along(axis)) grid.cells = std::max(grid.cells, shape.cells[axis]);
  }
  for (std::size_t c = 0; c < start.size(); ++c) {
    const double weight = 1 / (scales[c] * static_cast<double>(start.size()));
    const double rounding = OutputPrecision{}.noise(sizes[c], steps);
    const double largest = largest_magnitude(start[c]);
    grid.error += weight * summed_distance(computed[c], exact[c]) / static_cast<double>(start[c].size());
    grid.moved += weight * summed_distance(start[c], exact[c]) / static_cast<double>(start[c].size());
    grid.rounding += weight * rounding;
    // A printed value is off by a quarter of its last digit, on average.
    grid.noise += weight * (rounding + output_precision.noise(largest, printings) / 4);
    grid.drift += weight * (rounding + output_precision.drift(largest, printings));
  }
  grids.push_back(grid);
}

template <class T>
std::optional<OrderEstimate> Refiner<T>::refine(const std::function<OrderEstimate(bool last)>& assess) {
  constexpr std::size_t asymptotic_cells = 512;
  for (std::size_t refinement = 1; add(refinement); refinement *= 2) {
    if (refinement < input_.judged_from.value_or(8)) continue;
    const bool last = 2 * refinement > input_.most;
    OrderEstimate found = assess(last && grids.back().cells >= asymptotic_cells);
    // Where dissipation dwarfs the motion, a solver of any law seems to converge.
    const GridError& finest = grids[found.fine];
    if (found.evidence == OrderFinding::confirms && checker_.tested.user_precision &&
        finest.moved > finest.noise && finest.error > finest.moved)
      found.evidence = OrderFinding::unclear;
    const bool open = found.evidence == OrderFinding::unclear ||
                      (found.evidence == OrderFinding::confirms && refinement < input_.enough);
    if (last || !open) return found;
  }
  return std::nullopt;
}

template <class T>
bool Refiner<T>::is_conclusive(const OrderEstimate& found, const std::string& what) {
  Path points;
  for (const GridError& grid : grids)
    points.insert(points.end(), {1 / static_cast<double>(grid.cells), grid.error});
  checker_.plot("L1 error", points);
  const GridError& finest = grids.back();
  const std::string hiding = relaxation_error_ > finest.noise
                                 ? "the exact solution is that of epsilon = 0, and its distance hides"
                                 : "rounding or the printed digits hide";
  switch (found.evidence) {
    case OrderFinding::nothing:
      checker_.measured_nothing(hiding + " the errors, or the solution does not move");
      return false;
    case OrderFinding::hidden:
      checker_.unclear(hiding + " the errors before " + what + " is clear");
      return false;
    case OrderFinding::unclear:
      checker_.unclear(what + " is not clear even on " + std::to_string(finest.cells) + " cells");
      return false;
    case OrderFinding::exact:
      checker_.cover("matched the true solution to round-off");
      checker_.at_most("L1 error over the wave's size", T(finest.error), T(2 * finest.noise), T(1), 0);
      return false;
    default: return true;
  }
}

template class Refiner<double>;
template class Refiner<High>;

}  // namespace relaxcheck::detail
