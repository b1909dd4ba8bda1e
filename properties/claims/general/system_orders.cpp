// Second order for the Euler equations, on flows with an exact solution.
#include "properties/claims/vocabulary.hpp"
#include "verification/convergence/table.hpp"
#include "verification/run.hpp"
#include "verification/settings/problem_settings.hpp"

namespace relaxcheck::detail {
namespace {

constexpr const char* unlimited = "(1+r)/2";

long cells_for(std::size_t dimensions, bool vortex) { return dimensions == 1 ? 64 : vortex ? 48 : 32; }

Conclusion second_order_for_gas() {
  return Conclusion::analytic(
      "from $N$ to $2N$ cells along each axis, the $L^1$ order of every component is at least 1.8",
      []<class T>(Trial<T>& trial) {
        const Case& input = trial.input;
        std::array<std::vector<T>, 2> errors;
        Path points;
        for (std::size_t level = 0; level < 2; ++level) {
          const std::size_t cells = input.count("cells", fewest_cells, 512) << level;
          ProblemSpec spec =
              named_problem(input.text("problem"), std::vector(input.count("dimensions", 1, 2), cells));
          auto* const flow = std::get_if<GasFlow>(&spec.data);
          if (flow == nullptr) throw InputError("the case must be a flow of gas");
          flow->point_values = true;  // within O(h^2) of the averages, and far cheaper for the vortex
          spec.law = system_law(spec.law.name, spec.law.dimensions, input.positive("gamma"));
          spec.method = input.method();
          spec.speeds[0] = {square(input.positive("speed"))};
          spec.schedule = {.end = input.positive("t-end"), .steps = steps_of(input) << level};
          spec.threads = 1;
          const Problem<T> problem = make_problem<T>(spec);
          const Columns<T> truth = problem.averages(problem.domain.grid, input.number("t-end"));
          try {
            const Run<T> run = run_problem(problem, {}, trial.kernels());
            for (std::size_t c = 0; c < truth.size(); ++c)
              errors[level].push_back(error_norms(problem.domain.grid, run.stepper.u(c), truth[c])[0]);
          } catch (const Breakdown&) {
            errors[level].assign(truth.size(), std::numeric_limits<T>::quiet_NaN());
          }
          points.insert(points.end(), {to_double(problem.narrowest[0]), to_double(errors[level][0])});
        }
        trial.plot("density", points);
        for (std::size_t c = 0; c < errors[0].size(); ++c) {
          trial.order_within("L1 order", std::log2(to_double(T(errors[0][c] / errors[1][c]))),
                             to_double(2 - order_tolerance()), HUGE_VAL);
        }
      });
}

Claim gas_order(std::size_t dimensions, const std::string& flows, const CaseCounts& counts) {
  const std::string name = std::to_string(dimensions);
  Claim claim{
      "system.order-" + name + "d",
      "Jin and Xin 1995, (3.17) and (3.29); Tang II, (3.3) and (3.7)",
      "With the smoother limiters, the MUSCL schemes are second order for the " + name +
          "-D Euler equations, on " + flows + ".",
      Verdict::holds,
      {method_is("a relaxed scheme with RK2", [](const Method& m) { return !m.relaxing() && m.two_stage(); }),
       {std::string("the limiter is van-leer or mc") +
            (dimensions == 2 ? "; on the vortex, the slopes are not limited" : ""),
        [](const Case& input) {
          const std::string& limiter = input.text("limiter");
          return input.text("problem") == "density-wave" ? limiter == "van-leer" || limiter == "mc"
                                                         : limiter == unlimited;
        }},
       {dimensions == 1
            ? "$N = 64$, $c = 4$, and at most 20 steps at $ν = 1/2$"
            : "$N = 32$, or 48 on the vortex; $c = 4$, and at most 10 steps at $ν = 1/4$ along each axis",
        [=](const Case& input) {
          return input.number("cells") == cells_for(dimensions, input.text("problem") != "density-wave") &&
                 input.number("speed") == 4 && input.number("steps") <= (dimensions == 1 ? 20 : 10);
        }}},
      [=](Draw& draw) {
        // Limiters clip the vortex until about 256 cells a side, so it runs with unlimited slopes.
        const bool vortex =
            dimensions == 2 && draw.effort.precision == Precision::double_precision && draw.one_in(2);
        const long cells = cells_for(dimensions, vortex);
        // A wave must cross half a coarse cell, or the error is that of a single step and has no
        // order yet.
        const long steps = dimensions == 1 ? draw.integer(12, 20) : draw.integer(8, 10);
        Case input{{{"problem", vortex ? "isentropic-vortex" : "density-wave"}},
                   {{"dimensions", dimensions},
                    {"cells", cells},
                    {"steps", steps},
                    {"speed", 4},
                    {"gamma", draw.among<Exact>({ratio(7, 5), ratio(5, 3)})}},
                   {}};
        input.numbers["t-end"] = ratio(1, 2) / dimensions * steps * (vortex ? 10 : 1) / (4 * cells);
        const FaceScheme scheme = draw.one_in(2) ? FaceScheme::upwind : FaceScheme::central;
        input.set_method(
            method_of(scheme, vortex ? unlimited : draw.word({"van-leer", "mc"}), TimeScheme::jin_rk2));
        return input;
      },
      second_order_for_gas()};
  claim.counts = counts;
  claim.shrinks = false;
  claim.plot = {"", "Convergence", "", {"h", true}, {"L1 error", true}, {}, {1, 2}};
  return claim;
}

}  // namespace

void add_system_order_claims(Claims& claims) {
  claims.push_back(gas_order(1, "a density wave", {8, 2}));
  claims.push_back(
      gas_order(2, "an oblique density wave and, in double and with unlimited slopes, a vortex", {6, 1}));
}

}  // namespace relaxcheck::detail
