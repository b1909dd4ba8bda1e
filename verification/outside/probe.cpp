#include "verification/outside/probe.hpp"

#include "solver/detail/formula/slope_bound.hpp"
#include "solver/detail/laws/states.hpp"
#include "verification/fluid_units.hpp"
#include "verification/limit_system.hpp"
#include "verification/measures.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

namespace {

/// Primitive variables, beside the bump and at its top.
std::array<std::vector<Exact>, 2> bump_states(const SolverTask& task, std::size_t axis) {
  std::array<std::vector<Exact>, 2> states;
  const auto add = [&](const Exact& beside, const Exact& top) {
    states[0].push_back(beside);
    states[1].push_back(top);
  };
  if (!task.law.has_momentum()) {
    for (const auto& [low, high] : task.law.scalar() ? std::vector{task.range} : task.ranges)
      add(low + (high - low) / 16, high - (high - low) / 16);
    // Nothing may flow into a wall.
    for (std::size_t along = 0; task.traits.has(BoundaryKind::reflecting) && along < task.law.mirrors.size();
         ++along) {
      for (const std::size_t c : task.law.mirrors[along]) {
        states[1][c] = along == axis ? Exact((states[1][c] - states[0][c]) / 2) : Exact(0);
        states[0][c] = 0;
      }
    }
    return states;
  }
  const Fluid fluid = task.law.fluid();
  const Exact sound = velocity_unit(fluid);
  add(ratio(5, 4), ratio(3, 2));
  for (std::size_t along = 0; along < task.law.dimensions; ++along)
    add(0, along == axis ? sound / 4 : Exact(0));
  if (fluid.has_energy()) add(pressure_at(fluid, 1), pressure_at(fluid, ratio(3, 2)));
  return states;
}

/// Data that vary along one axis, and are even about its middle. The true change is then odd, and what
/// dissipation adds to it is even. So the odd part of a step shows the scheme's flux to second order.
class Bump {
 public:
  Bump(const SolverTask& task, std::size_t axis, std::size_t cells)
      : task_(task), axis_(axis), cells_(cells) {
    shape_.dimensions = task.law.dimensions;
    for (std::size_t along = 0; along < shape_.dimensions; ++along)
      shape_.cells[along] = along == axis ? cells : task.traits.min_cells;
    const auto [beside, top] = bump_states(task, axis);
    const auto law = task.law.has_momentum() ? make_law<Exact>(task.law) : nullptr;
    profile_.resize(beside.size());
    for (std::size_t point = 0; point <= 2 * cells; ++point) {
      const Exact x = ratio(8, 3) * (Exact(point) / (2 * cells) - ratio(1, 2));
      const Exact height = magnitude(x) < 1 ? square(square(Exact(1 - x * x))) : Exact(0);
      std::vector<Exact> state;
      for (std::size_t c = 0; c < beside.size(); ++c)
        state.push_back(beside[c] + (top[c] - beside[c]) * to_exact(to_double(height)));
      if (law) law->to_conserved(state);
      for (std::size_t c = 0; c < state.size(); ++c) profile_[c].push_back(state[c]);
    }
    dt_ = minimum(task.courant, Exact(4)) * task.dx / wave_sum() / task.traits.step_multiple;
  }

  template <class T>
  Request<T> request(BoundaryKind kind) const {
    Request<T> asked{.shape = shape_,
                     .sides = on_all_sides(kind),
                     .dt = from_exact<T>(dt_),
                     .steps = task_.traits.step_multiple,
                     .names = make_law<double>(task_.law)->conserved_names()};
    std::fill_n(asked.widths.begin(), shape_.dimensions, from_exact<T>(task_.dx));
    if (task_.traits.bed) asked.given[bed_name].assign(shape_.count(), T(0));
    for (const std::vector<Exact>& values : profile_) {
      const std::vector<T> points = from_exact<T>(values);
      std::vector<T>& field = asked.fields.emplace_back();
      for (std::size_t n = 0; n < shape_.count(); ++n)
        field.push_back(points[2 * shape_.index_of(n)[axis_] + 1]);
    }
    return asked;
  }

