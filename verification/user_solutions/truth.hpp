// The exact solution that a user's files are compared with.
#pragma once

#include "verification/user_solutions/mesh_averages.hpp"
#include "verification/user_solutions/placement.hpp"

namespace relaxcheck::detail {

/// Both forms of a state; they are the same for formulas without a law.
struct ExactFields {
  Columns<double> conserved;
  std::shared_ptr<const Law<double>> law;

  /// Primitive variables come from the averages of the conserved ones, as a finite-volume code's do.
  std::vector<double> of(std::size_t component, bool as_conserved) const;
};

class TrueSolution {
 public:
  /// Throws InputError if the files are for another time than the problem.
  TrueSolution(const SolutionStudy& study, const Placement& placement, const Warn& warn);

  /// Why there is none; empty if there is one.
  const std::string& lacking() const { return lacking_; }
  bool smooth() const { return smooth_; }
  /// " at t = 0.2", or nothing if the time plays no part.
  std::string when() const;
  /// At the time of the files, or at a share of it.
  ExactFields on(const PlacedFile& placed, bool point_values, const Exact& share = 1) const;

 private:
  Problem<double> problem_on(const PlacedFile& placed, bool point_values) const;
  PointSolution at_points(const PlacedFile& placed, const std::shared_ptr<const Law<double>>& law,
                          const Exact& time) const;

  const SolutionStudy& study_;
  std::optional<Exact> time_;
  std::string lacking_;
  bool smooth_ = false;
};

}  // namespace relaxcheck::detail
