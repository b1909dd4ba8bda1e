#include "properties/conclusions/box_run.hpp"

#include "solver/detail/formula/named.hpp"

namespace relaxcheck::detail {

Shape shape_of(const Case& input) {
  const std::vector<Exact>& cells = input.list("cells");
  if (cells.size() > 3) throw InputError("the case has more than three axes");
  Shape shape{cells.size(), {1, 1, 1}};
  for (std::size_t axis = 0; axis < cells.size(); ++axis)
    shape.cells[axis] = parse_count(to_text(cells[axis]), "cells", fewest_cells, 2000);
  return shape;
}

template <class T>
Box<T>::Box(const Case& input)
    : method(input.method()), speeds(equal_speeds(T(1))), dt(from_exact<T>(input.positive("dt"))) {
  Grid<T>& grid = domain.grid;
  grid.shape = shape_of(input);
  const std::size_t axes = grid.shape.dimensions;
  const std::size_t cells = grid.shape.count();
  LawSpec law{"scalar", axes};
  if (input.has("law")) law = system_law(input.text("law"), axes, input.number("parameter"));
  for (std::size_t axis = 0; law.scalar() && axis < axes; ++axis)
    law.fluxes.push_back(parse_flux(input.text(std::string("flux-") + "xyz"[axis])));
  domain.law = make_law<T>(law);
  const std::size_t components = domain.components();
  const std::vector<Exact>& primitive = input.list("primitive", cells * components);
  const BoundaryKind kind =
      input.has("boundary") ? parse_boundary_kind(input.text("boundary")) : BoundaryKind::periodic;
  if (kind == BoundaryKind::dirichlet || (kind == BoundaryKind::reflecting && law.scalar()))
    throw InputError("the case's boundary does not fit its law");
  for (std::size_t axis = 0; axis < axes; ++axis) {
    grid.width[axis] = from_exact<T>(input.list("widths", axes)[axis]);
    domain.boundaries[axis].fill({kind, {}});
    for (std::size_t c = 0; c < components; ++c)
      speeds[axis][c] = from_exact<T>(input.list("speeds", axes * components)[axis * components + c]);
  }
  if (input.has("bend")) {  // how far each vertex is moved, in cells
    const std::size_t columns = grid.shape.cells[0] + 1;
    const std::vector<Exact>& bend =
        input.list("bend", axes == 2 ? 2 * columns * (grid.shape.cells[1] + 1) : 0);
    for (std::size_t n = 0; 2 * n < bend.size(); ++n) {
      grid.vertices.push_back({from_exact<T>(n % columns + bend[2 * n]) * grid.width[0],
                               from_exact<T>(n / columns + bend[2 * n + 1]) * grid.width[1], T(0)});
    }
    grid.curved_method = parse_curved_method(input.text("curved-method"));
  }
  validate(grid);
  state.resize(components);
  std::vector<T> cell(components);
  for (std::size_t n = 0; n < cells; ++n) {
    for (std::size_t c = 0; c < components; ++c) cell[c] = from_exact<T>(primitive[n * components + c]);
    domain.law->to_conserved(cell);
    for (std::size_t c = 0; c < components; ++c) state[c].push_back(cell[c]);
  }
}

template <class T>
Columns<T> Box<T>::advanced(const Kernels<T>& kernels, std::size_t steps) const {
  Stepper<T> stepper(domain, method, kernels);
  stepper.set_state(state);
  stepper.configure(speeds, dt);
  for (std::size_t n = 0; n < steps; ++n) stepper.step();
  Columns<T> result;
  for (std::size_t c = 0; c < state.size(); ++c) result.push_back(stepper.u(c));
  return result;
}

template <class T>
T Box<T>::size() const {
  // Within the CFL condition, lambda times a flux is no larger than the state, give or take a scalar flux's
  // offset.
  T largest(1);
  for (const std::vector<T>& column : state) largest = larger_or_nan(largest, largest_magnitude(column));
  return largest * static_cast<T>(1 + domain.dimensions());
}

template struct Box<double>;
template struct Box<High>;
template struct Box<Exact>;

Case draw_box(Draw& draw, std::size_t dimensions, long columns) {
  const bool exact = draw.effort.precision == Precision::exact;
  const bool gas = dimensions == 3 || !draw.one_in(4);
  Case input{{{"law", gas ? "euler" : "shallow-water"}},
             {{"parameter", gas ? draw.among<Exact>({ratio(7, 5), ratio(5, 3), 2}) : 1}},
             {}};
  Method method = draw_method(draw);
  method.beta /= 2;
  // The digits of a fraction multiply with each division and stage.
  if (exact && dimensions > 1 && method.limiter.kind == kind_of<VanLeer>)
    method.limiter = parse_limiter("mc");
  if (exact && dimensions > 1 && method.two_stage()) method.time = TimeScheme::euler;
  const std::size_t components = dimensions + (gas ? 2 : 1);
  const long most = dimensions == 1                                        ? 8
                    : draw.effort.precision == Precision::double_precision ? 5
                    : dimensions == 2                                      ? 4
                                                                           : 3;
  std::size_t cells = 1;
  Exact rate = 0;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    const long count = axis == 0 && columns > 0 ? columns : draw.integer(3, most);
    cells *= static_cast<std::size_t>(count);
    input.lists["cells"].emplace_back(count);
    input.lists["widths"].push_back(power_of(2, -draw.integer(0, 2)));
    for (std::size_t c = 0; c < components; ++c) input.lists["speeds"].push_back(draw.fraction(6, 8, 2));
    rate += 4 / input.lists["widths"].back();
  }
  input.numbers["dt"] = draw.fraction(2, 4, 16) / rate;
  if (draw.one_in(2)) method.epsilon = input.number("dt") / draw.among<Exact>({ratio(1, 8), 4, 1024});
  input.set_method(method);
  // Density and pressure in [1, 2] and velocities in [-1/2, 1/2], so that no wave is faster than 5/2.
  std::vector<Exact>& primitive = input.lists["primitive"];
  primitive.resize(cells * components);
  for (std::size_t c = 0; c < components; ++c) {
    const bool velocity = c >= 1 && c <= dimensions;
    const std::vector<Exact> values =
        draw_values(draw, cells, velocity ? Span{ratio(-1, 2), ratio(1, 2)} : Span{1, 2});
    for (std::size_t n = 0; n < cells; ++n) primitive[n * components + c] = values[n];
  }
  return input;
}

