// The scheme under test, on the grid that a case describes.
#pragma once

#include "properties/case_checker.hpp"
#include "properties/cases/grid_case.hpp"
#include "solver/detail/stepping/stepper.hpp"
#include "verification/outside/given_arrays.hpp"
#include "verification/outside/long_run.hpp"

namespace relaxcheck::detail {

/// Whether the fractions of one step stay short enough to work with. Each stage that divides multiplies their
/// digits.
inline bool step_fits_fractions(const Method& method, bool scalar_law) {
  const Limiter& limiter = method.limiter;
  const bool divides =
      limiter.formula ? !limiter.formula->piecewise_linear() : limiter.kind == kind_of<VanLeer>;
  return !limiter.wide() && (method.stages() < 3 || (scalar_law && !divides && !method.numerical_flux));
}

/// A case in any scalar type, in a form that can be reflected or turned before it runs.
template <class T>
struct GridRun {
  LawSpec law;
  Domain<T> domain;
  /// None for a user's own scheme.
  std::optional<Method> method;
  Speeds<T> speeds;
  T dt{0};
  std::size_t steps = 1;
  Columns<T> state;  // conserved
  std::vector<T> bed;
  /// Of a case of the stiff suite.
  std::optional<T> epsilon;

  /// Of a problem with a domain. The grid's widths are then its narrowest.
  std::shared_ptr<const Mesh> mesh;
  /// The ghost cells of Dirichlet sides, and a forcing.
  GivenArrays given;
  T time{0};

  /// With no data and no step yet.
  GridRun(const GridSetting& setting, const Shape& shape, const std::vector<Exact>& widths);
  explicit GridRun(const GridCase& input);

  const Shape& shape() const { return domain.grid.shape; }
  BoundaryKind boundary_kind() const { return domain.boundaries[0][0].kind; }
  BoundarySides sides() const;
  /// Of the cells, by axis, if the law needs them.
  Columns<double> centres() const {
    return mesh && (law.flux_uses_position() || !law.source.empty()) ? mesh->centres() : Columns<double>{};
  }
  /// What a cell counts for in a total: its volume, over that of a usual cell.
  std::vector<T> weights() const;
  /// Gives each Dirichlet side the problem's own inflow, or else the state of the first or the last cell.
  void hold_the_sides(const PosedProblem& problem);
  bool is_momentum(std::size_t component) const {
    return law.has_momentum() && component >= 1 && component <= shape().dimensions;
  }

  void set_epsilon(const Exact& value) {
    epsilon = from_exact<T>(value);
    if (method) method->epsilon = value;
  }

  Request<T> request() const;
  /// The checker's scheme, on this grid. A relaxing built-in one takes v after the conserved fields if it is
  /// there, and returns it.
  Scheme<T> scheme(CaseChecker<T>& checker) const;

  /// By the built-in solver.
  Columns<T> advanced(const Kernels<T>& kernels, std::size_t count = 1) const;
  /// After its steps, by the checker's scheme. With `may_stop`, a crash is a SolverStopped in any command.
  Columns<T> advanced(CaseChecker<T>& checker, bool may_stop = false) const;
  /// The same for many steps. A user's own scheme is stopped at a state that is not physical.
  Columns<T> advanced(CaseChecker<T>& checker, const RunRules& rules) const;

  /// The largest of the terms that a step adds up, for each component.
  std::vector<T> sizes(const OutputPrecision& output_precision) const;
  /// How many of them a value of the result has been through.
  std::size_t terms() const { return 2 * steps; }

  /// Its own state and bed, for a counterexample.
  void show_start(CaseChecker<T>& checker) const;
  /// Conserved fields on its grid, as primitive variables.
  void show(CaseChecker<T>& checker, const std::string& stage, const Columns<T>& fields) const;

 private:
  /// As the case gives them, since the way back from conserved variables rounds.
  Columns<T> primitive_;
  /// The most that the waves of a scalar law may cross in a step, in cells.
  T scalar_courant_{0};
  bool point_values_ = false;

  Domain<T> built_in_domain() const;

  Scheme<T> built_in_scheme(const Kernels<T>& kernels) const;
  Columns<T> conserved_after(const Scheme<T>& scheme, const Request<T>& asked) const;
};

template <class T>
Columns<T> from_double(const Columns<double>& fields) {
  Columns<T> same;
  for (const std::vector<double>& field : fields) same.emplace_back(field.begin(), field.end());
  return same;
}

extern template struct GridRun<double>;
extern template struct GridRun<High>;
extern template struct GridRun<Exact>;

}  // namespace relaxcheck::detail