  /// The most by which the amount that crossed a face is wrong, over the most that should have crossed one.
  double mismatch(const Columns<High>& before, const Columns<High>& after,
                  const OutputPrecision& precision) const {
    const Columns<High> crossing = true_crossings();
    High wrong = 0;
    High due = 0;
    High noise = 0;
    for (std::size_t c = 0; c < before.size(); ++c) {
      const auto [least, most] = std::ranges::minmax(before[c]);
      if (least == most) continue;
      std::vector<High> change(cells_);
      for (std::size_t n = 0; n < shape_.count(); ++n)
        change[shape_.index_of(n)[axis_]] += (after[c][n] - before[c][n]) * cells_ / shape_.count();
      High lost = 0;
      for (std::size_t j = 0; 2 * j < cells_; ++j) {
        lost -= (change[j] - change[cells_ - 1 - j]) / 2;
        const High expected = crossing[c][2 * j + 2] - crossing[c][0];
        wrong = larger_or_nan<High>(wrong, abs(lost - expected) / (most - least));
        due = maximum<High>(due, abs(expected) / (most - least));
      }
      const double size = to_double(High(maximum<High>(abs(least), abs(most)) / (most - least)));
      noise = maximum<High>(noise, precision.allowance(size, cells_));
    }
    // A flux that is constant moves nothing.
    return to_double(High(due > round_off(1.0) ? High(wrong / due) : High(wrong > noise ? 1 : 0)));
  }

 private:
  Exact wave_sum() const {
    Exact sum = 0;
    if (task_.law.scalar()) {
      const auto [least, most] = std::ranges::minmax(profile_[0]);
      for (const Formula& flux : task_.law.fluxes) sum += slope_bound(flux, least, most);
    } else {
      for (const double wave : fastest_in_cells(task_.law, request<double>(BoundaryKind::periodic).fields))
        sum += to_exact(1.125 * wave);
    }
    if (task_.traits.relaxing) sum = maximum(sum, task_.speed);
    return sum > 0 ? sum : Exact(1);
  }

  // The flux times dt / dx, at each point of the profile.
  Columns<High> true_crossings() const {
    Columns<High> states;
    for (const std::vector<Exact>& values : profile_) states.push_back(from_exact<High>(values));
    Columns<High> fluxes = fluxes_of(*make_law<High>(task_.law), axis_ + 1, states);
    fluxes.erase(fluxes.begin(), fluxes.end() - std::ssize(states));
    for (std::vector<High>& flux : fluxes) {
      for (High& value : flux) value *= from_exact<High>(dt_ * task_.traits.step_multiple / task_.dx);
    }
    return fluxes;
  }

