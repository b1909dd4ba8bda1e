#include "properties/claim.hpp"

#include "solver/detail/numbers/quick_high.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

template Claim::Claim(const ClaimOn<LineCase>&);

bool Claim::admits(const Case& input) const {
  return std::all_of(hypotheses.begin(), hypotheses.end(),
                     [&](const Hypothesis& h) { return h.holds(input); });
}

bool Claim::runs_in(Precision precision) const {
  if (double_only || !std::get<1>(conclusion.checks)) return precision == Precision::double_precision;
  return precision != Precision::exact || conclusion.is_algebraic();
}

Precision Claim::confirming_precision(const SchemeUnderTest& tested, const Outcome& found) const {
  if (double_only) return Precision::double_precision;
  const Precision most = std::min({tested.user_precision.value_or(Precision::exact), found.most_exact,
                                   conclusion.is_algebraic() ? Precision::exact : Precision::high});
  const bool has_high =
      !tested.user_precision || tested.recorded_answers != nullptr || tested.user_scheme<High>().advance;
  return most == Precision::high && !has_high ? Precision::double_precision : most;
}

bool Claim::confirms(const Case& input, Precision found_in, const Outcome& found,
                     const SchemeUnderTest& tested) const {
  if (!found.violated) return false;
  const Precision confirming = confirming_precision(tested, found);
  return confirming <= found_in || judge(input, confirming, tested).violated;
}

Outcome Claim::judge(const Case& input, Precision precision, const SchemeUnderTest& tested,
                     bool in_detail) const {
  if (!runs_in(precision)) throw InputError(id + " does not run in " + name_of(precision) + " precision");
  std::optional<MpfrAlone>
      confirming;  // a counterexample is judged in detail before it is saved, and at a replay
  if (in_detail && precision == Precision::high) confirming.emplace();
  return in_precision(precision, [&]<class T>() {
    CaseChecker<T> checker(tested, in_detail);
    try {
      conclusion.check(checker, input);
    } catch (const CaseDeclined& refusal) {
      checker.refused(refusal);
    } catch (const SolverStopped& stop) {
      checker.stopped(stop);
    }
    return checker.finish();
  });
}

ClaimText Claim::text() const {
  static const Names<std::string> papers{{"jin-xin", "Jin and Xin 1995"},
                                         {"tang-1", "Tang, central relaxing schemes I"},
                                         {"tang-2", "Tang, central relaxing schemes II"},
                                         {"tang-wu", "After Tang and Wu"},
                                         {"order", "Orders of convergence"},
                                         {"imex", "IMEX pairs"},
                                         {"varying-speed", "A speed that varies"},
                                         {"suliciu", "Suliciu's scheme and Hancock's step"},
                                         {"hancock", "Suliciu's scheme and Hancock's step"},
                                         {"scheme", "Properties of the scalar schemes"},
                                         {"system", "Properties of the schemes for systems"},
                                         {"solver", "The solver against its specification"}};
  ClaimText text{papers.try_find(id.substr(0, id.find('.'))).value_or("Properties"),
                 source,
                 statement,
                 {},
                 conclusion.text};
  for (const Hypothesis& hypothesis : hypotheses) text.hypotheses.push_back(hypothesis.text);
  return text;
}

}  // namespace relaxcheck::detail
