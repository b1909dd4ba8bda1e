#include "verification/outside/long_run.hpp"

#include "verification/budget.hpp"
#include "verification/interruption.hpp"
#include "verification/truth/signal_speed.hpp"

namespace relaxcheck::detail {

// A large grid still takes several steps at a time, since printing it costs more than a step.
std::size_t steps_per_request(const Shape& shape, const RunRules& rules) {
  constexpr std::size_t cell_steps =
      100'000;  // plain Python takes a few seconds, which is within the default limit
  // An even number, so that a scheme that alternates its sweeps starts each request alike.
  const std::size_t unit = 2 * rules.step_multiple;
  return unit * (rules.foreseen ? std::clamp<std::size_t>(cell_steps / shape.count() / unit, 4, 1000) : 2);
}

template <class T>
std::string defect_of(const Law<T>& law, const Shape& shape, const Columns<T>& fields,
                      double energy_rounding) {
  std::vector<T> state(law.components());
  for (std::size_t n = 0; n < shape.count(); ++n) {
    for (std::size_t c = 0; c < state.size(); ++c) state[c] = fields[c][n];
    state.back() *= 1 + energy_rounding;
    if (const std::string defect = law.defect(state); !defect.empty())
      return defect + " in " + cell_label(shape, n);
  }
  return "";
}

template <class T>
LongRun<T> run_in_requests(Request<T> request, const RunRules& rules, const Scheme<T>& scheme) {
  constexpr double runaway = 64;
  constexpr std::size_t most_cell_steps = 3'000'000;
  // A plane or a box costs more to print than many of its steps do. Only a deadline needs to look in between.
  const std::size_t usual = steps_per_request(request.shape, rules);
  const bool prints_seldom = request.shape.dimensions > 1 && rules.foreseen && !BudgetScope::has_deadline();
  const std::size_t longest =
      usual *
      (prints_seldom ? std::max<std::size_t>(most_cell_steps / (usual * request.shape.count()), 1) : 1);
  const double headroom = rules.foreseen ? 1 : 1.1;
  const auto law = make_law<T>(rules.law);
  const double span = to_double(request.dt) * static_cast<double>(request.steps);
  const double most_steps = runaway * static_cast<double>(request.steps);
  const Columns<double> centres = rules.mesh != nullptr ? rules.mesh->centres() : Columns<double>{};
  Point<T> widths = request.widths;
  if (rules.mesh != nullptr) std::ranges::copy(rules.mesh->narrowest(), widths.begin());
  std::size_t taken = 0;
  for (std::size_t left = request.steps; left > 0;) {
    stop_if_interrupted();
    if (rules.courant && !rules.law.scalar()) {
      const std::array<double, 3> waves = fastest_in_cells(rules.law, in_double(request.fields), centres);
      double excess = 0;
      for (std::size_t axis = 0; axis < request.shape.dimensions; ++axis)
        excess += headroom * waves[axis] * to_double(T(request.dt / widths[axis])) / *rules.courant;
      const double wanted = 1.02 * excess * static_cast<double>(left);
      if (excess > 1 && wanted < most_steps) {  // past that the run has blown up, and may as well end
        const std::size_t more = steps_for(to_exact(wanted), rules.step_multiple);
        request.dt = request.dt * static_cast<T>(left) / static_cast<T>(more);
        left = more;
      }
    }
    request.steps = std::min(left, longest);
    request.parts = std::max(static_cast<double>(request.steps) / static_cast<double>(usual), 1.0);
    request.fields = scheme.advance(request);
    request.time += request.dt * static_cast<T>(request.steps);
    left -= request.steps;
    taken += request.steps;
    rules.progress(1 - to_double(request.dt) * static_cast<double>(left) / span);
    if (!defect_of(*law, request.shape, request.fields, rules.energy_rounding).empty()) break;
  }
  return {std::move(request.fields), taken};
}

template std::string defect_of(const Law<double>&, const Shape&, const Columns<double>&, double);
template std::string defect_of(const Law<High>&, const Shape&, const Columns<High>&, double);
template LongRun<double> run_in_requests(Request<double>, const RunRules&, const Scheme<double>&);
template LongRun<High> run_in_requests(Request<High>, const RunRules&, const Scheme<High>&);

}  // namespace relaxcheck::detail
