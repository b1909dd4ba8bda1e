#include "verification/checkpoint.hpp"

#include "solver/detail/ranks/wire.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

// Fractions in base 16, each followed by a space. Every finite number of every precision is one.
std::string entry_of(const std::vector<Exact>& numbers) {
  std::string text = bytes_of(numbers);
  std::ranges::replace(text, '\n', ' ');
  return text;
}

std::string fractions_text(const std::vector<Exact>& numbers) {
  std::vector<std::string> texts;
  for (const Exact& number : numbers) texts.push_back(to_text(number));
  return texts.empty() ? "none" : joined(texts, ",");
}

std::string fractions_text(const std::optional<Exact>& number) { return number ? to_text(*number) : "none"; }

// For a figure that only serves advice, and may be past the range of double.
Exact clamped(double figure) { return to_exact(std::fmin(figure, std::numeric_limits<double>::max())); }

// What the steps in hand were planned for.
std::string next_stop(const Schedule& schedule, std::size_t snapshots_taken) {
  if (snapshots_taken < schedule.snapshots.size())
    return "t = " + to_text(schedule.snapshots[snapshots_taken]);
  return schedule.end ? "t = " + to_text(*schedule.end)
                      : "step " + std::to_string(schedule.steps.value_or(0));
}

template <class T>
std::size_t relaxation_columns(const Stepper<T>& stepper) {
  return stepper.method().relaxing() ? stepper.domain().dimensions() * stepper.domain().components() : 0;
}

template <class T>
RunIdentity identity_of(const ProblemSpec& spec, const Schedule& schedule, const Stepper<T>& stepper) {
  const Grid<T>& grid = stepper.domain().grid;
  std::vector<std::string> cells;
  for (std::size_t axis = 0; axis < grid.shape.dimensions; ++axis)
    cells.push_back(std::to_string(grid.whole_shape().cells[axis]));
  return {{{"cells", joined(cells, "x")},
           {"precision", name_of(precision_of<T>)},
           {"time step", fractions_text(schedule.dt)},
           {"Courant number", fractions_text(schedule.courant)},
           {"kind of end", schedule.end ? "time" : "steps"},
           {"epsilon", to_text(spec.method.epsilon)},
           {"beta", to_text(spec.method.beta)},
           {"squared speed", fractions_text(spec.speeds[0])}},
          grid.slab,
          {grid.first_cell(), grid.first_cell() + grid.shape.count()},
          grid.whole_shape().count(),
          stepper.domain().components() + relaxation_columns(stepper),
          std::same_as<T, double>};
}

class StoredPlace {
 public:
  StoredPlace(const CheckpointStore& store, const NamedTexts& entries) : store_(store), entries_(entries) {}

  bool has(const std::string& name) const { return entries_.contains(name); }
  std::string text(const std::string& name) const {
    if (!has(name)) store_.refuse("it is damaged: it has no entry for " + name);
    return entries_.at(name);
  }
  std::size_t count(const std::string& name) const {
    return parse_count(text(name), "a checkpoint's " + name, 0, std::numeric_limits<std::size_t>::max());
  }
  std::vector<Exact> numbers(const std::string& name, std::optional<std::size_t> size = std::nullopt) const {
    std::string lines = text(name);
    std::ranges::replace(lines, ' ', '\n');
    std::vector<Exact> values = values_in<Exact>(lines);
    if (size && values.size() != *size) store_.refuse("it is damaged in its entry for " + name);
    return values;
  }

 private:
  const CheckpointStore& store_;
  const NamedTexts& entries_;
};

template <class T>
Bookmark<T> bookmark_of(const StoredPlace& stored) {
  const std::vector<Exact> courant = stored.numbers("Courant numbers", 2);
  Bookmark<T> place{stored.numbers("last stop", 1)[0], stored.numbers("snapshots").size(), std::nullopt,
                    to_double(courant[0]), to_double(courant[1])};
  if (!stored.has("stretch")) return place;
  const std::vector<T> stretch = from_exact<T>(stored.numbers("stretch", 2));
  place.stretch = {stretch[0], stretch[1], stored.count("stretch steps"),
                   stored.count("stretch arrives") != 0, stored.count("stretch taken")};
  return place;
}

