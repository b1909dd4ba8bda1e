// What the properties of a fluid's two-point flux share.
#pragma once

#include "properties/conclusions/grid_run.hpp"
#include "properties/property.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "verification/consistent_flux.hpp"

namespace relaxcheck::detail {

/// From a primitive state on a line: the entropy variables, and then the flux potential. The entropy of a gas
/// is -rho s / (gamma - 1), and that of water its energy. Tadmor 1987.
template <class T, class Log>
std::vector<T> entropy_variables(const std::vector<T>& state, const T& parameter, const Log& log) {
  const T& density = state[0];
  const T& u = state[1];
  if (state.size() == 2)
    return {parameter * density - u * u / T(2), u, parameter * density * density * u / T(2)};
  const T entropy = log(state[2]) - parameter * log(density);
  const T coldness = density / state[2];
  return {(parameter - entropy) / (parameter - T(1)) - coldness * u * u / T(2), coldness * u, -coldness,
          density * u};
}

/// The flux between any two cells of a case, along x.
template <class T>
class CellPairs {
 public:
  CellPairs(CaseChecker<T>& checker, const GridCase& input)
      : run(input), sizes(run.sizes(checker.tested.output_precision)) {
    if (!run.method || !run.method->numerical_flux || !run.law.has_momentum())
      reject_case("numerical-flux", "is missing");
    require_fit_flux(*run.method->numerical_flux, run.law);
    if (!run.method->algebraic()) checker.confirm_at_most_in(Precision::high);
    run.show_start(checker);
    for (T& size : sizes) size *= maximum(run.speeds[0][0], T(1 / lambda()));
  }

  std::vector<T> flux(std::size_t left, std::size_t right) const {
    return flux_between<T>(run.method->numerical_flux, *run.domain.law,
                           {cell_of(run.state, left), cell_of(run.state, right)}, run.speeds[0][0], lambda());
  }
  std::size_t cells() const { return run.shape().count(); }
  const std::string& name(std::size_t component) const {
    return run.domain.law->conserved_names()[component];
  }

  GridRun<T> run;
  /// Of the terms of each component's flux.
  std::vector<T> sizes;

 private:
  T lambda() const { return run.dt / run.domain.grid.width[0]; }
};

}  // namespace relaxcheck::detail
