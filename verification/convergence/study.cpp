#include "verification/convergence/study.hpp"

#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/stepping/speed_margin.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/convergence/consistency.hpp"
#include "verification/convergence/hints.hpp"
#include "verification/convergence/outside_level.hpp"
#include "verification/convergence/restriction.hpp"
#include "verification/limit_system.hpp"
#include "verification/measures.hpp"
#include "verification/outside/long_run.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/tolerance.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {
namespace {

OrderShortfall shortfall_of(const StudySpec& spec, bool built_in, bool point_values) {
  const BoundarySides sides = spec.finest.boundaries.value_or(BoundarySpec{}).kinds;
  return {spec.finest.manufactured, built_in,
          has_side(sides, spec.finest.law.dimensions, BoundaryKind::dirichlet), point_values,
          spec.traits.dt_power};
}

void halve_the_steps(Schedule& schedule, std::size_t axes) {
  if (schedule.steps) *schedule.steps *= 2;
  if (schedule.dt) *schedule.dt /= 2;
  if (!schedule.dt && !schedule.steps) schedule.courant = schedule.courant_for(axes) / 2;
}

template <class T>
class Study {
 public:
  Study(const StudySpec& spec, const Listener& listener, OutsideSolver* outside)
      : spec_(spec),
        finest_(make_problem<T>(spec.finest)),
        listener_(listener),
        outside_(outside),
        end_(finest_.spec.schedule.end.value_or(0)),
        quantity_(finest_.domain.law->conserved_names().front()),
        size_(largest_over(finest_.domain.grid, finest_.initial().front())) {
    if (end_ <= 0 && (!in_epsilon() || !finest_.spec.schedule.steps))
      throw InputError(remedy::study_needs_end);
    // The exact solutions that problems come with are those of the limit.
    if (over_epsilon() || (outside_ != nullptr && spec.traits.relaxing && spec.finest.exact.empty()))
      finest_.no_exact = [](const Exact&) { return "none is known at this ε"; };
    no_exact_ = in_cells() ? finest_.no_exact(end_) : "the grid is fixed";
    smooth_ = finest_.smooth && (no_exact_.empty() || !in_cells() || !spec.finest.starts_from<SineData>());
    if (outside_ != nullptr && in_epsilon()) throw InputError(remedy::outside_on_a_uniform_grid);
    choose_speed();
    if (self_convergence() && spec.levels.size() < 3 && !over_epsilon()) {
      throw InputError("there is no exact solution (" + no_exact_ +
                       "), and self-convergence needs three or more levels");
    }
  }

  Convergence run() {
    const std::string parameter = in_cells() ? "h" : in_epsilon() ? "epsilon" : "dt";
    total_ = spec_.series.size() * spec_.levels.size();
    if (over_epsilon()) return run_over_epsilon(parameter);
    std::vector<std::vector<Expectation>> expectations;
    for (const StudySeries& series : spec_.series) {
      expectations.push_back(expectations_of(spec_.gate, norm_names, [&](const std::string& norm) {
        if (outside_ != nullptr || (in_cells() && !smooth_)) throw InputError(remedy::no_design_order);
        return design_order(series.method, parameter, norm, regime_of(series.method));
      }));
      for (const Expectation& expectation : expectations.back()) {
        Names<bool>{{"l1", true}, {"l2", true}, {"linf", true}}.find(expectation.norm, "norm");
      }
    }
    const std::vector<std::string> remarks = in_cells() || spec_.finest.manufactured
                                                 ? remarks_on_solution(finest_.spec)
                                                 : std::vector<std::string>{};
    std::ranges::for_each(remarks, listener_.warn);
    start();
    std::vector<Measured> all;
    for (const StudySeries& series : spec_.series) all.push_back(measure(series));
    if (!std::ranges::all_of(all, [&](const Measured& one) { return exact_solution_serves(one); })) {
      no_exact_ = "the one that is known is of the limit ε = 0, which is too far off for these errors";
      for (Measured& one : all) compare_with_next_level(one);
    }
    Convergence convergence{parameter, reference_text()};
    for (std::size_t n = 0; n < all.size(); ++n) add_series(convergence, all[n], expectations[n]);
    add_remarks(convergence, remarks);
    return convergence;
  }

 private:
  struct Computed {
    /// Those of `field_names`, and maybe more.
    Columns<T> fields;
    std::size_t steps = 0;
    /// Of an outside solver, on its way.
    std::vector<T> earlier;
    Exact earlier_time;
  };

