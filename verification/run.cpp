#include "verification/run.hpp"

#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/stepping/survey.hpp"
#include "solver/detail/text/names.hpp"
#include "solver/detail/transport/parallel.hpp"
#include "verification/advice.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t most_steps = 1'000'000'000;

[[noreturn]] void refuse_step_count() {
  throw InputError("the run would take more than " + std::to_string(most_steps) +
                   " steps; raise --cfl or --dt, or lower --t-end");
}

// The least n with n^2 >= x.
std::size_t ceiling_root(const Exact& x) {
  if (x > square(Exact(most_steps))) refuse_step_count();
  auto n = static_cast<std::size_t>(std::sqrt(to_double(x)));
  while (Exact(n) * n < x) ++n;
  return std::max<std::size_t>(n, 1);
}

// A little above a wave's speed, with few digits, so that the speed seldom changes and fractions stay short.
double speed_above(double wave) {
  int exponent = 0;
  const double significand = std::frexp(1.05 * wave, &exponent);
  return std::ldexp(std::ceil(64 * significand) / 64, exponent);
}

std::size_t threads_for(const Options& options, const Shape& shape) {
  constexpr std::size_t cells_per_thread = 8192;
  return std::clamp<std::size_t>(shape.count() / cells_per_thread, 1,
                                 options.count("threads", 1, 1024).value_or(available_threads()));
}

template <class T>
class Runner {
 public:
  Runner(const Problem<T>& problem, const Listener& listener, const Kernels<T>& kernels)
      : problem_(problem),
        options_(problem.options),
        listener_(listener),
        threads_(threads_for(options_, problem.domain.grid.shape)),
        axes_(problem.domain.dimensions()),
        run_{Stepper<T>(problem.domain, method_from(options_), kernels, threads_)} {
    read_time_options();
    const Columns<T> initial = problem.initial();
    run_.stepper.set_state(initial);
    if (options_.has("v")) run_.stepper.set_relaxation({from_exact<T>(options_.numbers("v"))});
    if (const std::optional<Defect> defect = find_defect(run_.stepper)) {
      throw InputError("in the initial data, in " + cell_label(shape(), defect->cell) + ", " + defect->cause);
    }
    choose_speeds(initial.front());
  }

  Run<T> run(const std::function<void(const Run<T>&)>& snapshot) {
    if (!end_ && !on_waves_ && !automatic_) end_ = *count_ * (dt_ ? *dt_ : courant_step());
    std::vector<Exact> stops = options_.numbers("snapshots");
    std::sort(stops.begin(), stops.end());
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    if (!stops.empty() && (!end_ || stops.front() < 0 || stops.back() > *end_)) {
      throw InputError("--snapshots takes times from 0 to --t-end");
    }
    Exact start = 0;
    for (const Exact& stop : stops) {
      advance(start, stop);
      if (snapshot) snapshot(run_);
      start = stop;
    }
    if (end_) {
      advance(start, *end_);
    } else {
      while (run_.steps < *count_) take_steps(1, varying_step());
      require_physical();
    }
    return std::move(run_);
  }

 private:
  const Shape& shape() const { return problem_.domain.grid.shape; }

  void read_time_options() {
    options_.refuse_both("cfl", "dt");
    dt_ = options_.positive("dt");
    cfl_ = options_.positive("cfl").value_or(ratio(2, 5 * static_cast<long>(axes_)));
    end_ = options_.number("t-end");
    count_ = options_.count("steps", 0, most_steps);
    on_waves_ =
        Names<bool>{{"speed", false}, {"waves", true}}.find(options_.text("cfl-on", "speed"), "--cfl-on");
    if (!end_ && !count_) throw InputError("give --t-end or --steps");
    if (end_ && *end_ < 0) throw InputError("--t-end is negative");
    if (end_ && count_) {
      if (options_.has("cfl") || (dt_ ? *dt_ * *count_ != *end_ : *count_ == 0 && *end_ != 0)) {
        throw InputError("--t-end, --steps and the step size do not agree; give two of them");
      }
      if (*end_ > 0) dt_ = *end_ / *count_;
    }
    if (on_waves_ && dt_) throw InputError("--cfl-on waves goes with --cfl, not with a fixed step");
    if (dt_ && count_) end_ = *dt_ * *count_;
  }

