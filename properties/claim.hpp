// A claim: its source, hypotheses, generator and conclusion.
#pragma once

#include "properties/draw.hpp"
#include "properties/trial.hpp"

namespace relaxcheck::detail {

struct Hypothesis {
  std::string text;
  std::function<bool(const Case&)> holds;
  /// For one that the sharpness study drops: its name, a change that breaks it alone, and whether theory says
  /// that the conclusion then fails.
  std::string name;
  std::function<void(Case&, Draw&)> drop;
  bool needed = true;
};

struct Conclusion {
  std::string text;
  /// One that is not algebraic has nothing for Exact.
  std::tuple<void (*)(Trial<double>&), void (*)(Trial<High>&), void (*)(Trial<Exact>&)> checks;
  /// Whether it is about a few steps from the list u, so that the search can move the data and the Courant
  /// number.
  bool searchable = false;

  /// `Check` is a generic lambda without captures.
  template <class Check>
  static Conclusion algebraic(std::string text, Check check) {
    return {std::move(text), {check, check, check}};
  }
  template <class Check>
  static Conclusion of_steps(std::string text, Check check) {
    return {std::move(text), {check, check, check}, true};
  }
  template <class Check>
  static Conclusion analytic(std::string text, Check check) {
    return {std::move(text), {check, check, nullptr}};
  }
  bool is_algebraic() const { return std::get<2>(checks) != nullptr; }
};

/// Cases in double and in each other precision, in the default profile.
struct CaseCounts {
  std::size_t in_double = 1000;
  std::size_t otherwise = 200;
};

/// Why a precision cannot show that a claim holds.
struct Reservation {
  std::string reason;  // empty if it can
  bool can_refute = true;
};

struct Claim {
  std::string id;
  std::string source;
  std::string statement;
  Verdict expected = Verdict::holds;
  std::vector<Hypothesis> hypotheses;
  std::function<Case(Draw&)> generate;
  Conclusion conclusion;

  CaseCounts counts;
  /// Cases that run before the random ones. The first gives the claim's plot.
  std::vector<Case> examples;
  /// An empty figure, for the curves of the first case.
  std::optional<Figure> plot;
  /// Further figures, for the report.
  std::function<std::vector<Figure>()> illustrate;
  /// Steps of hill climbing from each random case, for a violation that blind sampling seldom meets. Double,
  /// with five times the cases, takes a fifth of them.
  std::size_t climb = 0;
  /// For a searchable conclusion, one case in so many follows a violation down from a higher Courant number.
  std::size_t descend_every = 500;
  /// Cases of this claim that another claim's counterexample suggests.
  std::function<std::vector<Case>(const Case&)> borrow;
  std::function<Reservation(Precision, const Subject&)> reservation = [](Precision, const Subject&) {
    return Reservation{};
  };
  /// For costly cases: they run one after another, up to the first violation.
  bool stops_at_first = false;
  /// Restores what the generator derived from the data, after climbing or shrinking has changed them.
  std::function<void(Case&)> adjust;
  /// A study of an order is not shrunk: a simpler case may fail only because it is not yet asymptotic.
  bool shrinks = true;
  /// The settings that shrinking leaves alone.
  std::vector<std::string> fixed;
  /// For a claim about double itself, which no other precision can test or confirm.
  bool double_only = false;

  bool admits(const Case& input) const;
  bool runs_in(Precision precision) const;
  /// The precision in which a violation, found in another, must also show before it counts.
  Precision confirming_precision(const Subject& subject, const Outcome& found) const;
  bool confirms(const Case& input, Precision found_in, const Outcome& found, const Subject& subject) const;
  Outcome judge(const Case& input, Precision precision, const Subject& subject, bool in_detail = false) const;
  ClaimText text() const;
};

}  // namespace relaxcheck::detail
