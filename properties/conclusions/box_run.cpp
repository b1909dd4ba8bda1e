#include "properties/conclusions/box_run.hpp"

#include "verification/measures.hpp"

namespace relaxcheck::detail {

template <class T>
Box<T>::Box(const BoxCase& input)
    : method(input.method()), speeds(equal_speeds(T(1))), dt(from_exact<T>(input.dt)) {
  Grid<T>& grid = domain.grid;
  grid.shape = input.shape();
  const std::size_t axes = grid.shape.dimensions;
  const std::size_t cells = grid.shape.count();
  LawSpec law{"scalar", axes};
  if (!input.law.empty()) law = system_law(input.law, axes, present("parameter", input.parameter));
  for (std::size_t axis = 0; law.scalar() && axis < axes; ++axis) law.fluxes.push_back(input.flux(axis));
  domain.law = make_law<T>(law);
  const std::size_t components = domain.components();
  const std::vector<Exact>& primitive = sized("primitive", input.primitive, cells * components);
  const BoundaryKind kind = input.boundary.value_or(BoundaryKind::periodic);
  if (kind == BoundaryKind::dirichlet || (kind == BoundaryKind::reflecting && law.scalar()))
    throw InputError("the case's boundary does not fit its law");
  for (std::size_t axis = 0; axis < axes; ++axis) {
    grid.width[axis] = from_exact<T>(input.widths[axis]);
    domain.boundaries[axis].fill({kind, {}});
    for (std::size_t c = 0; c < components; ++c)
      speeds[axis][c] =
          from_exact<T>(sized("speeds", input.speeds, axes * components)[axis * components + c]);
  }
  if (!input.bend.empty()) {
    const std::size_t columns = grid.shape.cells[0] + 1;
    const std::vector<Exact>& bend =
        sized("bend", input.bend, axes == 2 ? 2 * columns * (grid.shape.cells[1] + 1) : 0);
    for (std::size_t n = 0; 2 * n < bend.size(); ++n) {
      grid.vertices.push_back({from_exact<T>(n % columns + bend[2 * n]) * grid.width[0],
                               from_exact<T>(n / columns + bend[2 * n + 1]) * grid.width[1], T(0)});
    }
    grid.curved_method = present("curved-method", input.curved_method);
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

}  // namespace relaxcheck::detail