  void choose_speeds(const std::vector<T>& initial) {
    auto squares = squared_speeds_from(options_, axes_, problem_.domain.components());
    waves_ = fastest_waves(run_.stepper, T(0), threads_);
    automatic_ = !squares && !problem_.law.scalar();
    if (problem_.law.scalar()) {
      const Exact bound = scalar_wave_bound(problem_, initial);
      waves_.fill(to_double(bound));
      if (!squares) squares.emplace(axes_, std::vector{bound == 0 ? Exact(1) : square(bound)});
    }
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      if (!squares) {
        speeds_[axis].fill(T(speed_above(waves_[axis])));
        largest_squares_[axis] = square(to_exact(speeds_[axis][0]));
        continue;
      }
      const std::vector<Exact>& own = (*squares)[axis];
      std::transform(own.begin(), own.end(), speeds_[axis].begin(), speed_from_square<T>);
      largest_squares_[axis] = *std::max_element(own.begin(), own.end());
      const double speed = largest_speed(axis);
      const bool matters = method().scheme == FaceScheme::upwind || method().relaxing();
      if (matters && waves_[axis] > speed * (1 + 1e-3)) {
        listener_.warn("the subcharacteristic condition fails: the relaxation speed is " + brief(speed) +
                       " and the fastest wave " + brief(waves_[axis]) + "; raise --speed, or leave it out");
      }
    }
    for (std::size_t axis = 0; axis < axes_; ++axis)
      reach_[axis] = from_exact<T>(cfl_ * problem_.narrowest[axis]);
  }

  const Method& method() const { return run_.stepper.method(); }

  double largest_speed(std::size_t axis) const {
    const auto& speeds = speeds_[axis];
    return to_double(
        *std::max_element(speeds.begin(), speeds.begin() + static_cast<long>(problem_.domain.components())));
  }

  // The largest (c / (cfl h))^2 over the axes.
  Exact squared_rate() const {
    Exact rate = 0;
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      rate = maximum(rate, Exact(largest_squares_[axis] / square(Exact(cfl_ * problem_.narrowest[axis]))));
    }
    return rate;
  }

  Exact courant_step() const {
    const Exact square_of_step = 1 / squared_rate();
    return exact_root(square_of_step).value_or(to_exact(sqrt(from_exact<Wide>(square_of_step))));
  }

  // Raises an automatic speed that a wave has overtaken. Returns whether one changed.
  bool follow_waves() {
    waves_ = fastest_waves(run_.stepper, run_.time, threads_);
    bool raised = false;
    for (std::size_t axis = 0; automatic_ && axis < axes_; ++axis) {
      if (!(waves_[axis] > largest_speed(axis)) || !std::isfinite(waves_[axis])) continue;
      speeds_[axis].fill(T(speed_above(waves_[axis])));
      raised = true;
    }
    return raised;
  }

  T varying_step() {
    follow_waves();
    T dt(0);
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      const double speed =
          on_waves_ && waves_[axis] > 0 && std::isfinite(waves_[axis]) ? waves_[axis] : largest_speed(axis);
      const T allowed = reach_[axis] / T(speed);
      if (axis == 0 || allowed < dt) dt = allowed;
    }
    return dt;
  }

  // Step counts are worked out in fractions, so that rounding cannot add a step.
  void advance(const Exact& start, const Exact& stop) {
    const Exact span = stop - start;
    const T finish = from_exact<T>(stop);
    if (span > 0 && on_waves_) {
      advance_on_waves(finish);
    } else if (span > 0 && dt_) {
      const Exact whole = floor_of(span / *dt_);
      if (whole > most_steps) refuse_step_count();
      take_steps(static_cast<std::size_t>(to_double(whole)), from_exact<T>(*dt_));
      if (span > whole * *dt_) take_steps(1, from_exact<T>(span - whole * *dt_));
    } else if (span > 0) {
      for (std::size_t axis = 0; automatic_ && axis < axes_; ++axis)
        largest_squares_[axis] = square(to_exact(speeds_[axis][0]));
      std::size_t count = ceiling_root(square(span) * squared_rate());
      T dt = from_exact<T>(span / count);
      while (!take_steps(count, dt, true)) {
        count = steps_for(finish, varying_step());
        dt = (finish - run_.time) / static_cast<T>(count);
      }
    }
    run_.time = finish;
    require_physical();
  }

  std::size_t steps_for(const T& finish, const T& dt) const {
    const double count = std::ceil(to_double(T((finish - run_.time) / dt)) * (1 - 1e-12));
    if (count <= static_cast<double>(most_steps)) return static_cast<std::size_t>(std::max(count, 1.0));
    if (run_.steps == 0) refuse_step_count();
    break_down("the waves have become too fast for any step");
  }

  void advance_on_waves(const T& finish) {
    for (bool last = false; !last;) {
      const T dt = varying_step();
      last = steps_for(finish, dt) == 1;
      take_steps(1, last ? T(finish - run_.time) : dt);
    }
  }

  // Returns false if it stopped early because the speeds rose.
  bool take_steps(std::size_t count, const T& dt, bool may_stop = false) {
    if (count == 0) return true;
    if (!(dt > 0)) throw InputError("the time step is zero in the working precision");
    if (run_.steps == 0 || (!on_waves_ && !automatic_)) refuse_pole(method(), to_exact(dt), precision_of<T>);
    if (run_.steps == 0) advise(dt);
    run_.stepper.configure(speeds_, dt);
    const T start = run_.time;
    for (std::size_t n = 1; n <= count; ++n) {
      if (automatic_ && n > 1 && follow_waves()) {
        if (may_stop) return false;
        run_.stepper.configure(speeds_, dt);
      }
      step();
      run_.time = start + static_cast<T>(n) * dt;
      listener_.progress(end_ ? to_double(run_.time) / to_double(*end_)
                              : static_cast<double>(run_.steps) / static_cast<double>(*count_));
    }
    return true;
  }

  void step() {
    if constexpr (is_algebraic<T>) refuse_long_fractions();
    try {
      if (!run_.stepper.step_if_physical(run_.time)) {
        require_physical();
        break_down("a boundary state is not finite and physical");
      }
    } catch (const std::overflow_error&) {
      break_down("the next step divides by zero");
    }
    ++run_.steps;
  }

  // A nonlinear step multiplies the digits, and the cost grows with their square.
  void refuse_long_fractions() const {
    constexpr double most_work = 2e10;
    double work = 0;
    for (const T& value : run_.stepper.u()) work += square(static_cast<double>(bit_size(value)));
    if (work > most_work) {
      throw InputError(
          "after step " + std::to_string(run_.steps) +
          " the fractions are too long to go on with; take fewer steps, or use --precision high");
    }
  }

  void advise(const T& dt) const {
    CourantNumbers courant;
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      const double lambda = to_double(dt) / to_double(problem_.narrowest[axis]);
      courant.relaxation += largest_speed(axis) * lambda;
      courant.waves += waves_[axis] * lambda;
    }
    for (const std::string& warning : advice_on(method(), courant, to_double(dt))) listener_.warn(warning);
  }

  void require_physical() const {
    if (const std::optional<Defect> defect = find_defect(run_.stepper)) {
      break_down("in " + cell_label(shape(), defect->cell) + ", " + defect->cause);
    }
  }

  [[noreturn]] void break_down(const std::string& cause) const {
    throw Breakdown("the run broke down at step " + std::to_string(run_.steps) + ", time " +
                    brief(to_double(run_.time), 6) + ": " + cause +
                    "; try a lower --cfl, a larger --speed, or --limiter minmod or none");
  }

  const Problem<T>& problem_;
  const Options& options_;
  const Listener& listener_;
  std::size_t threads_;
  std::size_t axes_;
  Run<T> run_;
  std::optional<Exact> dt_;
  std::optional<Exact> end_;
  std::optional<std::size_t> count_;
  Exact cfl_;
  bool on_waves_ = false;
  bool automatic_ = false;  // whether the speeds follow the waves
  Speeds<T> speeds_{};
  std::array<Exact, 3> largest_squares_;
  Point<T> reach_{};  // cfl h
  std::array<double, 3> waves_{};
};

}  // namespace