template <class T>
void require_on_schedule(const CheckpointStore& store, const StoredPlace& stored, const Bookmark<T>& place,
                         const Schedule& schedule) {
  const std::vector<Exact> taken = stored.numbers("snapshots");
  const std::vector<Exact>& asked = schedule.snapshots;
  if (asked.size() < taken.size() || !std::equal(taken.begin(), taken.end(), asked.begin()) ||
      (asked.size() > taken.size() && asked[taken.size()] < place.reached))
    store.refuse("its snapshots so far were at other times: " + fractions_text(taken));
  if (place.stretch && stored.text("next stop") != next_stop(schedule, taken.size())) {
    store.refuse("its steps were planned up to " + stored.text("next stop") +
                 ", and this run next stops at " + next_stop(schedule, taken.size()) +
                 "; let it reach its own end first");
  }
  if (schedule.end ? *schedule.end < place.reached : schedule.steps < stored.count("steps"))
    store.refuse("it is past this run's end");
}

template <class T>
void restore_state(Stepper<T>& stepper, std::vector<std::string> bytes) {
  Columns<T> u;
  Columns<T> v;
  for (std::string& column : bytes)
    (u.size() < stepper.domain().components() ? u : v)
        .push_back(values_in<T>(std::string(std::move(column))));
  stepper.set_state(u);
  if (!v.empty()) stepper.set_relaxation(v);
}

}  // namespace

template <class T>
Checkpoint checkpoint_of(const Run<T>& run, const SpeedChoice<T>& speeds, const Schedule& schedule,
                         const Bookmark<T>& place) {
  std::vector<Exact> all_speeds;
  for (const auto& axis : speeds.speeds()) {
    for (std::size_t c = 0; c < run.stepper.domain().components(); ++c)
      all_speeds.push_back(to_exact(axis[c]));
  }
  const auto first_snapshot = schedule.snapshots.begin();
  Checkpoint checkpoint{
      {{"steps", std::to_string(run.steps)},
       {"time", entry_of({to_exact(run.time)})},
       {"speeds", entry_of(all_speeds)},
       {"Courant numbers", entry_of({clamped(place.courant), clamped(place.wave_courant)})},
       {"last stop", entry_of({place.reached})},
       {"snapshots", entry_of({first_snapshot, first_snapshot + static_cast<long>(place.snapshots_taken)})}}};
  if (const std::optional<Stretch<T>>& stretch = place.stretch) {
    checkpoint.place.insert({{"next stop", next_stop(schedule, place.snapshots_taken)},
                             {"stretch", entry_of({to_exact(stretch->start), to_exact(stretch->dt)})},
                             {"stretch steps", std::to_string(stretch->count)},
                             {"stretch arrives", stretch->arrives ? "1" : "0"},
                             {"stretch taken", std::to_string(stretch->taken)}});
  }
  const std::size_t components = run.stepper.domain().components();
  for (std::size_t c = 0; c < components; ++c) checkpoint.columns.push_back(bytes_of(run.stepper.u(c)));
  for (std::size_t n = 0; n < relaxation_columns(run.stepper); ++n)
    checkpoint.columns.push_back(bytes_of(run.stepper.v(n % components, n / components)));
  return checkpoint;
}

template <class T>
Bookmark<T> resume(CheckpointStore& store, const ProblemSpec& spec, const Schedule& schedule, Run<T>& run,
                   SpeedChoice<T>& speeds) {
  std::optional<Checkpoint> checkpoint = store.open(identity_of(spec, schedule, run.stepper));
  if (!checkpoint) return {};
  const StoredPlace stored(store, checkpoint->place);
  Bookmark<T> place = bookmark_of<T>(stored);
  require_on_schedule(store, stored, place, schedule);
  const std::size_t components = run.stepper.domain().components();
  const std::vector<T> all_speeds = from_exact<T>(stored.numbers("speeds", 3 * components));
  Speeds<T> reached = speeds.speeds();
  for (std::size_t n = 0; n < all_speeds.size(); ++n) reached[n / components][n % components] = all_speeds[n];
  speeds.restore(reached);
  restore_state(run.stepper, std::move(checkpoint->columns));
  run.time = from_exact<T>(stored.numbers("time", 1)[0]);
  run.steps = stored.count("steps");
  store.resumed(run.steps, to_double(run.time), stored.numbers("snapshots"));
  return place;
}

#define RELAXCHECK_INSTANTIATE(T)                                                             \
  template Checkpoint checkpoint_of(const Run<T>&, const SpeedChoice<T>&, const Schedule&,    \
                                    const Bookmark<T>&);                                      \
  template Bookmark<T> resume(CheckpointStore&, const ProblemSpec&, const Schedule&, Run<T>&, \
                              SpeedChoice<T>&);
RELAXCHECK_INSTANTIATE(double)
RELAXCHECK_INSTANTIATE(High)
RELAXCHECK_INSTANTIATE(Exact)
#undef RELAXCHECK_INSTANTIATE

}  // namespace relaxcheck::detail
