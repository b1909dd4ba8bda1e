#include "properties/proofs/question.hpp"

#include "properties/generators.hpp"
#include "solver/detail/limiters/limiters.hpp"

namespace relaxcheck::detail {

Symbolic Question::fresh(const std::string& stem) {
  return Symbolic(Term(context_, context_->real_const((stem + std::to_string(counts_[stem]++)).c_str())));
}

Symbols Question::fresh(const std::string& stem, std::size_t count) {
  Symbols symbols;
  while (symbols.size() < count) symbols.push_back(fresh(stem));
  return symbols;
}

Symbolic Question::flux(const Symbolic& u) {
  for (const auto& [argument, value] : points_) {
    if (z3::eq(term(argument), term(u))) return value;
  }
  Symbolic f = fresh("f");
  for (const auto& [argument, value] : points_) {
    const z3::expr run = term(u - argument);
    const z3::expr rise = term(f - value);
    hypotheses_.push_back((rise <= run && -rise <= run) || (rise >= run && -rise >= run));
  }
  points_.emplace_back(u, f);
  return f;
}

Symbolic Question::any_slope(const Symbolic& a, const Symbolic& b) {
  for (const auto& [first, second, slope] : slopes_) {
    if (z3::eq(term(first), term(a)) && z3::eq(term(second), term(b))) return slope;
  }
  Symbolic slope = fresh("slope");
  const Symbolic steepest = Symbolic(2) * Minmod{}(a, b);
  assume_at_most(min(steepest, Symbolic(0)), slope);
  assume_at_most(slope, max(steepest, Symbolic(0)));
  slopes_.push_back({a, b, slope});
  return slope;
}

void Question::assume_at_most(const Symbolic& left, const Symbolic& right) {
  hypotheses_.push_back(term(left) <= term(right));
}

void Question::require_at_most(const Symbolic& left, const Symbolic& right) {
  requirements_.push_back({term(left) > term(right), hypotheses_.size(), points_.size()});
}

void Question::require_equal(const Symbolic& a, const Symbolic& b) {
  requirements_.push_back({term(a - b) != 0, hypotheses_.size(), points_.size()});
}

z3::check_result Question::check(const z3::expr& goal, std::size_t hypotheses, const Deadline& deadline) {
  const auto left =
      std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now()).count();
  reason_ = "timeout";
  if (left <= 0) return z3::unknown;
  z3::solver solver(*context_);
  solver.set("timeout", static_cast<unsigned>(left));
  solver.set("ctrl_c", false);
  for (std::size_t h = 0; h < hypotheses; ++h) solver.add(hypotheses_[h]);
  solver.add(goal);
  const z3::check_result result = solver.check();
  if (result == z3::sat) model_.emplace(solver.get_model());
  if (result == z3::unknown && std::chrono::steady_clock::now() < deadline) reason_ = solver.reason_unknown();
  return result;
}

Question::Answer Question::settle(const Deadline& deadline, const Symbolic& a, const Symbolic& b) {
  std::size_t used = 0;
  for (const Requirement& requirement : requirements_) {
    if (requirement.violation.simplify().is_false()) continue;  // an identity, which needs no hypothesis
    const z3::check_result result = check(requirement.violation, requirement.hypotheses, deadline);
    model_points_ = requirement.points;
    if (result != z3::unsat) return result == z3::sat ? Answer::violated : Answer::unknown;
    used = std::max(used, requirement.hypotheses);
  }
  const z3::check_result possible =
      requirements_.empty() ? z3::unsat : check(term(a) != term(b), used, deadline);
  if (possible == z3::unsat) reason_ = "the question is vacuous";
  return possible == z3::sat ? Answer::proved : Answer::unknown;
}

std::string Question::smt2(const std::string& title) const {
  z3::solver solver(*context_);
  for (const z3::expr& hypothesis : hypotheses_) solver.add(hypothesis);
  z3::expr_vector violations(*context_);
  for (const Requirement& requirement : requirements_) violations.push_back(requirement.violation);
  solver.add(z3::mk_or(violations));
  std::string comment = title;
  std::replace_if(
      comment.begin(), comment.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return "; relaxcheck, format 1: " + comment +
         "\n; The last assertion says that a requirement fails, so unsat is a proof.\n(set-logic ALL)\n" +
         solver.to_smt2();
}

Exact Question::value_of(const Symbolic& symbol) const {
  if (!model_) throw std::logic_error("there is no model");
  const z3::expr value = model_->eval(term(symbol), true);
  std::string text;
  if (!value.is_numeral(text)) text = value.get_decimal_string(30);
  std::erase(text, '?');
  return parse_number(text, "a value of Z3's model");
}

std::vector<Exact> Question::values_of(const Symbols& symbols) const {
  std::vector<Exact> values;
  for (const Symbolic& symbol : symbols) values.push_back(value_of(symbol));
  return values;
}

std::string Question::flux_formula() const {
  std::map<Exact, Exact> graph;
  for (std::size_t n = 0; n < model_points_; ++n)
    graph[value_of(points_[n].first)] = value_of(points_[n].second);
  if (graph.size() < 2) return "0*u";
  // Each piece goes to the next point; pieces on one line are joined.
  std::vector<std::pair<Exact, std::string>> pieces;
  for (auto left = graph.begin(), right = std::next(left); right != graph.end(); ++left, ++right) {
    const Exact slope =
        std::clamp(Exact((right->second - left->second) / (right->first - left->first)), Exact(-1), Exact(1));
    const std::string line = to_text(slope) + "*u+" + in_brackets(left->second - slope * left->first);
    if (!pieces.empty() && pieces.back().second == line) pieces.pop_back();
    pieces.emplace_back(right->first, line);
  }
  std::string formula;
  for (std::size_t n = 0; n + 1 < pieces.size(); ++n)
    formula += "if(u<" + to_text(pieces[n].first) + "," + pieces[n].second + ",";
  return formula + pieces.back().second + std::string(pieces.size() - 1, ')');
}

}  // namespace relaxcheck::detail
