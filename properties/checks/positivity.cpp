// Density, pressure and depth stay above zero.
#include "properties/checks/parts.hpp"
#include "properties/grids/near_the_bound.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/formula/jacobian.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

// Near a vacuum, the size of all the data would hide a negative value. Only the cell and its neighbours
// count.
template <class T>
T size_near(const GridRun<T>& run, std::size_t component, std::size_t number) {
  const Shape& shape = run.shape();
  const std::vector<T>& field = run.state[component];
  T size = field[number];
  for (std::size_t axis = 0, stride = 1; axis < shape.dimensions; stride *= shape.cells[axis++]) {
    const std::size_t place = shape.index_of(number)[axis];
    for (const std::size_t next : {place + 1, place + shape.cells[axis] - 1})
      size = maximum(size, field[number - place * stride + next % shape.cells[axis] * stride]);
  }
  return size;
}

template <class T>
void expect_positive(CaseChecker<T>& checker, const std::string& name, const T& value, const T& own_size,
                     std::size_t terms, std::size_t cell, bool may_dry = false) {
  const T size = checker.tested.output_precision.size_in_any_units(own_size);
  checker.at_least(name.c_str(), value, T(0), size, terms, cell);
  if (value > 0 || checker.violated()) return;
  if (name == "depth" && (value == 0 || may_dry)) return;  // a dry cell is a state of shallow water
  if (is_algebraic<T>) return checker.broke(name + " is 0");
  checker.unclear("a " + name + " is not above 0, but only by what rounding or the printed digits can do");
}

// What the user has said must stay positive. Rounding the fields moves it by its gradient times their sizes.
template <class T>
void check_admissible(CaseChecker<T>& checker, const GridRun<T>& run, const Columns<T>& after) {
  const std::size_t size = after.size();
  const Jacobian<T> slopes(run.law.admissible, all_of_the_first(size));
  std::vector<T> gradients(run.law.admissible.size() * size);
  std::vector<T> values(run.law.admissible.size());
  const std::vector<T> sizes = run.sizes(checker.tested.output_precision);
  for (std::size_t n = 0; n < run.shape().count(); ++n) {
    const std::vector<T> cell = cell_of(after, n);
    if (!is_finite(largest_magnitude(cell)))
      return checker.at_most("state", largest_magnitude(cell), T(0), T(1), 0, n);
    slopes.at(cell, gradients.data(), values.data());
    for (std::size_t k = 0; k < values.size(); ++k) {
      T moved(0);
      for (std::size_t c = 0; c < size; ++c) moved += magnitude(gradients[k * size + c]) * sizes[c];
      expect_positive(checker, std::string(trimmed(run.law.admissible[k]->text)), values[k], moved,
                      run.terms(), n);
      if (!(values[k] > 0)) break;  // a later one may divide by it
    }
  }
}

template <class T>
void check_positivity(CaseChecker<T>& checker, const GridCase& input) {
  const GridRun<T> run(input);
  if (run.method && !run.method->algebraic()) checker.confirm_at_most_in(Precision::high);
  const Law<T>& law = *run.domain.law;
  const std::size_t energy = run.state.size() - 1;
  const T p_infinity = input.has_momentum() ? from_exact<T>(input.fluid().p_infinity) : T(0);
  for (std::size_t n = 0; input.has_energy() && n < run.shape().count(); ++n) {
    std::vector<T> cell = cell_of(run.state, n);
    law.to_primitive(cell);
    if (cell.back() + p_infinity <= checker.allowance(run.state[energy][n], 1))
      return checker.measured_nothing("so few digits cannot hold a pressure beside its kinetic energy");
  }
  const T deepest = largest_magnitude(run.state[0]);
  Columns<T> after;
  try {
    run.show_start(checker);
    after = run.advanced(checker, true);
    run.show(checker, "after", after);
    if (input.is_user_system()) return check_admissible(checker, run, after);
  } catch (const std::overflow_error&) {
    return checker.broke("step divides by zero");
  }
  for (std::size_t n = 0; n < run.shape().count(); ++n) {
    std::vector<T> cell = cell_of(after, n);
    // Water may reach a dry cell from further off.
    const T density = input.problem.dry_cells ? deepest : size_near(run, 0, n);
    if (!is_finite(largest_magnitude(cell)))
      return checker.at_most("state", largest_magnitude(cell), T(0), T(1), 0, n);
    expect_positive(checker, law.primitive_names()[0], cell[0], density, run.terms(), n,
                    input.problem.dry_cells);
    if (!input.has_energy() || cell[0] <= 0) continue;
    law.to_primitive(cell);
    T size = size_near(run, energy, n);
    for (std::size_t c = 1; c < energy; ++c) size += after[0][n] * square(cell[c]);
    expect_positive<T>(checker, p_infinity == 0 ? "pressure" : "pressure plus p-infinity",
                       cell.back() + p_infinity, size, run.terms(), n);
  }
}

