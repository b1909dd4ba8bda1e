#include "verification/run.hpp"

#include "solver/detail/laws/law_terms.hpp"
#include "solver/detail/ranks/reductions.hpp"
#include "solver/detail/stepping/survey.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "verification/advice.hpp"
#include "verification/consistent_flux.hpp"
#include "verification/declared_terms.hpp"
#include "verification/limit_system.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {
namespace {

std::size_t threads_for(const ProblemSpec& spec, const Shape& own) {
  return std::clamp<std::size_t>(own.count() / spec.least_cells_per_thread, 1,
                                 spec.threads.value_or(available_threads()));
}

// Sets the initial data. Returns the bound of a scalar law's waves.
template <class T>
std::optional<Exact> start(Stepper<T>& stepper, const Problem<T>& problem) {
  const Columns<T> initial = problem.initial();
  stepper.set_state(initial);
  if (!problem.spec.v.empty() || !problem.spec.v_formulas.empty())
    stepper.set_relaxation(problem.initial_v(initial));
  std::optional<Defect> defect = find_defect(stepper);
  if (!defect && !problem.spec.law.equilibrium.empty()) {
    const EquilibriumCheck check(problem.spec.law);
    defect = find_cell(stepper, [&](const std::vector<double>& state) { return check.mismatch(state); });
  }
  if (!defect && !problem.spec.law.mirrors.empty()) {
    const DeclaredTerms terms(problem.spec.law);
    defect = find_cell(stepper, [&](const std::vector<double>& state) { return terms.wrong_mirror(state); });
  }
  if (defect) {
    throw InputError("in the initial data, in " +
                     cell_label(problem.domain.grid.whole_shape(), defect->cell) + ", " +
                     with_vacuum_advice(defect->cause));
  }
  return problem.spec.law.scalar() ? std::optional(scalar_wave_bound(problem, initial.front()))
                                   : std::nullopt;
}

template <class T>
std::string place_of(const Defect& found, const Run<T>& run) {
  return " in " + cell_label(run.stepper.domain().grid.whole_shape(), found.cell) +
         " at t = " + brief(to_double(run.time)) + ": " + found.cause;
}

// Jin and Xin 1995, section 1, remark that the schemes are formally valid for such a system too.
template <class T>
std::string warning_of_complex_waves(const Run<T>& run, const LawSpec& spec, bool speed_is_given) {
  const auto law = make_law<double>(spec);
  const std::optional<Defect> found =
      find_cell(run.stepper, [&](const std::vector<double>& state) -> std::string {
        for (std::size_t axis = 0; axis < spec.dimensions; ++axis) {
          if (const auto wave = law->complex_wave(axis, state))
            return "its Jacobian has the eigenvalues " + brief(wave->real()) + " ± " + brief(wave->imag()) +
                   "i";
        }
        return "";
      });
  if (!found) return "";
  return advised(
      "the system is not hyperbolic" + place_of(*found, run) +
          ". The scheme is formally valid there, but its result may depend on the grid and the speed",
      speed_is_given ? remedy::speed_as_given : remedy::give_a_speed);
}

// Returns whether it warned.
template <class T>
bool warn_of_waves(const Run<T>& run, const LawSpec& law, bool speed_is_given, const Listener& listener) {
  std::string warning = warning_of_complex_waves(run, law, speed_is_given);
  if (warning.empty() && !law.equilibrium.empty()) {
    const EquilibriumCheck check(law);
    if (const std::optional<Defect> found = find_cell(
            run.stepper, [&](const std::vector<double>& state) { return check.instability(state); }))
      warning = "the subcharacteristic condition fails" + place_of(*found, run) +
                ". Small waves then grow, the faster the smaller epsilon is";
  }
  if (!warning.empty()) listener.warn(warning);
  return !warning.empty();
}

// Forward Euler damps u' = -k u without a change of sign only for k dt <= 1.
template <class T>
void warn_of_explicit_source(const Run<T>& run, const LawSpec& law, double dt, const Listener& listener) {
  const std::size_t size = law.components();
  const Jacobian<double> jacobian(law.source, all_of_the_first(size));
  const Grid<T> whole = run.stepper.domain().grid.whole();
  const Point<T> middle =
      whole.centre({whole.shape.cells[0] / 2, whole.shape.cells[1] / 2, whole.shape.cells[2] / 2});
  std::vector<double> slopes(size * size);
  const std::optional<Defect> found = find_cell(run.stepper, [&](std::vector<double> state) {
    state.resize(size);
    state.insert(state.end(), {0, to_double(middle[0]), to_double(middle[1]), to_double(middle[2]), 0});
    jacobian.at(state, slopes.data());
    double rate = 0;
    for (std::size_t c = 0; c < size; ++c) rate = std::max(rate, std::abs(slopes[c * size + c]));
    return rate * dt > 1 ? "dt times its slope is " + brief(rate * dt) : "";
  });
  if (found)
    listener.warn(
        advised("the source is explicit, and stiff" + place_of(*found, run), remedy::make_it_implicit));
}

template <class T>
void require_consistent_on(const Run<T>& run, std::size_t axis, const ProblemSpec& spec, double speed,
                           double lambda) {
  if (spec.law.has_momentum()) return require_consistent(spec.method.numerical_flux, spec.law);
  const auto [least, most] = range_over(run.stepper.domain().grid.slab, run.stepper.u());
  require_consistent(spec.method.numerical_flux, spec.law.fluxes[axis], {least, most},
                     simplest_fraction(speed), simplest_fraction(lambda));
}

}  // namespace

