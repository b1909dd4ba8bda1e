// A claim: its source, hypotheses, generator and conclusion. It is written on a typed case, and the engine
// takes it on any.
#pragma once

#include "properties/case_checker.hpp"
#include "properties/cases/line_cases.hpp"
#include "properties/draw.hpp"

namespace relaxcheck::detail {

/// The schemes that a hypothesis says something about. It is not stated of the others.
enum class Concerns { all, systems, relaxing_schemes };

template <class C>
struct HypothesisOn {
  std::string text;
  std::function<bool(const C&)> holds;
  /// For one that the sharpness study drops: its name, a change that breaks it alone, and whether theory says
  /// that the conclusion then fails.
  std::string name;
  std::function<void(C&, Draw&)> drop;
  bool needed = true;
  Concerns concerns = Concerns::all;

  template <std::derived_from<C> Fuller>
  operator HypothesisOn<Fuller>() const {
    return {text, holds, name, drop, needed, concerns};
  }
};

template <class C>
struct ConclusionOn {
  template <class T>
  using Check = std::function<void(CaseChecker<T>&, const C&)>;
  template <class T>
  using Plain = void (*)(CaseChecker<T>&, const C&);

  std::string text;
  /// One that is not algebraic has nothing for Exact.
  std::tuple<Check<double>, Check<High>, Check<Exact>> checks;
  /// Whether it is about a few steps from a LineCase or a GridCase, so that the search can move the data and
  /// the Courant number.
  bool searchable = false;

  /// `Generic` is a generic lambda without captures.
  template <class Generic>
  static ConclusionOn algebraic(std::string text, Generic check) {
    return {std::move(text), {Plain<double>(check), Plain<High>(check), Plain<Exact>(check)}};
  }
  template <class Generic>
  static ConclusionOn of_steps(std::string text, Generic check) {
    return {std::move(text), {Plain<double>(check), Plain<High>(check), Plain<Exact>(check)}, true};
  }
  template <class Generic>
  static ConclusionOn analytic(std::string text, Generic check) {
    return {std::move(text), {Plain<double>(check), Plain<High>(check), nullptr}};
  }
  /// For a claim that is `double_only`.
  static ConclusionOn in_double(std::string text, Plain<double> check) {
    return {std::move(text), {check, nullptr, nullptr}};
  }

  bool is_algebraic() const { return std::get<2>(checks) != nullptr; }

  template <class T>
  void check(CaseChecker<T>& checker, const C& input) const {
    std::get<Check<T>>(checks)(checker, input);
  }
};

/// Cases in double and in each other precision, in the default profile.
struct CaseCounts {
  std::size_t in_double = 1000;
  std::size_t otherwise = 200;
  /// Whether it runs as many as a user asks for, even if it has fewer by default.
  bool as_asked = false;
  /// Those that it needs to hold. They run however few a user asks for.
  std::size_t fewest = 0;
  /// Whether it has no cases but its examples, however many a user asks for.
  bool examples_only = false;
};

template <class C>
struct ClaimOn {
  std::string id;
  std::string source;
  std::string statement;
  Verdict expected = Verdict::holds;
  std::vector<HypothesisOn<C>> hypotheses;
  ConclusionOn<C> conclusion;
  std::function<C(Draw&)> generate;

  CaseCounts counts;
  /// Cases that run before the random ones. The first gives the claim's plot.
  std::vector<C> examples;
  /// An empty figure, for the curves of the first case.
  std::optional<Figure> plot;
  /// Further figures, for the report.
  std::function<std::vector<Figure>()> illustrate;
  /// Steps of hill climbing from each random case, for a violation that blind sampling seldom meets. Double,
  /// with five times the cases, takes a fifth of them.
  std::size_t climb = 0;
  /// Restores what the generator derived from the data, after climbing or shrinking has changed them.
  std::function<void(C&)> adjust;
  /// A study of an order is not shrunk: a simpler case may fail only because it is not yet asymptotic.
  bool shrinks = true;
  /// What shrinking leaves alone.
  std::vector<Part> fixed;
  /// For a claim about double itself, which no other precision can test or confirm.
  bool double_only = false;
  /// For a claim that starts threads of its own, which it could not do beside the campaign's.
  bool runs_alone = false;
};

using Hypothesis = HypothesisOn<Case>;
using Conclusion = ConclusionOn<Case>;
using LineClaim = ClaimOn<LineCase>;
using LineConclusion = ConclusionOn<LineCase>;

template <class C>
Hypothesis on_any_case(const HypothesisOn<C>& typed) {
  Hypothesis any{.text = typed.text,
                 .holds = [holds = typed.holds](const Case& input) { return holds(input.as<C>()); },
                 .name = typed.name,
                 .needed = typed.needed,
                 .concerns = typed.concerns};
  if (typed.drop) any.drop = [drop = typed.drop](Case& input, Draw& draw) { drop(input.as<C>(), draw); };
  return any;
}

/// Why a precision cannot show that a claim holds.
struct InconclusiveReason {
  std::string reason;  // empty if it can
  bool can_refute = true;
};

struct Claim : ClaimOn<Case> {
  template <TypedCase C>
  Claim(const ClaimOn<C>& typed);