  /// A series, up to the last level that was computed.
  struct Measured {
    Method method;
    std::vector<Levels> tables;  // by field
    Columns<T> fields;
    Grid<T> grid;
    /// What the type's own rounding may do on that level, and whether no error has been above it.
    T own_noise = T(0);
    bool rounded = true;
  };

  bool in_cells() const { return spec_.refined == Refined::cells; }
  bool in_epsilon() const { return spec_.refined == Refined::epsilon; }
  bool over_epsilon() const { return !spec_.sweep.values.empty(); }

  // Every level must have the same speed, or they would be levels of different schemes.
  void choose_speed() {
    const LawSpec& law = finest_.spec.law;
    std::vector<Exact>& squares = finest_.spec.speeds[0];
    if (squares.size() > 1 && outside_ != nullptr) throw InputError(remedy::outside_has_one_speed);
    if (!squares.empty()) {
      chosen_speed_ =
          exact_root(squares.front()).value_or(to_exact(speed_from_square<double>(squares.front())));
    } else if (law.scalar()) {
      const Exact bound = scalar_wave_bound(finest_, finest_.initial().front());
      if (bound != 0) chosen_speed_ = bound;
      squares = {square(chosen_speed_)};
    } else if (outside_ != nullptr && spec_.traits.relaxing) {
      chosen_speed_ = to_exact(speed_above(std::ranges::max(
          fastest_in_cells(law, in_double(finest_.initial()), in_double(finest_.domain.grid.centres())))));
      if (law.source.empty()) squares.assign(finest_.domain.components(), square(chosen_speed_));
    }
  }

  void start() const {
    if constexpr (std::same_as<T, double>) {
      if (outside_ != nullptr) calibrate_outside();
    }
    listener_.progress(0);
  }

  Convergence run_over_epsilon(const std::string& parameter) {
    const std::vector<Exact>& values = spec_.sweep.values;
    const std::array ends{values.front(), values.back()};
    total_ = spec_.series.size() * std::max<std::size_t>(spec_.levels.size(), 3) * values.size();
    start();
    Convergence convergence{parameter, reference_text()};
    for (StudySeries series : spec_.series) {
      add_orders_over_epsilon(convergence, spec_.series.size() > 1 ? series.label : "", spec_.sweep,
                              [&](const Exact& epsilon) {
                                finest_.spec.method.epsilon = series.method.epsilon = epsilon;
                                Measured measured = measure(series);
                                return finish(measured, std::ranges::count(ends, epsilon) > 0);
                              });
    }
    return convergence;
  }

  Problem<T> problem_at(const StudyLevel& level, const Method& method) const {
    ProblemSpec spec = finest_.spec;
    spec.method = method;
    spec.grid.shape = level.shape;
    if (in_epsilon()) spec.method.epsilon = level.value;
    if (!spec.method.relaxing())
      std::tie(spec.v, spec.v_formulas) = std::pair(std::vector<Exact>{}, std::vector<Formula>{});
    if (spec_.refined == Refined::dt) spec.schedule.dt = level.value;
    if (spec_.refined == Refined::steps)
      spec.schedule.steps = static_cast<std::size_t>(to_double(level.value));
    if (spec_.traits.dt_power != 1) {
      const double refinement = to_double(Exact(level.shape.cells[0]) / spec_.levels.front().shape.cells[0]);
      const Exact shortening = to_exact(std::pow(refinement, 1 - to_double(spec_.traits.dt_power)));
      if (spec.schedule.dt) *spec.schedule.dt *= shortening / to_exact(refinement);
      if (!spec.schedule.dt)
        spec.schedule.courant =
            spec.schedule.courant_for(outside_ != nullptr ? 1 : level.shape.dimensions) * shortening;
    }
    // The central flux has beta dx / dt in it. That stays fixed, so that only the time scheme changes.
    if (!in_cells() && !in_epsilon())
      spec.method.beta *= step_size(finest_, level) / step_size(finest_, spec_.levels.front());
    return make_problem<T>(std::move(spec));
  }

  const OutputPrecision& output_precision() const {
    static const OutputPrecision lossless;
    return outside_ != nullptr ? outside_->output_precision() : lossless;
  }