  const SolverTask& task_;
  std::size_t axis_;
  std::size_t cells_;
  Shape shape_;
  Columns<Exact> profile_;  // conserved, at the faces and the centres in turn
  Exact dt_;
};

template <class T>
Columns<High> in_high(const Columns<T>& fields) {
  Columns<High> same(fields.size());
  for (std::size_t c = 0; c < fields.size(); ++c) {
    for (const T& value : fields[c])
      same[c].push_back(is_finite(value) ? from_exact<High>(to_exact(value)) : High(NAN));
  }
  return same;
}

// A coarse grid is enough for most schemes. One that misses on it must do better on finer ones.
template <class T>
std::string probe_along(const Scheme<T>& scheme, const SolverTask& task, const OutputPrecision& precision,
                        std::size_t axis, BoundaryKind kind) {
  const std::string where =
      " on a smooth bump" + (task.law.dimensions > 1 ? std::string(" along ") + "xyz"[axis] : "") +
      (task.traits.boundaries.size() > 1 ? " with " + name_of(kind) + " boundaries" : "");
  std::string reason;
  double coarser = 0;
  for (const std::size_t cells : {32U, 128U, 512U}) {
    if (cells < task.traits.min_cells) continue;
    const Bump bump(task, axis, cells);
    const Request<T> request = bump.request<T>(kind);
    try {
      const Columns<High> after = in_high(scheme.advance(request));
      if (std::ranges::any_of(after, [](const auto& field) { return !is_finite(largest_magnitude(field)); }))
        return reason.empty() ? "the solver's result is not finite" + where : reason;
      const double mismatch = bump.mismatch(in_high(request.fields), after, precision);
      if (16 * mismatch <= 1 || (4 * mismatch <= 1 && 2 * mismatch <= coarser)) return "";
      coarser = mismatch;
      reason = "the solver does not advance the stated law: what a step moves" + where + " is off by " +
               brief(100 * mismatch, 3) + "%";
    } catch (const CaseDeclined& refusal) {
      if (reason.empty()) reason = refusal.what();
    }
  }
  return reason;
}

template <class T>
bool repeats_itself(const Scheme<T>& scheme, const SolverTask& task, const OutputPrecision& precision) {
  const Request<T> request = Bump(task, 0, std::max<std::size_t>(task.traits.min_cells, 16))
                                 .request<T>(task.traits.boundaries.front());
  try {
    const Columns<T> first = scheme.advance(request);
    const Columns<T> again = scheme.advance(request);
    for (std::size_t c = 0; c < first.size(); ++c) {
      const T size = precision.size_of(largest_magnitude(first[0]) + largest_magnitude(first[c]));
      if (largest_difference(first[c], again[c]) > precision.allowance(size, 2)) return false;
    }
  } catch (const CaseDeclined&) {
    return true;  // the bumps show whether it takes any case
  }
  return true;
}

// What a jump has brought into the middle half of its tube, against the law's fluxes.
template <class T>
std::string probe_tube(const Scheme<T>& scheme, const SolverTask& task, std::size_t axis) {
  constexpr std::size_t cells = 256;
  Request<T> request = Bump(task, axis, cells).request<T>(task.traits.boundaries.front());
  const Shape& shape = request.shape;
  const auto place = [&](std::size_t n) { return shape.index_of(n)[axis]; };
  for (std::vector<T>& field : request.fields) {
    const std::array<T, 2> states{field[cells / 2 * shape.stride(axis)], field.front()};
    for (std::size_t n = 0; n < field.size(); ++n) field[n] = states.at(2 * place(n) / cells);
  }
  request.steps = steps_for(16 / task.courant, 1);
  const Columns<High> before = in_high(request.fields);
  const Columns<High> after = in_high(scheme.advance(request));
  const Columns<High> fluxes = fluxes_of(*make_law<High>(task.law), axis + 1, before);
  High wrong = 0;
  High due = 0;
  for (std::size_t c = 0; c < before.size(); ++c) {
    const High jump = abs(before[c].front() - before[c].back());
    const std::vector<High>& flux = fluxes[axis * before.size() + c];
    const High expected =
        (flux.front() - flux.back()) * to_double(T(request.dt / request.widths[axis])) * request.steps;
    High change = 0;
    for (std::size_t n = 0; n < shape.count(); ++n)
      change += (4 * place(n) / cells + 1) / 2 == 1 ? High(after[c][n] - before[c][n]) : High(0);
    if (jump == 0) continue;
    wrong = larger_or_nan<High>(wrong, abs(change * cells / shape.count() - expected) / jump);
    due = maximum<High>(due, abs(expected) / jump);
  }
  // Equal fluxes, as of a shock at rest, move nothing.
  if (16 * wrong <= maximum(due, High(1))) return "";
  return std::string("the program does not solve the tube that it is given along ") + "xyz"[axis] +
         ": its totals are off by " + brief(to_double(wrong), 3) +
         " cells of the jump. Its jump must be in the middle of its domain, and its law the stated one";
}

template <class T>
std::string probe_transport(const Scheme<T>& scheme, const SolverTask& task,
                            const OutputPrecision& precision) {
  for (const BoundaryKind kind : task.traits.boundaries) {
    for (std::size_t axis = 0; axis < task.law.dimensions; ++axis) {
      if (std::string reason = probe_along(scheme, task, precision, axis, kind); !reason.empty())
        return reason;
    }
  }
  return repeats_itself(scheme, task, precision) ? "" : does_not_repeat_itself;
}

// In the stiff limit, on data at equilibrium, a relaxing solver is a scheme for the limit system.
template <class T>
std::string probe_limit(const Scheme<T>& scheme, const SolverTask& task, const OutputPrecision& precision) {
  const bool own_source = !task.law.source.empty();
  const LawSpec system = own_source ? task.law : jin_xin_system(task.law, square(task.speed));
  const auto source = make_source<T>(system);
  SolverTask limit = task;
  limit.law = limit_of(task.law).value_or(task.law);
  for (std::size_t c = task.law.equilibrium.size(); c-- > 0;) {
    if (task.law.equilibrium[c]) limit.ranges.erase(limit.ranges.begin() + static_cast<std::ptrdiff_t>(c));
  }
  const Scheme<T> of_the_limit{[&](Request<T> request) {
    for (std::size_t c = 0; c < system.variables.size(); ++c) {
      if (system.equilibrium[c])
        request.fields.insert(request.fields.begin() + static_cast<std::ptrdiff_t>(c),
                              std::vector(request.fields[0]));
    }
    equilibrate(*source, request.fields);
    request.names = system.variables;
    request.parameters["epsilon"] = request.dt / from_exact<T>(10'000 * (1 + task.traits.least_stiffness));
    Columns<T> conserved;
    const Columns<T> fields = scheme.advance(request);
    for (std::size_t c = 0; c < fields.size(); ++c) {
      if (!system.equilibrium[c]) conserved.push_back(fields[c]);
    }
    return conserved;
  }};
  return probe_transport(of_the_limit, limit, precision);
}

// With a source that is far too weak to act, it is a scheme for the flux of the whole system.
template <class T>
std::string probe_system(const Scheme<T>& scheme, SolverTask task, const OutputPrecision& precision) {
  if (task.law.source.empty()) {
    if (task.law.scalar()) task.ranges = {task.range};
    for (const auto& [low, high] : std::vector(task.ranges))
      task.ranges.push_back({0, task.speed * (high - low) / 2});
    task.law = jin_xin_system(task.law, square(task.speed));
  }
  const Scheme<T> of_the_system{[&](Request<T> request) {
    request.parameters["epsilon"] = 1'000'000 * request.dt;
    return scheme.advance(request);
  }};
  return probe_transport(of_the_system, task, precision);
}

}  // namespace

template <class T>
std::string probe_law(const Scheme<T>& scheme, const SolverTask& task, const OutputPrecision& precision) {
  if constexpr (std::same_as<T, double>) {
    if (task.probe) return task.probe(scheme, precision);
  }
  if (task.traits.given == GivenData::tubes) {
    std::string reason;
    for (std::size_t axis = 0; reason.empty() && axis < task.law.dimensions; ++axis)
      reason = probe_tube(scheme, task, axis);
    return reason;
  }
  if (!task.traits.relaxing) return probe_transport(scheme, task, precision);
  const Scheme<T> with_a{[&](Request<T> request) {
    if (task.law.source.empty()) request.parameters["a"] = from_exact<T>(square(task.speed));
    return scheme.advance(request);
  }};
  if (const std::string reason = task.traits.least_stiffness > 0 ? "" : probe_system(with_a, task, precision);
      !reason.empty())
    return "at a large ε" + (task.law.source.empty() ? " and a = " + brief(square(task.speed)) : "") + ", " +
           reason;
  const std::string reason = probe_limit(with_a, task, precision);
  return reason.empty() ? reason : "in the stiff limit, " + reason;
}

template std::string probe_law(const Scheme<double>&, const SolverTask&, const OutputPrecision&);
template std::string probe_law(const Scheme<High>&, const SolverTask&, const OutputPrecision&);
template std::string probe_law(const Scheme<Exact>&, const SolverTask&, const OutputPrecision&);

}  // namespace relaxcheck::detail