Hypothesis physical_box() {
  return {
      "physical states of the Euler or shallow water equations, with every $√{a_p}$ above the fastest wave "
      "and Courant numbers that sum to at most $1/4$; far from a vacuum, with a density or depth in $[1, 2]$",
      [](const Case& input) {
        const Box<double> box(input);
        Rows<const double> rows{};
        std::vector<double> cell(box.state.size());
        for (std::size_t c = 0; c < cell.size(); ++c) rows[c] = box.state[c].data();
        for (std::size_t n = 0; n < box.state[0].size(); ++n) {
          for (std::size_t c = 0; c < cell.size(); ++c) cell[c] = rows[c][n];
          if (!box.domain.law->defect(cell).empty() || cell[0] < 1 || cell[0] > 2) return false;
        }
        Exact courant = 0;
        for (std::size_t axis = 0; axis < box.domain.dimensions(); ++axis) {
          const auto speeds = input.list("speeds").begin() + static_cast<long>(axis * cell.size());
          const auto [least, most] = std::minmax_element(speeds, speeds + static_cast<long>(cell.size()));
          if (box.domain.law->fastest_wave(axis, rows, box.state[0].size()) > to_double(*least)) return false;
          courant += *most * input.number("dt") / input.list("widths")[axis];
        }
        return 4 * courant <= 1;
      }};
}

}  // namespace relaxcheck::detail