  void calibrate_outside() const {
    SolverTask task{finest_.spec.law, spec_.traits};
    for (const StudyLevel& level : spec_.levels)
      task.sides = sides_for(problem_at(level, finest_.spec.method), spec_.traits);
    if (task.sides &&
        (*task.sides != on_all_sides((*task.sides)[0][0]) || (*task.sides)[0][0] == BoundaryKind::dirichlet))
      task.traits.protocol = Protocol::keyed;
    if (task.traits.protocol == Protocol::keyed)
      task.pose = [spec = finest_.spec](Request<double>& request) { pose_as(request, spec); };
    if (task.law.scalar()) {
      const std::vector<T> initial = finest_.initial().front();
      const auto [least, most] = std::minmax_element(initial.begin(), initial.end());
      task.range = {to_exact(*least), to_exact(*most)};
    }
    task.speed = chosen_speed_;
    for (const std::vector<T>& field : task.law.is_user_system() ? finest_.initial() : Columns<T>{})
      task.ranges.push_back({to_exact(std::ranges::min(field)), to_exact(std::ranges::max(field))});
    listener_.progress(0);
    outside_->calibrate(task);
  }

  Regime regime_of(const Method& method) const {
    constexpr int many = 100;
    Regime regime{.dt_power = to_double(spec_.traits.dt_power), .uniform_grid = finest_.spec.grid.uniform()};
    const LawSpec& law = finest_.spec.law;
    regime.undamped = law.scalar() && law.dimensions == 1 && law.fluxes.front()->linear() &&
                      finest_.spec.speeds[0].front() == square(slope_bound(law.fluxes.front(), 0, 1));
    regime.stiff = step_size(finest_, spec_.levels.back()) >= many * method.epsilon;
    return regime;
  }

  bool self_convergence() const { return !no_exact_.empty() && !in_epsilon(); }

  bool takes_point_values(const Method& method) const {
    return finest_.spec.point_values || method.limiter.wide();
  }

  static std::string label_of(const StudySeries& series) {
    return series.label.empty() ? name_of(series.method) : series.label;
  }

  std::string sampling() const {
    const auto on_points = [&](const StudySeries& series) { return takes_point_values(series.method); };
    if (std::ranges::all_of(spec_.series, on_points)) return "point values";
    const auto wide = std::ranges::find_if(spec_.series, on_points);
    return "cell averages" +
           (wide == spec_.series.end() ? "" : " (point values for " + name_of(wide->method.limiter) + ")");
  }

  std::string speed_text() const {
    const Method& method = spec_.finest.method;
    std::vector<std::string> speeds;
    for (const Exact& a : finest_.spec.speeds[0]) speeds.push_back(brief(std::sqrt(to_double(a))));
    return method.scheme == FaceScheme::suliciu ? "Bouchut's speeds"
           : method.local_speed                 ? "a speed for each face"
           : speeds.empty()                     ? "a speed 5% above the fastest wave"
                                                : "speed " + joined(speeds, " | ");
  }

  std::string steps_text() const {
    const Schedule& schedule = finest_.spec.schedule;
    const std::vector<Exact>& squares = finest_.spec.speeds[0];
    const bool listed = !in_cells() && !in_epsilon();
    if (!listed && !schedule.dt && !(schedule.steps && schedule.end))
      return "Courant number " +
             brief(schedule.courant_for(outside_ != nullptr ? 1 : finest_.domain.dimensions())) +
             (schedule.on_waves ? " on the waves" : "");
    const Exact dt = listed        ? step_size(finest_, spec_.levels.front())
                     : schedule.dt ? *schedule.dt
                                   : Exact(end_ / *schedule.steps);
    std::string step = "Δt = " + brief(dt) + (listed ? " on the first level" : "");
    if (squares.empty() || spec_.traits.dt_power != 1) return step;
    return step + ", which is a Courant number of " +
           brief(std::sqrt(to_double(std::ranges::max(squares))) * to_double(dt / finest_.narrowest[0]), 3) +
           (in_cells() ? " on the finest grid" : "");
  }

  // With the settings that a reader needs to repeat it. A user's solver is given only some of them.
  std::string reference_text() const {
    std::vector<std::string> settings;
    const bool has_own = outside_ == nullptr || spec_.traits.relaxing;
    if (has_own && !in_epsilon() && !over_epsilon())
      settings.push_back("ε = " + brief(spec_.finest.method.epsilon));
    if (has_own) settings.push_back(speed_text());
    settings.push_back(steps_text());
    if (spec_.traits.dt_power != 1)
      settings.back() +=
          " on the first grid, then Δt in proportion to h^(" + to_text(spec_.traits.dt_power) + ")";
    return errors_text() + ". Settings: " + joined(settings, "; ");
  }

