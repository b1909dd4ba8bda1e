// From errors to orders, estimates and a verdict.
#pragma once

#include "reports/records/convergence.hpp"
#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

struct Level {
  std::optional<std::size_t> cells;
  High step;
  /// One for each norm. Empty for the finest level of a self-convergence study.
  std::vector<High> errors;
  /// The norms of the difference from the level before. If empty, the differences of the errors stand in.
  std::vector<High> differences;
  /// For each norm, the error that rounding may cause. If empty, the errors themselves must show it.
  std::vector<High> floors;
};

struct Expectation {
  std::string norm;
  double order = 0;
  double tolerance = 0;
  bool at_least = false;
};

/// How far an observed order may be from the expected one, unless the user says otherwise.
inline Exact order_tolerance() { return ratio(1, 5); }

struct Levels {
  std::string label;
  std::vector<std::string> norms;
  std::vector<Level> levels;  // from coarse to fine
  /// Whether each error is the difference from the next level, and not from the truth.
  bool self_convergence = false;
  /// Whether numbers keep all their digits, as text.
  bool high = false;
  /// Why errors that are all at their floor do not show an exact result; empty if they do.
  std::string not_exact;
  /// Why no order may pass, whatever it is; empty if one may.
  std::string objection;
};

ConvergenceSeries analyse(const Levels& levels, const std::vector<Expectation>& expectations);

/// The p with (h0^p - h1^p) / (h1^p - h2^p) = coarse / fine, for the differences between three levels.
std::optional<double> order_from_differences(const std::array<High, 3>& steps, const High& coarse,
                                             const High& fine);

}  // namespace relaxcheck::detail
