// Conclusions about a limit: of the cell width, of the time step, or of epsilon.
#include "properties/conclusions/conclusions.hpp"
#include "properties/conclusions/line.hpp"
#include "verification/convergence/table.hpp"
#include "verification/measures.hpp"
#include "verification/truth/primitive.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::size_t most_study_cells = 100000;

template <class T>
std::vector<T> unit_line_averages(const Primitive& primitive, std::size_t cells) {
  std::vector<T> averages;
  Wide behind = primitive(0).front();
  for (std::size_t j = 1; j <= cells; ++j) {
    const Wide ahead = primitive(Wide(j) / cells).front();
    averages.push_back(from_wide<T>((ahead - behind) * cells));
    behind = ahead;
  }
  return averages;
}

template <class T>
std::vector<T> coarsened(const std::vector<T>& fine, std::size_t factor) {
  std::vector<T> coarse(fine.size() / factor, T(0));
  for (std::size_t j = 0; j < fine.size(); ++j) coarse[j / factor] += fine[j] / static_cast<T>(factor);
  return coarse;
}

template <class T>
struct GridError {
  T l1;
  T noise;
};

// Runs the case on its own grid and on one `factor` times finer, from and against averages on the finer one.
template <class T>
std::array<GridError<T>, 2> errors_on_two_grids(Trial<T>& trial, std::size_t factor,
                                                const std::vector<T>& start, const std::vector<T>& truth) {
  const Case& input = trial.input;
  std::array<GridError<T>, 2> errors;
  Path points;
  for (const std::size_t refinement : {std::size_t{1}, factor}) {
    const std::vector<T> u = coarsened(start, factor / refinement);
    const std::vector<T> exact = coarsened(truth, factor / refinement);
    const std::size_t steps = steps_of(input) * refinement;
    Line<T> line(trial, u.size(), trial.subject.own_precision ? Method{} : input.method(),
                 input.dx() / refinement, input.dt() / refinement, trial.kernels());
    line.start(u);
    const std::vector<T> computed = line.advance(steps);
    GridError<T>& error = errors[refinement == 1 ? 0 : 1];
    error = {summed_distance(computed, exact) / static_cast<T>(u.size()),
             trial.allowance(line.size_of(u), steps)};
    points.insert(points.end(), {to_double(input.dx() / refinement), to_double(error.l1)});
    if (refinement == 1) {
      trial.show("exact", exact);
      trial.show("computed", computed);
    }
  }
  trial.plot("L1 error", points);
  return errors;
}

template <class T>
double observed_order(const T& coarse, const T& fine, double refinement) {
  return std::log(to_double(T(coarse / fine))) / std::log(refinement);
}

}  // namespace

Conclusion has_order_in_space(const std::string& text) {
  return Conclusion::analytic(text, []<class T>(Trial<T>& trial) {
    const Case& input = trial.input;
    const std::size_t factor = input.count("refinement", 2, 16);
    const SineWave wave{input.number("mean"), input.positive("amplitude"), input.number("phase")};
    const auto averages = [&](const Exact& time) {
      return unit_line_averages<T>(sine_primitive(input.flux(), wave, time, precision_of<T>),
                                   factor * input.count("cells", fewest_cells, most_study_cells));
    };
    const auto [coarse, fine] =
        errors_on_two_grids(trial, factor, averages(0), averages(input.dt() * steps_of(input)));
    const double low = to_double(input.number("order-low"));
    const double order = observed_order(coarse.l1, fine.l1, static_cast<double>(factor));
    // An order that noise may have spoilt is not judged; the error must then be down to that noise.
    if (!(order >= low) && fine.l1 <= fine.noise) {
      trial.cover("were exact to the resolution, and gave no order");
      return trial.at_most("L1 error", fine.l1, fine.noise, T(1), 0);
    }
    trial.order_within("L1 order", order, low,
                       input.has("order-high") ? to_double(input.number("order-high")) : HUGE_VAL);
  });
}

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
          const double dt = to_double(input.dt());
          trial.plot(field == 0 ? "u" : "v", {dt, to_double(coarse), dt / 2, to_double(fine)});
          trial.order_within(field == 0 ? "order in u" : "order in v", observed_order(coarse, fine, 2),
                             to_double(2 - order_tolerance()), HUGE_VAL);
        }
      });
}

Conclusion reaches_entropy_solution() {
  return Conclusion::analytic(
      "on a grid four times finer, the $L^1$ distance from the entropy solution falls by a quarter or more, "
      "or is within a "
      "cell of each jump",
      []<class T>(Trial<T>& trial) {
        constexpr std::size_t factor = 4;
        const Case& input = trial.input;
        const std::vector<Exact>& states = input.list("states", 2);
        const std::size_t half = factor * input.count("cells", 4, most_study_cells) / 2;
        const Exact time = input.dt() * steps_of(input);
        // The second state fills the middle half of the period. Each half of the grid sees one jump.
        std::vector<T> start;
        std::vector<T> truth;
        for (std::size_t side = 0; side < 2; ++side) {
          const Primitive primitive =
              scalar_riemann_primitive(input.flux(), states[side], states[1 - side], time);
          const Primitive stretched = [&](const Wide& x) {
            return std::vector{2 * primitive(x / 2 - Wide(1) / 4).front()};
          };
          for (const T& value : unit_line_averages<T>(stretched, half)) truth.push_back(value);
          for (std::size_t j = 0; j < half; ++j)
            start.push_back(from_exact<T>(states[2 * j < half ? side : 1 - side]));
        }
        const auto [coarse, fine] = errors_on_two_grids(trial, factor, start, truth);
        // Kuznetsov's rate of 1/2 would halve the error; a wrong weak solution leaves it as it is.
        const T jump = from_exact<T>(magnitude(Exact(states[1] - states[0])));
        trial.at_most("L1 error on the finer grid", fine.l1,
                      maximum(T(3 * coarse.l1 / 4), T(jump / static_cast<T>(half))) + fine.noise, jump, 0);
      });
}

template <class T>
void judge_relaxed_limit(Trial<T>& trial, const std::function<T(const Exact&)>& distance, const T& size,
                         const Exact& dt, std::size_t steps) {
  Path points;
  std::optional<double> slope;
  for (const Exact& epsilon : epsilon_ladder<T>()) {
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
