#include <algorithm>
#include <relaxcheck/solver.hpp>

#include "solver/detail/settings/options.hpp"
#include "solver/detail/stepping/survey.hpp"

namespace relaxcheck {
namespace {

using namespace detail;

template <class T>
Domain<T> make_domain(const Options& options, const std::vector<std::size_t>& cells, const T& dx) {
  if (cells.empty() || cells.size() > 3) throw InputError("a grid has one, two or three axes");
  Domain<T> domain{make_law<T>(law_from(options, cells.size())), {}, {}};
  domain.grid.shape.dimensions = cells.size();
  std::copy(cells.begin(), cells.end(), domain.grid.shape.cells.begin());
  domain.grid.width.fill(dx);
  validate(domain.grid);
  const BoundaryKind kind = parse_boundary_kind(options.text("boundary", "periodic"));
  if (kind == BoundaryKind::dirichlet ||
      (kind == BoundaryKind::reflecting && domain.law->vectors().empty())) {
    throw InputError("the boundary may be periodic, outflow or, for a system, reflecting");
  }
  for (auto& sides : domain.boundaries) sides[0].kind = sides[1].kind = kind;
  return domain;
}

}  // namespace

template <class T>
struct Solver<T>::State {
  Stepper<T> stepper;
  Speeds<T> speeds{};
  std::size_t steps = 0;

  void require_index(std::size_t component, std::size_t axis) const {
    if (component >= stepper.domain().components() || axis >= stepper.domain().dimensions()) {
      throw InputError("the state has no such component or axis");
    }
  }
};

template <class T>
Solver<T>::Solver(const Settings& settings, const std::vector<std::size_t>& cells, const T& dx,
                  const std::vector<std::vector<T>>& state) {
  const Options options = known_options(
      settings, {"law", "flux", "gamma", "gravity", "scheme", "limiter", "time", "alpha", "tang-gamma",
                 "epsilon", "beta", "boundary", "speed", "a", "speed-y", "b", "speed-z", "threads"});
  state_ = std::make_unique<State>(
      State{Stepper<T>(make_domain(options, cells, dx), method_from(options), standard_kernels<T>(),
                       options.count("threads", 1, 1024).value_or(1))});
  const auto squares = squared_speeds_from(options, cells.size(), state_->stepper.domain().components());
  if (!squares) throw InputError("the settings need a relaxation speed: speed or a");
  for (std::size_t axis = 0; axis < squares->size(); ++axis) {
    std::transform((*squares)[axis].begin(), (*squares)[axis].end(), state_->speeds[axis].begin(),
                   speed_from_square<T>);
  }
  state_->stepper.set_state(state);
  if (const std::optional<Defect> defect = find_defect(state_->stepper)) {
    throw InputError("in " + cell_label(state_->stepper.domain().grid.shape, defect->cell) + ", " +
                     defect->cause);
  }
}

template <class T>
Solver<T>::Solver(const Settings& settings, const std::vector<T>& u, const T& dx)
    : Solver(settings, {u.size()}, dx, {u}) {}

template <class T>
Solver<T>::Solver(Solver&&) noexcept = default;

template <class T>
Solver<T>& Solver<T>::operator=(Solver&&) noexcept = default;

template <class T>
Solver<T>::~Solver() = default;

template <class T>
void Solver<T>::advance(const T& dt, std::size_t steps) {
  if (!(dt > 0) || !is_finite(dt)) throw InputError("dt must be positive and finite");
  Stepper<T>& stepper = state_->stepper;
  refuse_pole(stepper.method(), to_exact(dt), precision_of<T>);
  stepper.configure(state_->speeds, dt);
  for (std::size_t n = 0; n < steps && stepper.step_if_physical(T(0)); ++n) ++state_->steps;
  if (const std::optional<Defect> defect = find_defect(stepper)) {
    throw Breakdown("after step " + std::to_string(state_->steps) + ", in " +
                    cell_label(stepper.domain().grid.shape, defect->cell) + ", " + defect->cause);
  }
}

template <class T>
std::vector<T> Solver<T>::u(std::size_t component) const {
  state_->require_index(component, 0);
  return state_->stepper.u(component);
}

template <class T>
std::vector<T> Solver<T>::v(std::size_t component, std::size_t axis) const {
  state_->require_index(component, axis);
  return state_->stepper.v(component, axis);
}

template class Solver<double>;
template class Solver<High>;
template class Solver<Exact>;

}  // namespace relaxcheck
