#include "properties/conclusions/weak_form.hpp"

#include "properties/grids/data.hpp"
#include "properties/grids/time_step.hpp"
#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/states.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/manufactured/region.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

// In the mesh's own coordinates: a wide bump, and two narrower ones along each axis. Each is followed by its
// gradient.
Formula test_functions(const GridSetting& setting, FormulaState state) {
  const std::size_t axes = state.law.dimensions;
  state.map = parse_map(setting.problem.map, setting.problem.domain, axes);
  const Balance balance(state);
  const Formula bump = parse_formula("max(0, 1 - ((s - middle)/radius)^2)^2", {"s", "middle", "radius"}, "");
  std::vector<Expression> all;
  for (std::size_t n = 0; n <= 2 * axes; ++n) {
    Expression product(1);
    for (std::size_t axis = 0; axis < axes; ++axis) {
      const bool narrow = n / 2 == axis;
      product = product * Expression(bump, {Expression::variable(axis),
                                            Expression(ratio(!narrow      ? 8
                                                             : n % 2 == 0 ? 6
                                                                          : 10,
                                                             16)),
                                            Expression(ratio(narrow ? 4 : 6, 16))});
    }
    all.push_back(product);
    for (std::size_t axis = 0; axis < axes; ++axis) all.push_back(balance.slope(product, axis));
  }
  return Expression::shared_formula(all);
}

/// By field and then by test function, over the integral of that function.
struct Moments {
  Columns<double> error, flux, source;
};

Moments moments_of(const GridRun<double>& run, const Columns<double>& after, const Evaluator<double>& tests) {
  const Shape& shape = run.shape();
  const std::size_t size = run.state.size();
  const std::size_t count = 2 * shape.dimensions + 1;
  const double span = run.dt * static_cast<double>(run.steps);
  const Columns<double> centres = run.centres();
  const Columns<double> fluxes = fluxes_of(*run.domain.law, shape.dimensions, run.state, centres);
  const Columns<double> sources = sources_of(*run.domain.law, run.state, centres, run.time + span / 2);
  const Columns<double> zeros(size, std::vector<double>(count));
  Moments sums{zeros, zeros, zeros};
  std::vector<double> integrals(count);
  for (std::size_t n = 0; n < shape.count(); ++n) {
    std::array<double, 4> middle{};
    for (std::size_t axis = 0; axis < 3; ++axis)
      middle[axis] =
          (static_cast<double>(shape.index_of(n)[axis]) + 0.5) / static_cast<double>(shape.cells[axis]);
    const std::vector<double> values = tests.results_at(middle);
    const double volume = run.mesh->volumes()[n];
    for (std::size_t k = 0; k < count; ++k) {
      const double* const phi = &values[k * (shape.dimensions + 1)];
      integrals[k] += volume * phi[0];
      for (std::size_t c = 0; c < size; ++c) {
        // A constant flux has no divergence, though the rule of the midpoints would give it some.
        for (std::size_t axis = 0; axis < shape.dimensions; ++axis)
          sums.flux[c][k] += volume * phi[1 + axis] *
                             (fluxes[axis * size + c][n] - fluxes[axis * size + c][shape.count() / 2]);
        sums.source[c][k] += volume * phi[0] * sources[c][n];
        sums.error[c][k] += volume * phi[0] * (after[c][n] - run.state[c][n]) / span;
      }
    }
  }
  for (std::size_t n = 0; n < size * count; ++n) {
    const auto [c, k] = std::pair(n / count, n % count);
    sums.error[c][k] = sums.error[c][k] / integrals[k] - (sums.flux[c][k] /= integrals[k]) -
                       (sums.source[c][k] /= integrals[k]);
  }
  return sums;
}

// In the proportions of the domain, if the cells must be square.
Shape shape_for(const WeakTrial& trial, std::size_t cells) {
  Shape shape{trial.dimensions};
  const std::vector<Exact> counts = trial.setting.square_cells
                                        ? square_cell_counts(trial.setting.problem, trial.dimensions, cells)
                                        : std::vector<Exact>(trial.dimensions, cells);
  for (std::size_t axis = 0; axis < trial.dimensions; ++axis)
    shape.cells[axis] = counted("cells", counts[axis], fewest_cells, 1U << 15U);
  return shape;
}

