// A time scheme is a pair of Butcher tableaux: an explicit one for the transport T, and a diagonally implicit
// one for the source S. Row i gives a stage of the step from y,
//   Y_i = y + dt sum_j transport[i][j] T(Y_j) + dt sum_j source[i][j] S(Y_j),
// and the last row gives its result. Pareschi and Russo 2005.
#pragma once

#include <vector>

#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

using Tableau = std::vector<std::vector<Exact>>;

struct ImexPair {
  /// Row i has i entries.
  Tableau transport;
  /// Row i has i + 1.
  Tableau source;
  /// Whether a tableau has entries that are right to 70 digits only.
  bool irrational_transport = false;
  bool irrational_source = false;
  /// How far an entry may be off, since it was rounded; and how far a sum of their products may be.
  Exact rounding = 0;
  Exact slack = 0;
};

/// The same stage from the values of earlier ones. Shu and Osher 1988. With X_0 = y,
///   X_i = y + weight (Y_{i-1} + dt T(Y_{i-1}) - y) + sum_j of_stages[j] (Y_j - y)
///           + sum_j of_sources[j] (Y_j - X_j),
///   Y_i = X_i + dt sum_j of_explicit[j] S(Y_j) + dt implicit S(Y_i).
/// No X or Y has a term of the size of dt / epsilon, which may be huge, so nothing of that size cancels.
struct StageRule {
  /// 0 if no stage needs T(Y_{i-1}).
  Exact weight;
  std::vector<Exact> of_stages;
  std::vector<Exact> of_sources;
  /// For the stages that are not implicit.
  std::vector<Exact> of_explicit;
  Exact implicit;
  /// Of Y_i, as a share of the step: in the tableau of the transport, and in that of the source.
  Exact time;
  Exact source_time;
};

/// The last one gives the result of the step.
std::vector<StageRule> stage_rules(ImexPair pair);

/// The sum of each row.
std::vector<Exact> stage_times(const Tableau& tableau);

}  // namespace relaxcheck::detail