template <class T>
Exact scalar_wave_bound(const Problem<T>& problem, const std::vector<T>& initial) {
  const auto [least, most] = range_over(problem.domain.grid.slab, initial);
  return scalar_wave_bound(problem.spec.law, problem.range.empty() ? std::vector{least, most} : problem.range,
                           problem.domain, problem.spec.schedule.known_end());
}

template <class T>
Run<T> run_problem(const Problem<T>& problem, const Listener& listener, const Kernels<T>& kernels,
                   const std::function<void(const Run<T>&)>& snapshot) {
  const ProblemSpec& spec = problem.spec;
  const std::size_t axes = problem.domain.dimensions();
  const std::size_t threads = threads_for(spec, problem.domain.grid.shape);
  Run<T> run{Stepper<T>(problem.domain, spec.method, kernels, threads)};
  const Schedule schedule = settled(spec.schedule);
  const std::optional<Exact> scalar_bound = start(run.stepper, problem);
  SpeedChoice<T> speeds(run.stepper, spec.speeds, scalar_bound, threads);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    if (const auto warning = advice_on_speed(spec.method, speeds.largest(axis), speeds.fastest_wave(axis)))
      listener.warn(*warning);
  }
  RunWatcher<T> watcher{.progress = listener.progress};
  // A user's own system is looked at some times on its way, since that costs more than a step.
  bool watching = spec.law.is_user_system() && !warn_of_waves(run, spec.law, speeds.given(), listener);
  if (watching) {
    watcher.progress = [&, next = 0.0](double done) mutable {
      listener.progress(done);
      if (!watching || (done < next && done < 1 - 1e-9)) return;
      next = std::min(2 * done, done + 1.0 / 32);
      watching = !warn_of_waves(run, spec.law, speeds.given(), listener);
    };
  }
  if (snapshot) watcher.snapshot = snapshot;
  watcher.before_first_step = [&](const T& dt) {
    CourantNumbers courant;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      const double lambda = to_double(dt) / to_double(problem.narrowest[axis]);
      courant.relaxation += speeds.largest(axis) * lambda;
      courant.waves += speeds.fastest_wave(axis) * lambda;
      if (spec.method.numerical_flux) require_consistent_on(run, axis, spec, speeds.largest(axis), lambda);
    }
    if (!spec.law.source.empty() && !spec.method.implicit_source)
      warn_of_explicit_source(run, spec.law, to_double(dt), listener);
    if (spec.law.has_bed() && spec.law.coefficient(bed_name)->uses(Operation::if_less))
      listener.warn("the bed acts by its slope at the centres of the cells, so a jump in it does nothing");
    for (const std::string& warning : advice_on(spec.method, courant, to_double(dt))) listener.warn(warning);
  };
  Bookmark<T> from;
  if (CheckpointStore* store = listener.checkpoints) {
    from = resume(*store, spec, schedule, run, speeds);
    watcher.passed = [&, store](const Bookmark<T>& place) {
      if (store->due(run.steps, !place.stretch)) store->save(checkpoint_of(run, speeds, schedule, place));
    };
  }
  run_schedule(run, from, schedule, StepPlan<T>(schedule, problem.narrowest, axes), speeds, watcher);
  return run;
}

#define RELAXCHECK_INSTANTIATE(T)                                                    \
  template Exact scalar_wave_bound(const Problem<T>&, const std::vector<T>&);        \
  template Run<T> run_problem(const Problem<T>&, const Listener&, const Kernels<T>&, \
                              const std::function<void(const Run<T>&)>&);
RELAXCHECK_INSTANTIATE(double)
RELAXCHECK_INSTANTIATE(High)
RELAXCHECK_INSTANTIATE(Exact)
#undef RELAXCHECK_INSTANTIATE

}  // namespace relaxcheck::detail