std::string probe_of(WeakTrial trial, const std::vector<Span>& ranges, const Scheme<double>& scheme,
                     const OutputPrecision& precision) {
  SolutionDesign design = design_for(trial.setting, trial.dimensions, ranges);
  design.frequency = 0;
  design.flatness = 2;
  trial.state = joined(default_solution(trial.setting.law_on(trial.dimensions), design), ";");
  bool first = true;
  bool repeats = true;
  const std::vector<WeakMiss> misses = weak_misses(trial, precision, [&](const GridRun<double>& run) {
    Columns<double> after = scheme.advance(run.request());
    if (std::exchange(first, false))
      repeats = !(largest_difference(after[0], scheme.advance(run.request())[0]) >
                  precision.allowance(run.sizes(precision)[0], 2));
    return after;
  });
  for (const WeakMiss& one : misses) {
    if (!std::isfinite(one.miss)) return "the solver's result is not finite on smooth data";
    if (!one.fits())
      return "the solver does not advance the stated problem: on smooth data, the rate of change of " +
             one.field + " is off by " + brief(one.miss, 3) + ", where up to " + brief(one.due, 3) +
             " is due";
  }
  if (std::ranges::none_of(misses, [](const WeakMiss& one) { return 4 * one.allowed < one.due; }))
    return "rounding or the printed digits hide what a step does to smooth data";
  return repeats ? "" : does_not_repeat_itself;
}

}  // namespace

bool has_slope_of_a_jump(const LawSpec& law, std::size_t component) {
  return !law.conserves(component) && std::ranges::any_of(law.given, [&](const GivenCoefficient& given) {
    return given.formula->uses(Operation::if_less) && has_slope_of(law.source[component]->text, given.name);
  });
}

std::vector<WeakMiss> weak_misses(const WeakTrial& trial, const OutputPrecision& precision,
                                  const std::function<Columns<double>(const GridRun<double>&)>& advance) {
  const FormulaState state = state_from(trial.setting, trial.dimensions, trial.state);
  const Evaluator<double> tests(test_functions(trial.setting, state));
  const std::size_t growth = trial.dimensions == 3 ? 2 : 4;
  std::size_t cells =
      std::max<std::size_t>(trial.dimensions == 1 ? 64 : 16, trial.setting.min_cells.value_or(0));
  std::vector<WeakMiss> misses;
  Columns<double> coarser;
  for (std::size_t grid = 0; grid < 3 && (grid < 2 || shape_for(trial, cells).count() <= 1U << 19U);
       ++grid, cells *= growth) {
    GridRun<double> run = run_from(trial.setting, shape_for(trial, cells), state, true, trial.flat_bed);
    run.time = trial.time;
    fit_step_to_state(run, trial.setting);
    run.dt *= trial.share_of_step;
    const Moments found = moments_of(run, advance(run), tests);
    const std::vector<double> sizes = run.sizes(precision);
    double largest = 0;
    for (std::size_t c = 0; c < sizes.size(); ++c)
      largest = std::fmax(largest,
                          (largest_magnitude(found.flux[c]) + largest_magnitude(found.source[c])) / sizes[c]);
    misses.clear();
    for (std::size_t c = 0; c < sizes.size(); ++c) {
      if (has_slope_of_a_jump(run.law, c)) continue;
      WeakMiss& one = misses.emplace_back(
          WeakMiss{run.domain.law->conserved_names()[c], largest_magnitude(found.error[c])});
      one.due = largest_magnitude(found.flux[c]) + largest_magnitude(found.source[c]);
      one.noise = precision.allowance(sizes[c], 1) / run.dt;
      one.allowed = one.due / 16 + trial.share_of_others * largest * sizes[c] + one.noise;
      if (coarser.empty()) continue;
      std::vector<double> limit = found.error[c];
      for (std::size_t k = 0; k < limit.size(); ++k)
        limit[k] += (limit[k] - coarser[c][k]) / static_cast<double>(growth - 1);
      one.miss = std::min(one.miss, largest_magnitude(limit));
    }
    if (std::ranges::all_of(misses, &WeakMiss::fits) ||
        !std::ranges::all_of(misses, [](const WeakMiss& one) { return std::isfinite(one.miss); }))
      break;
    coarser = found.error;
  }
  return misses;
}

void pose(SolverTask& task, const GridSetting& setting) {
  task.sides = setting.problem.sides;
  if (!setting.problem.has_domain()) return;
  task.pose = [setting](Request<double>& request) {
    GridRun<double> run(setting, request.shape, {});
    run.state = request.fields;
    run.hold_the_sides(setting.problem);
    run.given.merge(arrays_of(*run.mesh, run.law, run.sides(), setting.point_values));
    place_on(request, *run.mesh, run.given);
    request.dt /= 1 + 64 * request.dt * source_rate(run);
  };
  const WeakTrial trial{.setting = setting,
                        .dimensions = task.law.dimensions,
                        .flat_bed = task.traits.bed,
                        .share_of_others = 1.0 / 128};
  task.probe = [trial, kinds = task.traits.boundaries,
                ranges = task.law.scalar() ? std::vector{task.range} : task.ranges](
                   const Scheme<double>& scheme, const OutputPrecision& precision) {
    WeakTrial own = trial;
    for (const BoundaryKind kind : kinds) {
      own.setting.boundary = kind;
      if (std::string reason = probe_of(own, ranges, scheme, precision); !reason.empty()) return reason;
    }
    return std::string();
  };
}

}  // namespace relaxcheck::detail
