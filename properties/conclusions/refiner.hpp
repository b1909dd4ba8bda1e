// Runs a study on finer and finer grids, against its exact solution, until the evidence is clear.
#pragma once

#include "properties/case_checker.hpp"
#include "properties/conclusions/grid_run.hpp"
#include "properties/grids/time_step.hpp"
#include "verification/convergence/evidence.hpp"

namespace relaxcheck::detail {

/// The exact solution of a study, at epsilon = 0.
struct Truth {
  /// The conserved fields, on a grid and at a time.
  std::function<Columns<double>(const GridRun<double>&, const Exact& time)> fields;
  /// Bounds of the speeds along each axis, for the whole run.
  AxisSpeeds waves;
  /// A bound of the error that a viscosity makes, from its product with the time.
  double (*viscous_error)(double spread);
  /// Of a manufactured solution: a run from it, with its forcing and its ghost cells; and the steps of such a
  /// run.
  std::function<GridRun<double>(const Shape&)> forced_run;
  std::function<Columns<double>(const GridRun<double>&, const Scheme<double>&)> advance_forced;
};

Truth truth_of(const WaveCase& input);
Truth truth_of(const JumpCase& input);

template <class T>
class Refiner {
 public:
  Refiner(CaseChecker<T>& checker, const GridStudy& input, Truth truth);

  /// Solves on one more grid. Returns false, and has told the checker why, if the run gave no error.
  bool add(std::size_t refinement);
  /// Doubles the grid until `assess(last)` settles it. None if a run gave no error.
  std::optional<OrderEstimate> refine(const std::function<OrderEstimate(bool last)>& assess);
  /// Plots the errors, and tells the checker of what is no finding about `what`. Returns whether there is
  /// one.
  bool is_conclusive(const OrderEstimate& found, const std::string& what);

  /// Each is the mean over the fields of the L1 error over the field's scale.
  std::vector<GridError> grids;
  /// Of the last grid.
  Columns<double> exact;
  Columns<double> computed;
  std::vector<double> scales;
  std::function<void(const Shape&)> on_each_grid;

 private:
  template <class S>
  bool add_in(CaseChecker<S>& checker, std::size_t refinement);
  void measure(const Shape& shape, std::size_t steps, const Columns<double>& start,
               const std::vector<double>& sizes);

  CaseChecker<T>& checker_;
  const GridStudy& input_;
  Truth truth_;
  std::vector<Exact> speeds_;
  std::size_t first_steps_ = 0;
  /// The most by which a relaxing scheme's own limit differs from the truth.
  double relaxation_error_ = 0;
};

extern template class Refiner<double>;
extern template class Refiner<High>;

}  // namespace relaxcheck::detail