  Case (*load)(const StoredCase&, Fields::Way);
  /// For a searchable conclusion, one case in so many follows a violation down from a higher Courant number.
  std::size_t courant_search_every = 500;
  /// The keys that a counterexample is stored under, if they are not those of its type.
  StoredCase (*filed)(const Case&) = nullptr;
  /// Whether a drawn case could show a fault. One that could not is discarded, and another is drawn.
  std::function<bool(const Case&)> informative;
  /// Cases of this claim that another claim's counterexample suggests.
  std::function<std::vector<Case>(const Counterexample&)> borrow;
  /// About how many answers of a scheme one case is worth, and how many cell-steps. Cheap claims go first.
  double answers_per_case = 1;
  double work_per_case = 0;
  std::function<InconclusiveReason(Precision, const SchemeUnderTest&)> inconclusive_reason =
      [](Precision, const SchemeUnderTest&) { return InconclusiveReason{}; };
  /// Why a user's scheme turns out not to take what the cases send, as words that follow the id; empty if it
  /// does.
  std::function<std::string(const SchemeUnderTest&)> not_taken;
  /// Whether the user asked for it by name. It is then inconclusive where it would be left out.
  bool required = false;
  /// For costly cases: they run one after another, up to the first violation.
  bool stops_at_first = false;
  /// Whether a scheme that breaks down or gives NaN is the finding that the claim is about.
  bool breakdown_refutes = false;

  bool admits(const Case& input) const;
  bool could_fail(const Case& input) const { return !informative || informative(input); }
  bool runs_in(Precision precision) const;
  /// The precision in which a violation, found in another, must also show before it counts.
  Precision confirming_precision(const SchemeUnderTest& tested, const Outcome& found) const;
  bool confirms(const Case& input, Precision found_in, const Outcome& found,
                const SchemeUnderTest& tested) const;
  Outcome judge(const Case& input, Precision precision, const SchemeUnderTest& tested,
                bool in_detail = false) const;
  ClaimText text() const;
};

template <TypedCase C>
Claim::Claim(const ClaimOn<C>& typed)
    : ClaimOn<Case>{.id = typed.id,
                    .source = typed.source,
                    .statement = typed.statement,
                    .expected = typed.expected,
                    .conclusion = {.text = typed.conclusion.text, .searchable = typed.conclusion.searchable},
                    .generate = typed.generate,
                    .counts = typed.counts,
                    .plot = typed.plot,
                    .illustrate = typed.illustrate,
                    .climb = typed.climb,
                    .shrinks = typed.shrinks,
                    .fixed = typed.fixed,
                    .double_only = typed.double_only,
                    .runs_alone = typed.runs_alone},
      load([](const StoredCase& generic, Fields::Way way) { return Case(loaded<C>(generic, way)); }) {
  for (const HypothesisOn<C>& hypothesis : typed.hypotheses) hypotheses.push_back(on_any_case(hypothesis));
  for (const C& example : typed.examples) examples.emplace_back(example);
  const auto take_check = [&]<class T>() {
    const auto& check = std::get<typename ConclusionOn<C>::template Check<T>>(typed.conclusion.checks);
    if (!check) return;
    std::get<Conclusion::Check<T>>(conclusion.checks) = [check](CaseChecker<T>& checker, const Case& input) {
      check(checker, input.as<C>());
    };
  };
  take_check.template operator()<double>();
  take_check.template operator()<High>();
  take_check.template operator()<Exact>();
  if (typed.adjust) adjust = [own = typed.adjust](Case& input) { own(input.as<C>()); };
}

extern template Claim::Claim(const ClaimOn<LineCase>&);

}  // namespace relaxcheck::detail