GridHypothesis representable_data() {
  return {"every density, pressure or depth is at least $2^{−36}$ of the largest density, energy or depth",
          [](const GridCase& given) {
            if (!given.has_momentum()) return !given.problem.terms.admissible.empty();
            const GridCase& input = has_dry_cells(given) ? flooded(given) : given;
            const std::array<double, 2> density = extremes_of(input, 0);
            if (!(std::ldexp(density[0], 36) >= density[1])) return false;
            if (!input.has_energy()) return true;
            auto [pressure, energy] = extremes_of(input, input.components() - 1);
            const double p_infinity = to_double(input.fluid().p_infinity);
            pressure += p_infinity;
            energy = std::max(energy + p_infinity, p_infinity);
            for (std::size_t n = 0; n < input.primitive.size(); ++n) {
              const std::size_t c = n % input.components();
              if (c > 0 && c <= input.cells.size())
                energy = std::max(energy,
                                  to_double(input.primitive[n - c]) * square(to_double(input.primitive[n])));
            }
            return std::ldexp(pressure, 36) >= energy;
          }};
}

void fill_extreme(GridCase& input, const CheckSpec& spec, Draw& draw) {
  if (spec.is_user_system()) return fill_near_the_bound(input, spec, draw);
  const long octaves = std::min(draw.among<long>({1, 3, 6, 12, 20}), draw.effort.single ? 8L : 20L);
  const Fluid fluid = spec.fluid();
  const bool uneven = spec.traits.bed && draw.one_in(2);
  const auto amount = [&] {
    if (draw.one_in(3)) return Exact(1);
    const Exact digits = draw.fraction(3, 4, 4);
    return digits * power_of(2, -draw.integer(0, octaves));
  };
  const auto mach_number = [&] {
    if (draw.one_in(3)) return Exact(0);
    const Exact unit = power_of(2, draw.integer(-2, input.has_energy() ? 2 : 1));
    return unit * draw.integer(-4, 4);
  };
  const auto fresh = [&] {
    CellState state{amount()};
    const Exact pressure = pressure_at(fluid, amount());
    // Water's is that of the deepest cell, since a thin film keeps the speed that it was thrown with.
    const Exact sound =
        input.has_energy()
            ? power_of(2, std::ilogb(std::sqrt(to_double((pressure + fluid.p_infinity) / state[0]))))
            : velocity_unit(spec);
    for (std::size_t axis = 0; axis < spec.dimensions; ++axis) state.push_back(sound * mach_number());
    if (input.has_energy()) state.push_back(pressure);
    if (spec.traits.bed) state.push_back(uneven ? draw.fraction(0, 4, 4) : Exact(0));
    return state;
  };
  input.set_columns(draw_patches(draw, input.shape(), fresh,
                                 [&](CellState& state) { state[1 + draw.index(spec.dimensions)] *= -1; }));
  add_dry_cells(input, draw);
  draw_units(input, draw);
}

Obstacle needs_a_flow(const CheckSpec& spec) {
  if (spec.is_user_system())
    return {spec.problem.terms.admissible.empty() ? remedy::needs_admissible : "", spec.variables.size() > 1};
  return {spec.scalar() ? "is a property of systems" : ""};
}

}  // namespace

Property positivity_property() {
  Claim claim =
      claim_on_steps({.id = "positivity",
                      .statement = "Density, pressure and depth stay above zero, near a vacuum too.",
                      .conclusion = GridConclusion::of_steps(
                          "the step ends, with every density and pressure above zero, and no depth below it",
                          []<class T>(CaseChecker<T>& checker, const GridCase& input) {
                            check_positivity(checker, input);
                          })},
                     representable_data());
  claim.breakdown_refutes = true;
  return {.claim = claim,
          .draw = one_step_from(fill_extreme),
          .suites = {Suite::monotone},
          .reach = Reach::courant_bound,
          .obstacle = needs_a_flow,
          .takes = mesh_and_sides,
          .leaves_the_ranges = true};
}

}  // namespace relaxcheck::detail
