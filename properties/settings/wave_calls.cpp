#include "properties/settings/wave_calls.hpp"

#include "properties/settings/impossible_calls.hpp"
#include "relaxcheck/solver.hpp"
#include "solver/detail/laws/law.hpp"
#include "solver/detail/vector/dispatch.hpp"

namespace relaxcheck::detail {
namespace {

// A row at rest, with a sound speed of at most 1/4, but for one cell whose fastest wave is |velocity| + 1.
void glance_at_row(const Law<double>& law, bool gas, double parameter, std::size_t axes, std::size_t axis,
                   double velocity) {
  constexpr std::size_t cells = 19;
  const double density = gas ? 3 : 1 / parameter;
  const double heat = gas ? density / (parameter * (parameter - 1)) : 0;
  Columns<double> state(1 + axes, std::vector(cells, 0.0));
  state[0].assign(cells, gas ? density : density / 16);
  const std::size_t cell = (7 * axis + 9 * axes) % cells;
  state[0][cell] = density;
  double energy = heat;
  for (std::size_t n = 0; n < axes; ++n) {
    state[1 + n][cell] = density * (n == axis ? velocity : 2);
    energy += square(state[1 + n][cell]) / (2 * density);
  }
  if (gas) state.emplace_back(cells, heat / 16)[cell] = energy;
  Rows<const double> row{};
  for (std::size_t c = 0; c < state.size(); ++c) row[c] = state[c].data();
  const double fastest = std::abs(velocity) + 1;
  require(!law.surely_slower(axis, row, cells, fastest) && !law.surely_slower(axis, row, cells, fastest / 4),
          "the quick look misses a wave");
  require(law.surely_slower(axis, row, cells, 1.001 * fastest) == (chosen_instruction_set().packs != nullptr),
          "the quick look sees a wave that is not there");
}

}  // namespace

void glance_at_waves() {
  for (const bool gas : {true, false}) {
    for (std::size_t axes = 1; axes <= (gas ? 3 : 2); ++axes) {
      for (const Exact& parameter : {ratio(7, 5), Exact(3)}) {
        const auto law = make_law<double>(system_law(gas ? "euler" : "shallow-water", axes, parameter));
        for (std::size_t n = 0; n < 3 * axes; ++n)
          glance_at_row(*law, gas, to_double(parameter), axes, n / 3, std::array{-5.0, 0.0, 0.25}[n % 3]);
      }
    }
  }
}

// A plan that was made again without need would round its steps differently.
void keep_steps_equal_below_the_speed() {
  const auto ripple = [] {
    return Solver<double>({{"law", "shallow-water"}}, {4}, 0.1, {{1, 1.01, 1, 1}, {0, 0, 0, 0}});
  };
  Solver<double> planned = ripple();
  Solver<double> stepped = ripple();
  planned.advance_to(1);
  stepped.advance(1 / static_cast<double>(planned.steps()), planned.steps());
  require(planned.u(1) == stepped.u(1), "the steps are not equal");
}

}  // namespace relaxcheck::detail
