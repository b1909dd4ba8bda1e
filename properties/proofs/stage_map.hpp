// A forward Euler stage on a periodic line of symbols, whatever code it comes from.
#pragma once

#include "properties/proofs/question.hpp"

namespace relaxcheck::detail {

struct Moved {
  Symbols u;
  /// lambda F, at the face on the left of each cell.
  Symbols faces;
  /// lambda g for each cell: a guess at the values between the faces that Harten's conditions need. Any is
  /// sound.
  Symbols middles;
};

struct StageMap {
  std::function<Moved(Question&, const Symbols&)> apply;
  /// The cells that a new value depends on, with at least one on each side.
  std::size_t width = 3;
  /// Whether one cell may stand for all.
  bool uniform = false;
};

/// Changes u by this combination of the stages' changes. The weights need not be positive.
inline StageMap combination(const std::vector<std::pair<Exact, StageMap>>& parts) {
  StageMap sum = parts.front().second;
  for (const auto& part : parts) sum.width = std::max(sum.width, part.second.width);
  sum.apply = [parts](Question& question, const Symbols& u) {
    Moved all{u, Symbols(u.size()), Symbols(u.size())};
    for (const auto& [weight, stage] : parts) {
      const Moved one = stage.apply(question, u);
      for (std::size_t j = 0; j < u.size(); ++j) {
        all.u[j] = all.u[j] + Symbolic(weight) * (one.u[j] - u[j]);
        all.faces[j] = all.faces[j] + Symbolic(weight) * one.faces[j];
        all.middles[j] = all.middles[j] + Symbolic(weight) * one.middles[j];
      }
    }
    return all;
  };
  return sum;
}

}  // namespace relaxcheck::detail
