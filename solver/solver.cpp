#include <algorithm>
#include <relaxcheck/solver.hpp>

#include "solver/detail/settings/solver_settings.hpp"
#include "solver/detail/stepping/survey.hpp"
#include "solver/detail/stepping/time_loop.hpp"

namespace relaxcheck {
namespace {

using namespace detail;

template <class T>
Options solver_options(const Settings& settings, bool with_grid) {
  using namespace setting;
  std::vector<Declaration> known = with_law_parameters(
      {law,     flux,      scheme,      limiter,     setting::time, alpha,     tang_gamma, epsilon,
       beta,    boundary,  left_value,  right_value, speed,         a,         speed_y,    b,
       speed_z, variables, flux_y,      flux_z,      positivity,    cfl,       cfl_on,     dt,
       threads, source,    equilibrium, given,       mirror,        admissible});
  if (with_grid) known.insert(known.end(), {cells, domain, dx, edges, grid_x, grid_y, curved_method});
  Options options = known_options(settings, known);
  if (is_algebraic<T>) options.require_fractions(known);
  return options;
}

/// A grid, with the width of its narrowest cell along each axis.
template <class T>
struct MeasuredGrid {
  Grid<T> grid;
  std::array<Exact, 3> narrowest;

  MeasuredGrid(const std::vector<std::size_t>& cells, const T& dx) {
    if (cells.empty() || cells.size() > 3) throw InputError("a grid has one, two or three axes");
    grid.shape.dimensions = cells.size();
    std::copy(cells.begin(), cells.end(), grid.shape.cells.begin());
    grid.width.fill(dx);
    validate(grid);
    if (!is_finite(dx)) throw InputError("the cell width dx must be finite");
    narrowest.fill(simplest_fraction(dx));
  }

  MeasuredGrid(const Options& options, std::optional<std::size_t> listed) {
    narrowest = lay_out(grid_from(options, shape_from(options, listed)), grid).narrowest;
  }
};

template <class T>
Domain<T> domain_for(const Options& options, const LawSpec& law, const Grid<T>& grid,
                     const Columns<T>& state) {
  Domain<T> domain{make_law<T>(law), grid, {}};
  const auto fits = [&](const std::vector<T>& column) { return column.size() == grid.shape.count(); };
  if (state.size() != domain.components() || !std::all_of(state.begin(), state.end(), fits)) {
    throw InputError("the state needs " + std::to_string(domain.components()) +
                     " conserved quantities, each in " + std::to_string(grid.shape.count()) + " cells");
  }
  if (const std::optional<BoundarySpec> ends = boundaries_from(options, law))
    set_boundaries<T>(*ends, domain, [&] { return state; });
  return domain;
}

}  // namespace

template <class T>
struct Solver<T>::State {
  LawSpec law;
  std::size_t threads;
  Run<T> run;
  std::array<Exact, 3> narrowest;
  Schedule schedule;
  SquaredSpeeds squares;
  std::vector<Exact> range;  // of a scalar law's initial data
  std::optional<SpeedChoice<T>> speeds;
  std::vector<std::string> unused;

  State(const Options& options, const MeasuredGrid<T>& grid, const Columns<T>& state)
      : law(law_from(options, grid.grid.shape.dimensions)),
        threads(options.find(setting::threads).value_or(1)),
        run{Stepper<T>(domain_for(options, law, grid.grid, state), method_from(options),
                       standard_kernels<T>(), threads)},
        narrowest(grid.narrowest),
        schedule(schedule_from(options)),
        squares(speeds_from(options, domain().components())) {
    run.stepper.set_state(state);
    if (const std::optional<Defect> defect = find_defect(run.stepper)) throw InputError(described(*defect));
    const auto [least, most] = std::minmax_element(state.front().begin(), state.front().end());
    range = {to_exact(*least), to_exact(*most)};
    speeds_until(0);
    settled_until(0);
    unused = options.unread();
  }

  const Domain<T>& domain() const { return run.stepper.domain(); }

  std::string described(const Defect& defect) const {
    return "in " + cell_label(domain().grid.shape, defect.cell) + ", " + defect.cause;
  }

  // The automatic speed of a scalar law must cover what the boundaries bring in by then.
  SpeedChoice<T>& speeds_until(const Exact& end) {
    if (law.scalar() && squares[0].empty()) {
      if (speeds && !has_dirichlet_end()) return *speeds;
      return speeds.emplace(run.stepper, squares, scalar_wave_bound(law, range, domain(), end), threads);
    }
    return speeds ? *speeds : speeds.emplace(run.stepper, squares, std::nullopt, threads);
  }

  bool has_dirichlet_end() const {
    const auto& ends = domain().boundaries[0];
    return ends[0].kind == BoundaryKind::dirichlet || ends[1].kind == BoundaryKind::dirichlet;
  }