template <class T>
Exact scalar_wave_bound(const Problem<T>& problem, const std::vector<T>& initial) {
  constexpr int times = 256;
  std::vector<Exact> values = problem.range;
  if (problem.options.text("data") == "values") values = problem.options.numbers("values");
  if (values.empty()) {
    const auto [least, most] = std::minmax_element(initial.begin(), initial.end());
    values = {to_exact(*least), to_exact(*most)};
  }
  const Exact end = problem.options.number("t-end").value_or(problem.options.number("dt").value_or(0) *
                                                             problem.options.number("steps").value_or(0));
  for (const Boundary<T>& side : problem.domain.boundaries[0]) {
    for (int n = 0; side.kind == BoundaryKind::dirichlet && n <= times; ++n) {
      T value(0);
      side.state(problem.domain.grid.origin, from_exact<T>(end * ratio(n, times)), std::span(&value, 1));
      if (is_finite(value)) values.push_back(to_exact(value));
    }
  }
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return slope_bound(problem.law.fluxes.front(), *least, *most);
}

template <class T>
Run<T> run_problem(const Problem<T>& problem, const Listener& listener, const Kernels<T>& kernels,
                   const std::function<void(const Run<T>&)>& snapshot) {
  return Runner<T>(problem, listener, kernels).run(snapshot);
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
