// Errors and orders of a user's solution files, against the exact solution or against each other.
#pragma once

#include "reports/records/solution_file.hpp"
#include "verification/convergence/expectations.hpp"
#include "verification/run.hpp"

namespace relaxcheck::detail {

/// What is left open is taken from the files.
struct SolutionStudy {
  std::optional<ProblemSpec> problem;
  std::optional<LawSpec> law;
  /// In place of the problem's own exact solution.
  std::vector<Formula> exact;
  bool manufactured = false;
  bool dirichlet = false;
  /// On that solution.
  std::vector<std::string> remarks;
  /// The low and the high end of each axis in turn; or of all.
  std::vector<Exact> ends;
  std::optional<Exact> time;
  /// Whether the user gave the time, which then overrides a file's.
  bool time_is_given = false;

  bool point_values = false;
  /// For files without positions: whether the first and last values are on the domain's ends.
  bool on_nodes = false;
  std::optional<std::size_t> ghost_cells;
  std::optional<bool> conserved;
  std::optional<bool> x_is_last_index;
  /// The fields to compare; all if empty.
  std::vector<std::string> chosen;
  /// The grids that the files must have, in order, if the user listed them.
  std::vector<Shape> grids;
  /// If the files are of one grid: the time step of each, from the longest down.
  std::vector<Exact> time_steps;

  std::optional<Exact> floor;
  std::optional<OrderGate> gate;
};

/// Throws InputError for a file that does not fit, and Breakdown for a value that is not finite.
Convergence study_solutions(const SolutionStudy& study, std::vector<SolutionFile> files,
                            const Listener& listener);

/// The tables of self-convergence, by field, for a study that is one of several.
std::vector<Levels> differences_of_solutions(const SolutionStudy& study, std::vector<SolutionFile> files,
                                             const Listener& listener);

}  // namespace relaxcheck::detail