  std::string errors_text() const {
    if (in_epsilon()) return "Distances in " + quantity_ + " from the relaxed scheme";
    const std::string when = " at t = " + brief(end_);
    if (over_epsilon())
      return "Self-convergence" + (spec_.series.size() > 1 ? "" : " of " + label_of(spec_.series.front())) +
             when + ": each error is the difference from the next level, at the same ε" +
             (spec_.levels.size() < 3 ? ", and a level twice as fine as the last was added" : "");
    if (!self_convergence())
      return "Errors in " + joined(field_names()) + " against " +
             (finest_.spec.manufactured ? "the manufactured solution's " : "exact ") + sampling() + when;
    return "Self-convergence in " + quantity_ + when + ": each row is its difference from the next level" +
           (in_cells() ? ", restricted to its grid (no exact solution: " + no_exact_ + ")" : "") +
           (outside_ != nullptr
                ? ". That cannot show what a solver converges to, so its results are also compared "
                  "with the exact solution or the built-in solver's limit"
                : "");
  }

  Exact step_size(const Problem<T>& problem, const StudyLevel& level) const {
    if (in_cells()) return (problem.extent[0][1] - problem.extent[0][0]) / problem.spec.grid.shape.cells[0];
    return spec_.refined == Refined::steps ? end_ / level.value : level.value;
  }

  // A run that was not asked for is in no checkpoint, and is made again after a restart.
  Computed compute(const Problem<T>& problem, bool asked_for = true) {
    const Listener listener = !asked_for
                                  ? Listener{}
                                  : Listener{listener_.warn,
                                             [&](double done) {
                                               listener_.progress((static_cast<double>(finished_) + done) /
                                                                  static_cast<double>(total_));
                                             },
                                             listener_.checkpoints};
    if constexpr (std::same_as<T, double>) {
      if (outside_ != nullptr) {
        const OutsideLevel level = solve_outside(problem, *outside_, chosen_speed_, listener);
        return {level.fields, level.steps, level.earlier, level.earlier_time};
      }
    }
    const Run<T> run = run_problem(problem, listener);
    const std::size_t components = problem.domain.components();
    Columns<T> fields;
    for (std::size_t n = 0; n < field_names().size(); ++n)
      fields.push_back(n < components ? run.stepper.u(n) : run.stepper.v(n % components, n / components - 1));
    return {std::move(fields), run.steps};
  }

  std::vector<std::string> field_names() const {
    // A manufactured solution is to test every equation, and a passive variable does not act on the first.
    if (!over_epsilon() && !finest_.spec.manufactured) return {quantity_};
    std::vector<std::string> names = finest_.domain.law->conserved_names();
    if (over_epsilon() && !finest_.spec.method.implicit_source)
      std::ranges::move(names_of_v(*finest_.domain.law, finest_.domain.dimensions()),
                        std::back_inserter(names));
    return names;
  }

  static T largest_over(const Grid<T>& grid, const std::vector<T>& values) {
    return largest_magnitude(from_all_slabs<T>(grid.slab, {largest_magnitude(values)}));
  }

  // What two grids are compared by.
  std::vector<T> as_averages(const Method& method, const std::vector<T>& values, const Grid<T>& grid) const {
    return takes_point_values(method) ? averaged(values, grid, finest_.periodic()) : values;
  }

  static std::vector<High> norms_of(const Grid<T>& grid, const std::vector<T>& a, const std::vector<T>& b) {
    const std::array<T, 3> norms = error_norms(grid, a, b);
    return {norms.begin(), norms.end()};
  }

  // The norms of a uniform error, which carry the units of the domain.
  static std::vector<High> norms_of(const Grid<T>& grid, const T& error) {
    return norms_of(grid, std::vector<T>(grid.shape.count(), error),
                    std::vector<T>(grid.shape.count(), T(0)));
  }

  // Why errors at their floor would not show an exact scheme. `rounded` is whether none is above double's
  // own.
  std::string why_not_exact(bool rounded, const T& noise) const {
    if (in_epsilon()) return advised("every distance is at round-off", remedy::raise_epsilon);
    if (self_convergence())
      return "the levels agree to round-off, which shows neither an order nor what they converge to";
    if (!rounded)
      return "every error is below what the solver's printed digits resolve; take coarser grids, or print "
             "more digits";
    const Grid<T>& grid = finest_.domain.grid;
    const std::vector<T> initial = finest_.initial().front();
    for (const Exact& time : {end_, Exact(midway() * end_)}) {
      if (largest_over(grid, {largest_difference(initial, finest_.averages(grid, time).front())}) >
          clear_of_noise * noise)
        return "";
    }
    return "the true solution hardly moves, so any scheme would match it";
  }