  Schedule settled_until(const Exact& end) const {
    Schedule whole = schedule;
    whole.end = end;
    return settled(whole);
  }

  void require_index(std::size_t component, std::size_t axis) const {
    if (component >= domain().components() || axis >= domain().dimensions()) {
      throw InputError("the state has no such component or axis");
    }
  }
};

template <class T>
Solver<T>::Solver(const Settings& settings, const std::vector<std::size_t>& cells, const T& dx,
                  const std::vector<std::vector<T>>& state)
    : state_(std::make_unique<State>(solver_options<T>(settings, false), MeasuredGrid<T>(cells, dx), state)) {
}

template <class T>
Solver<T>::Solver(const Settings& settings, const std::vector<T>& u, const T& dx)
    : Solver(settings, {u.size()}, dx, {u}) {}

template <class T>
Solver<T>::Solver(const Settings& settings, const std::vector<std::vector<T>>& state) {
  const Options options = solver_options<T>(settings, true);
  state_ = std::make_unique<State>(options,
                                   MeasuredGrid<T>(options, state.empty() ? 0 : state.front().size()), state);
}

template <class T>
Solver<T>::Solver(const Settings& settings, const std::function<std::vector<T>(const Position&)>& state) {
  const Options options = solver_options<T>(settings, true);
  const MeasuredGrid<T> measured(options, std::nullopt);
  const Grid<T>& grid = measured.grid;
  Columns<T> columns;
  for (std::size_t n = 0; n < grid.shape.count(); ++n) {
    const std::vector<T> values = state(grid.centre(grid.shape.index_of(n)));
    columns.resize(std::max(columns.size(), values.size()));
    for (std::size_t c = 0; c < values.size(); ++c) columns[c].push_back(values[c]);
  }
  state_ = std::make_unique<State>(options, measured, columns);
}

template <class T>
Solver<T>::Solver(Solver&&) noexcept = default;

template <class T>
Solver<T>& Solver<T>::operator=(Solver&&) noexcept = default;

template <class T>
Solver<T>::~Solver() = default;

template <class T>
void Solver<T>::advance(const T& dt, std::size_t steps) {
  if (!(dt > 0) || !is_finite(dt)) throw InputError("dt must be positive and finite");
  Run<T>& run = state_->run;
  refuse_pole(run.stepper.method(), to_exact(dt), precision_of<T>);
  const T start = run.time;
  SpeedChoice<T>& speeds = state_->speeds_until(to_exact(start) + steps * to_exact(dt));
  run.stepper.configure(speeds.speeds(), dt);
  std::size_t taken = 0;
  for (; taken < steps; ++run.steps) {
    if (speeds.follows_waves() && speeds.follow(run.stepper, run.time, false))
      run.stepper.configure(speeds.speeds(), dt);
    if (!run.stepper.step_if_physical(run.time)) break;
    run.time = start + static_cast<T>(++taken) * dt;
  }
  const std::optional<Defect> defect = find_defect(run.stepper);
  if (!defect && taken == steps) return;
  throw Breakdown("after step " + std::to_string(run.steps) + ", " +
                  (defect ? state_->described(*defect) : "a boundary state is not finite and physical"));
}

template <class T>
void Solver<T>::advance_to(const T& time) {
  Run<T>& run = state_->run;
  // A sum of rounded steps may be a little to either side of the time that was meant.
  const T slack = is_algebraic<T> ? T(0) : T(4 * std::numeric_limits<T>::epsilon() * run.time);
  if (!is_finite(time) || time < run.time - slack)
    throw InputError("the time must be finite, and not before " + to_text(run.time));
  if (time <= run.time + slack) return;
  const Exact end = simplest_fraction(time);
  const Schedule schedule = state_->settled_until(end);
  const StepPlan<T> plan(schedule, state_->narrowest, state_->domain().dimensions());
  SpeedChoice<T>& speeds = state_->speeds_until(end);
  run_schedule(run, {.reached = simplest_fraction(run.time)}, schedule, plan, speeds, {});
}

template <class T>
std::vector<std::string> Solver<T>::unused_settings() const {
  return state_->unused;
}

template <class T>
T Solver<T>::time() const {
  return state_->run.time;
}

template <class T>
std::size_t Solver<T>::steps() const {
  return state_->run.steps;
}

template <class T>
std::vector<T> Solver<T>::centres(std::size_t axis) const {
  state_->require_index(0, axis);
  return state_->domain().grid.centres(axis);
}

template <class T>
std::vector<T> Solver<T>::u(std::size_t component) const {
  state_->require_index(component, 0);
  return state_->run.stepper.u(component);
}

template <class T>
std::vector<T> Solver<T>::v(std::size_t component, std::size_t axis) const {
  state_->require_index(component, axis);
  return state_->run.stepper.v(component, axis);
}

template class Solver<double>;
template class Solver<High>;
template class Solver<Exact>;

}  // namespace relaxcheck
