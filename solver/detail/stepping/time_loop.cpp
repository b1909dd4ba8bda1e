#include "solver/detail/stepping/time_loop.hpp"

#include "solver/detail/stepping/breakdown.hpp"
#include "solver/detail/stepping/survey.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
class TimeLoop {
 public:
  TimeLoop(Run<T>& run, const Schedule& schedule, const StepPlan<T>& plan, SpeedChoice<T>& speeds,
           const RunWatcher<T>& watcher)
      : run_(run),
        schedule_(schedule),
        plan_(plan),
        speeds_(speeds),
        watcher_(watcher),
        end_(schedule.end),
        count_(schedule.steps.value_or(0)) {}

  void run_from(Exact start) {
    if (!end_ && steps_are_equal()) end_ = start + count_ * plan_.longest_exact_step(speeds_);
    const std::vector<Exact>& stops = schedule_.snapshots;
    if (!stops.empty() && (!end_ || stops.front() < start || stops.back() > *end_))
      throw InputError(remedy::snapshots_within_run);
    for (const Exact& stop : stops) {
      advance(start, stop);
      watcher_.snapshot(run_);
      start = stop;
    }
    if (end_) return advance(start, *end_);
    while (run_.steps < count_) take_steps(1, varying_step());
    require_physical();
  }

 private:
  bool steps_are_equal() const { return !schedule_.on_waves && !speeds_.follows_waves(); }

  // Once before each step. Returns whether a speed rose.
  bool follow_waves() {
    if (steps_are_equal() || followed_at_ == run_.steps) return false;
    followed_at_ = run_.steps;
    return speeds_.follow(run_.stepper, run_.time, schedule_.on_waves || circumstances_.courant == 0);
  }

  T varying_step() {
    follow_waves();
    return plan_.longest_step(speeds_);
  }

  void advance(const Exact& start, const Exact& stop) {
    follow_waves();
    const Exact span = stop - start;
    const T finish = from_exact<T>(stop);
    if (span > 0 && schedule_.on_waves) {
      advance_on_waves(finish);
    } else if (span > 0 && schedule_.dt) {
      const EqualSteps steps = steps_of_size(*schedule_.dt, span);
      take_steps(steps.count, from_exact<T>(steps.dt));
      if (steps.rest > 0) take_steps(1, from_exact<T>(steps.rest));
    } else if (span > 0) {
      const EqualSteps steps = plan_.covering(span, speeds_);
      std::size_t count = steps.count;
      T dt = from_exact<T>(steps.dt);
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
    if (run_.steps == 0 || steps_are_equal())
      refuse_pole(run_.stepper.method(), to_exact(dt), precision_of<T>);
    if (run_.steps == 0) watcher_.before_first_step(dt);
    if (circumstances_.courant == 0) note_circumstances(dt);
    run_.stepper.configure(speeds_.speeds(), dt);
    const T start = run_.time;
    const double end = end_ ? to_double(*end_) : 0;
    for (std::size_t n = 1; n <= count; ++n) {
      if (follow_waves()) {
        if (may_stop) return false;
        run_.stepper.configure(speeds_.speeds(), dt);
      }
      step();
      run_.time = start + static_cast<T>(n) * dt;
      watcher_.progress(end_ ? to_double(run_.time) / end
                             : static_cast<double>(run_.steps) / static_cast<double>(count_));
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
          advised("after step " + std::to_string(run_.steps) + " the fractions are too long to go on with",
                  remedy::shorten_exact_run));
    }
  }

  void require_physical() const {
    if (const std::optional<Defect> defect = find_defect(run_.stepper)) {
      break_down("in " + cell_label(run_.stepper.domain().grid.shape, defect->cell) + ", " + defect->cause);
    }
  }

  [[noreturn]] void break_down(const std::string& cause) const {
    const std::string advice = advice_after(circumstances_);
    throw Breakdown("the run broke down at step " + std::to_string(run_.steps) + ", time " +
                    brief(to_double(run_.time), 6) + ": " + cause + (advice.empty() ? "" : "; " + advice));
  }

  // Before the first step, since the waves of a run that is failing say nothing of its settings.
  void note_circumstances(const T& dt) {
    const Domain<T>& domain = run_.stepper.domain();
    const double courant = plan_.courant_number(speeds_, dt);
    double wave_share = 0;
    for (std::size_t axis = 0; axis < domain.dimensions(); ++axis)
      wave_share = std::max(wave_share, speeds_.fastest_wave(axis) / speeds_.largest(axis));
    circumstances_ = {run_.stepper.method(),
                      !domain.law->vectors().empty() && !domain.grid.curved(),
                      courant,
                      wave_share * courant,
                      speeds_.given(),
                      speeds_.equal(),
                      domain.components() > 1};
  }

  Run<T>& run_;
  const Schedule& schedule_;
  const StepPlan<T>& plan_;
  SpeedChoice<T>& speeds_;
  const RunWatcher<T>& watcher_;
  BrokenRun circumstances_;
  std::optional<Exact> end_;
  std::optional<std::size_t> followed_at_;
  std::size_t count_;  // of a run that has no end
};

}  // namespace

template <class T>
void run_schedule(Run<T>& run, const Exact& start, const Schedule& schedule, const StepPlan<T>& plan,
                  SpeedChoice<T>& speeds, const RunWatcher<T>& watcher) {
  TimeLoop<T>(run, schedule, plan, speeds, watcher).run_from(start);
}

#define RELAXCHECK_INSTANTIATE(T)                                                                         \
  template void run_schedule(Run<T>&, const Exact&, const Schedule&, const StepPlan<T>&, SpeedChoice<T>&, \
                             const RunWatcher<T>&);
RELAXCHECK_INSTANTIATE(double)
RELAXCHECK_INSTANTIATE(High)
RELAXCHECK_INSTANTIATE(Exact)
#undef RELAXCHECK_INSTANTIATE

}  // namespace relaxcheck::detail