  void record_sighting(const Grid<T>& grid, const Computed& computed, const T& noise, std::size_t place) {
    if constexpr (std::same_as<T, double>) {
      sightings_.on_the_way[place] = {grid, computed.earlier_time, computed.earlier, noise};
      sightings_.at_the_end[place] = {grid, end_, computed.fields.front(), noise};
    }
  }

  std::string objection_to_outside() const {
    if constexpr (std::same_as<T, double>) {
      if (outside_ == nullptr || (!spec_.gate && !spec_.sweep.gated())) return "";
      const std::string wrong = inconsistency(finest_, sightings_, in_cells());
      return wrong.empty() ? outside_->inconclusive_reason() : wrong;
    }
    return "";
  }

  // The errors are against `reference`, or if it is empty, against the exact solution or the next level.
  void add_level(Measured& series, const StudyLevel& asked, const std::vector<T>& reference) {
    const std::size_t place = series.tables.front().levels.size();
    const Problem<T> problem = problem_at(asked, series.method);
    const Grid<T>& grid = problem.domain.grid;
    Computed computed = compute(problem, place < spec_.levels.size());
    // The first field comes last, since the rest is about it.
    for (std::size_t field = series.tables.size(); field-- > 0;) {
      const std::vector<T>& values = computed.fields[field];
      // Boundaries can bring in larger values than the initial ones.
      const T reached =
          finest_.periodic() && field == 0 && !finest_.spec.manufactured && finest_.spec.law.source.empty()
              ? size_
              : larger_or_nan(size_, largest_over(grid, values));
      const T noise = output_precision().noise(reached, computed.steps);
      series.own_noise = OutputPrecision{}.noise(reached, computed.steps);
      if (outside_ != nullptr && field == 0) record_sighting(grid, computed, noise, place == 0 ? 0 : 1);
      Level& level =
          series.tables[field].levels.emplace_back(Level{grid.whole_shape().cells[0],
                                                         from_exact<High>(step_size(problem, asked)),
                                                         {},
                                                         {},
                                                         norms_of(grid, noise)});
      if (place == 0) continue;
      const std::vector<T>& before = series.fields[field];
      level.differences =
          in_cells() ? norms_of(series.grid, as_averages(series.method, before, series.grid),
                                restricted(as_averages(series.method, values, grid), grid, series.grid))
                     : norms_of(series.grid, before, values);
    }
    if (!self_convergence()) {
      Columns<T>& truth = truths_[{place, series.method.limiter.wide()}];
      if (reference.empty() && truth.empty()) truth = problem.averages(grid, end_);
      truth.resize(series.tables.size());
      for (std::size_t field = 0; field < series.tables.size(); ++field)
        series.tables[field].levels.back().errors =
            norms_of(grid, computed.fields[field], reference.empty() ? truth[field] : reference);
      series.rounded = series.rounded &&
                       series.tables.front().levels.back().errors[0] <= norms_of(grid, series.own_noise)[0];
    }
    series.fields = std::move(computed.fields);
    series.grid = grid;
    ++finished_;
  }

  // A later field must reach the order too, and may pass it, since it may be slower to become asymptotic.
  void add_series(Convergence& convergence, Measured& series, std::vector<Expectation> expectations) {
    OrderShortfall study = shortfall_of(spec_, outside_ == nullptr, takes_point_values(series.method));
    std::optional<std::optional<bool>> in_time;
    study.falls_with_dt = [&] { return in_time ? *in_time : in_time.emplace(falls_with_dt(series)); };
    for (const Levels& table : finish(series)) {
      convergence.series.push_back(analyse(table, expectations));
      if (in_cells() && smooth_ && !self_convergence()) add_hints(convergence.series.back(), study);
      for (Expectation& expectation : expectations) expectation.at_least = true;
    }
  }

