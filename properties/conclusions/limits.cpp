// Conclusions about a limit on a fixed grid: of the time step, or of epsilon.
#include "properties/conclusions/conclusions.hpp"
#include "properties/conclusions/line.hpp"
#include "verification/convergence/table.hpp"
#include "verification/measures.hpp"

namespace relaxcheck::detail {
namespace {

template <class T>
double observed_order(const T& coarse, const T& fine, double refinement) {
  return std::log(to_double(T(coarse / fine))) / std::log(refinement);
}

}  // namespace

Conclusion second_order_in_time() {
  return Conclusion::analytic(
      "halving $Δt$ at fixed $ε$ and $Δx$ shows an order of at least 1.8, in $u$ and in $v$",
      []<class T>(Trial<T>& trial) {
        const Case& input = trial.input;
        std::array<std::array<std::vector<T>, 2>, 3> results;
        for (std::size_t level = 0; level < 3; ++level) {
          const std::size_t refinement = std::size_t{1} << level;
          Method method = input.method();
          method.beta /= refinement;  // keeps beta / lambda, and so the semi-discrete scheme, as it is
          Line<T> line(trial, input.list("u").size(), method, input.dx(), input.dt() / refinement,
                       trial.kernels());
          trial.show("u at the start", line.start_from_case());
          results[level][0] = line.advance(steps_of(input) * refinement);
          results[level][1] = line.v();
        }
        trial.show("u at the end", results[2][0]);
        trial.show("v at the end", results[2][1]);
        for (std::size_t field = 0; field < 2; ++field) {
          const T coarse = summed_distance(results[0][field], results[1][field]);
          const T fine = summed_distance(results[1][field], results[2][field]);
          const T noise = trial.allowance(largest_magnitude(results[2][field]), 4 * steps_of(input));
          if (fine <= noise) return trial.measured_nothing("the runs agree to round-off, and show no order");
          const double dt = to_double(input.dt());
          trial.plot(field == 0 ? "u" : "v", {dt, to_double(coarse), dt / 2, to_double(fine)});
          trial.order_within(field == 0 ? "order in u" : "order in v", observed_order(coarse, fine, 2),
                             to_double(2 - order_tolerance()), HUGE_VAL);
        }
      });
}

template <class T>
void judge_relaxed_limit(Trial<T>& trial, const std::function<T(const Exact&)>& distance, const T& size,
                         const Exact& dt, std::size_t steps) {
  Path points;
  std::optional<double> slope;
  const Exact unit = trial.input.number_or("time-unit", 1);
  for (const Exact& rung : epsilon_ladder<T>()) {
    const Exact epsilon = rung * unit;
    const T measured = distance(epsilon);
    // A stage leaves |v - f(u)| below (epsilon / dt) 8 c size, and a stage of transport at most doubles an
    // error.
    const T bound = size * from_exact<T>(epsilon / dt * 8 * power_of(4, static_cast<long>(steps)));
    trial.at_most("distance of the relaxing from the relaxed solution", measured, bound, size, steps);
    if (!(measured > 100 * trial.allowance(size, steps))) continue;
    if (!points.empty())
      slope =
          observed_order(points.back(), to_double(measured), points[points.size() - 2] / to_double(epsilon));
    points.insert(points.end(), {to_double(epsilon), to_double(measured)});
  }
  trial.plot(name_of(precision_of<T>), points);
  // Rough data may have no term of first order. Smooth data with |f'| < c have the viscosity (1.7).
  if (trial.input.has("smooth")) trial.order_within("slope in epsilon", slope.value_or(0), 0.99, 1.01);
}

template void judge_relaxed_limit(Trial<double>&, const std::function<double(const Exact&)>&, const double&,
                                  const Exact&, std::size_t);
template void judge_relaxed_limit(Trial<High>&, const std::function<High(const Exact&)>&, const High&,
                                  const Exact&, std::size_t);

Conclusion has_relaxed_limit() {
  return Conclusion::analytic(
      "$‖u^ε − u^0‖_∞ ≤ Cε/Δt$, with slope 1 on smooth data, down to $ε = 10^{−12}$ in double and $10^{−30}$ "
      "in high precision",
      []<class T>(Trial<T>& trial) {
        const Case& input = trial.input;
        const std::vector<T> start = from_exact<T>(input.list("u"));
        const std::size_t steps = input.count("steps", 1, 4);
        const auto solve = [&](const Exact& epsilon) {
          Method method = input.method();
          method.epsilon = epsilon;
          Line<T> line(trial, start.size(), method, input.dx(), input.dt(), trial.kernels());
          line.start(start);
          return std::pair(line.advance(steps), line.size_of(start));
        };
        const std::pair<std::vector<T>, T> relaxed = solve(0);
        trial.show("relaxed", relaxed.first);
        const auto distance = [&](const Exact& epsilon) {
          const std::vector<T> relaxing = solve(epsilon).first;
          trial.show("relaxing", relaxing);
          return largest_difference(relaxing, relaxed.first);
        };
        judge_relaxed_limit<T>(trial, distance, relaxed.second, input.dt(), steps);
      });
}

}  // namespace relaxcheck::detail