  std::optional<bool> falls_with_dt(const Measured& series) {
    constexpr double clear_fall = 0.8;  // an error in time falls to a half or less
    const std::size_t place = spec_.levels.size() - (spec_.levels.size() > 2 ? 2 : 1);
    Problem<T> problem = problem_at(spec_.levels[place], series.method);
    halve_the_steps(problem.spec.schedule, outside_ != nullptr ? 1 : problem.domain.dimensions());
    try {
      const Grid<T>& grid = problem.domain.grid;
      const High error =
          norms_of(grid, compute(problem, false).fields.front(), problem.averages(grid, end_).front())[0];
      return error < clear_fall * series.tables.front().levels[place].errors[0];
    } catch (const Breakdown&) {
      return std::nullopt;
    }
  }

  std::vector<T> relaxed_values(Method method, bool asked_for) {
    method.epsilon = 0;
    return compute(problem_at({finest_.spec.grid.shape, 0}, method), asked_for).fields.front();
  }

  Measured measure(const StudySeries& asked) {
    Measured series{asked.method};
    for (const std::string& field : field_names())
      series.tables.push_back(
          {.label = over_epsilon() ? field : label_of(asked) + (field_names().size() > 1 ? ", " + field : ""),
           .norms = norm_names,
           .high = !std::same_as<T, double>});
    const std::vector<T> relaxed = in_epsilon() ? relaxed_values(asked.method, true) : std::vector<T>{};
    for (const StudyLevel& level : spec_.levels) add_level(series, level, relaxed);
    if (self_convergence()) compare_with_next_level(series);
    return series;
  }

  // Exact solutions are those of the limit. One serves a relaxing scheme while the relaxed scheme is so near
  // that no order moves by more than 0.03. A user's formula may also solve the relaxation system itself, and
  // is then much nearer than the relaxed scheme.
  bool exact_solution_serves(const Measured& series) {
    constexpr int negligible = 50;
    constexpr int much = 4;
    if (!series.method.relaxing() || !in_cells() || self_convergence() || outside_ != nullptr) return true;
    const std::vector<High> distances =
        norms_of(series.grid, series.fields.front(), relaxed_values(series.method, false));
    const Level& finest = series.tables.front().levels.back();
    if (!finest_.spec.exact.empty() && much * finest.errors[0] < distances[0]) return true;
    for (std::size_t norm = 0; norm < distances.size(); ++norm) {
      if (!(negligible * distances[norm] <= finest.errors[norm] || distances[norm] <= finest.floors[norm]))
        return false;
    }
    return true;
  }

  void compare_with_next_level(Measured& series) {
    if (series.tables.front().levels.size() < 3) {
      StudyLevel finer = spec_.levels.back();
      for (std::size_t axis = 0; in_cells() && axis < finer.shape.dimensions; ++axis)
        finer.shape.cells[axis] *= 2;
      finer.value *= spec_.refined == Refined::steps ? Exact(2) : ratio(1, 2);
      add_level(series, finer, {});
    }
    for (Levels& table : series.tables) {
      std::vector<Level>& levels = table.levels;
      table.self_convergence = true;
      for (std::size_t i = 0; i < levels.size(); ++i)
        levels[i].errors = i + 1 < levels.size() ? levels[i + 1].differences : std::vector<High>{};
    }
  }

  const std::vector<Levels>& finish(Measured& series, bool compares_outside = true) const {
    for (Levels& table : series.tables) {
      const Level& first = table.levels.front();
      const bool at_floor =
          !std::equal(first.errors.begin(), first.errors.end(), first.floors.begin(), std::greater<>());
      table.not_exact = at_floor || !no_exact_.empty() ? why_not_exact(series.rounded, series.own_noise) : "";
    }
    if (compares_outside) series.tables.front().objection = objection_to_outside();
    return series.tables;
  }

  const StudySpec& spec_;
  Problem<T> finest_;
  const Listener& listener_;
  OutsideSolver* outside_;
  Exact end_;
  std::string quantity_;
  T size_;  // of the initial data
  std::string no_exact_;
  Exact chosen_speed_ = 1;
  bool smooth_ = false;
  std::map<std::pair<std::size_t, bool>, Columns<T>> truths_;  // by level, and for point values
  Sightings sightings_;
  std::size_t finished_ = 0;
  std::size_t total_ = 1;
};

}  // namespace

Convergence run_study(const StudySpec& spec, Precision precision, const Listener& listener,
                      OutsideSolver* outside) {
  if (precision == Precision::exact)
    throw InputError(advised("orders are not fractions", remedy::study_needs_rounding));
  if (precision == Precision::double_precision) return Study<double>(spec, listener, outside).run();
  if (outside != nullptr) throw InputError(remedy::outside_in_double);
  return Study<High>(spec, listener, outside).run();
}

}  // namespace relaxcheck::detail
