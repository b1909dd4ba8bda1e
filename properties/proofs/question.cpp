#include "properties/proofs/question.hpp"

#include <set>

#include "properties/generators.hpp"
#include "properties/proofs/terms.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/expression.hpp"

namespace relaxcheck::detail {

Symbolic Question::fresh(const std::string& stem) {
  return symbol(context_->z3.real_const((stem + std::to_string(counts_[stem]++)).c_str()));
}

Symbols Question::fresh(const std::string& stem, std::size_t count) {
  Symbols symbols;
  while (symbols.size() < count) symbols.push_back(fresh(stem));
  return symbols;
}

Symbols Question::data(const std::string& stem, std::size_t count) {
  Symbols values = fresh(stem, count);
  if (!scope.range) return values;
  const Span range = *scope.range;
  for (const Symbolic& value : values) {
    assume_at_most(Symbolic(range[0]), value);
    assume_at_most(value, Symbolic(range[1]));
  }
  return values;
}

Symbolic Question::free_value(const std::string& stem, const Symbols& arguments) {
  Symbolic value = fresh(stem);
  for (const Symbolic& argument : arguments) arguments_[term(value).id()].push_back(term(argument));
  return value;
}

Symbolic Question::flux(const Symbolic& u, std::size_t axis) {
  if (scope.flux) return Evaluator<Symbolic>(scope.flux)(u);
  for (const FluxPoint& point : points_) {
    if (point.axis == axis && point.argument.is_same(u)) return point.value;
  }
  Symbolic f = free_value("f", {u});
  for (const FluxPoint& point : points_) {
    if (!scope.subcharacteristic || point.axis != axis) continue;
    const z3::expr run = term(Symbolic(scope.speed) * (u - point.argument));
    const z3::expr rise = term(f - point.value);
    hypotheses_.push_back({(rise <= run && -rise <= run) || (rise >= run && -rise >= run),
                           {term(f).id(), term(point.value).id()}});
  }
  points_.push_back({u, f, axis});
  return f;
}

Symbolic Question::flux_slope(const Symbolic& u) {
  if (scope.flux)
    return Evaluator<Symbolic>(Expression(scope.flux, Expression::variables(1)).derivative(0).formula())(u);
  for (const FluxPoint& point : tangents_) {
    if (point.argument.is_same(u)) return point.value;
  }
  const z3::expr slope = term(tangents_.emplace_back(FluxPoint{u, free_value("df", {u}), 0}).value);
  const z3::expr speed = term(Symbolic(scope.speed));
  if (scope.subcharacteristic) hypotheses_.push_back({slope <= speed && -slope <= speed, {slope.id()}});
  return tangents_.back().value;
}

Symbolic Question::any_slope(const Symbolic& a, const Symbolic& b, const SlopeBounds& bounds) {
  for (const auto& [first, second, slope] : slopes_) {
    if ((first.is_same(a) && second.is_same(b)) ||
        (bounds.symmetric && first.is_same(b) && second.is_same(a)))
      return slope;
  }
  Symbolic slope = free_value("slope", {a, b});
  for (const auto& [jump, span] : {std::pair(b, bounds.of_phi), std::pair(a, bounds.of_ratio)}) {
    const z3::expr low = term(Symbolic(span[0]) * jump);
    const z3::expr high = term(Symbolic(span[1]) * jump);
    const z3::expr s = term(slope);
    hypotheses_.push_back({z3::ite(term(jump) >= 0, low <= s && s <= high, high <= s && s <= low), {s.id()}});
  }
  slopes_.push_back({a, b, slope});
  return slope;
}

Symbolic Question::any_monotone_flux(const std::array<Symbolic, 2>& values,
                                     const std::array<int, 2>& steepness) {
  for (const auto& [left, right, flux] : monotone_fluxes_) {
    if (left.is_same(values[0]) && right.is_same(values[1])) return flux;
  }
  Symbolic flux = free_value("g", {values[0], values[1]});
  const auto most_rise = [&](const Symbolic& of_left, const Symbolic& of_right) {
    return Symbolic(Exact(steepness[0] * scope.speed)) * max(of_left, Symbolic(0)) +
           Symbolic(Exact(steepness[1] * scope.speed)) * max(-of_right, Symbolic(0));
  };
  for (const auto& [left, right, other] : monotone_fluxes_)
    hypotheses_.push_back({term(flux - other) <= term(most_rise(values[0] - left, values[1] - right)) &&
                               term(other - flux) <= term(most_rise(left - values[0], right - values[1])),
                           {term(flux).id(), term(other).id()}});
  monotone_fluxes_.push_back({values[0], values[1], flux});
  return flux;
}

void Question::assume_at_most(const Symbolic& left, const Symbolic& right) {
  hypotheses_.push_back({term(left) <= term(right), {}});
}

void Question::assume_positive(const Symbolic& value) { hypotheses_.push_back({term(value) > 0, {}}); }

void Question::require_at_most(const Symbolic& left, const Symbolic& right) {
  requirements_.push_back({term(left) > term(right), std::nullopt, hypotheses_.size(), points_.size()});
}

void Question::require_equal(const Symbolic& a, const Symbolic& b) {
  requirements_.push_back({term(a - b) != 0, term(a - b), hypotheses_.size(), points_.size()});
}

// To leave a hypothesis out is always sound.
std::vector<z3::expr> Question::bearing_on(const z3::expr& goal, std::size_t hypotheses) const {
  std::set<unsigned> met;
  for_each_part({goal}, [&](const z3::expr& part) {
    met.insert(part.id());
    if (const auto root = context_->roots.find(part.id()); root != context_->roots.end())
      return std::vector{root->second[1]};
    const auto free = arguments_.find(part.id());
    return free == arguments_.end() ? std::vector<z3::expr>{} : free->second;
  });
  std::vector<z3::expr> conditions;
  for (std::size_t h = 0; h < hypotheses; ++h) {
    if (wants_model ||
        std::ranges::all_of(hypotheses_[h].about, [&](unsigned id) { return met.contains(id); }))
      conditions.push_back(hypotheses_[h].condition);
  }
  return conditions;
}

std::vector<z3::expr> Question::meanings_of_roots(const std::vector<z3::expr>& terms) const {
  std::vector<z3::expr> meanings;
  for_each_part(context_->roots.empty() ? std::vector<z3::expr>{} : terms, [&](const z3::expr& part) {
    const auto found = context_->roots.find(part.id());
    if (found == context_->roots.end()) return std::vector<z3::expr>{};
    const auto& [root, square] = found->second;
    meanings.push_back(square < 0 || (root >= 0 && root * root == square));
    return std::vector{square};
  });
  return meanings;
}

z3::check_result Question::check(const z3::expr& goal, const std::vector<z3::expr>& hypotheses,
                                 const Deadline& deadline) {
  const auto left =
      std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now()).count();
  reason_ = "timeout";
  if (left <= 0) return z3::unknown;
  std::vector<z3::expr> all = hypotheses;
  all.push_back(goal);
  std::ranges::copy(meanings_of_roots(all), std::back_inserter(all));
  z3::solver solver =
      is_linear(all) ? z3::solver(context_->z3, z3::solver::simple()) : z3::solver(context_->z3);
  solver.set("timeout", static_cast<unsigned>(left));
  solver.set("ctrl_c", false);
  for (const z3::expr& condition : all) solver.add(condition);
  const z3::check_result result = solver.check();
  if (result == z3::sat) model_.emplace(solver.get_model());
  if (result == z3::unknown && std::chrono::steady_clock::now() < deadline) reason_ = solver.reason_unknown();
  return result;
}

bool Question::has_no_zero_divisor(const Deadline& deadline) {
  std::set<unsigned> asked;
  for (const z3::expr& divisor : context_->divisors) {
    if (!checks_divisors || !asked.insert(divisor.id()).second ||
        check(divisor == 0, {}, deadline) == z3::unsat)
      continue;
    const z3::check_result result = check(divisor == 0, bearing_on(divisor, hypotheses_.size()), deadline);
    if (result == z3::sat) reason_ = "the scheme may divide by zero";
    if (result != z3::unsat) return false;
  }
  return true;
}

Question::Answer Question::settle(const Deadline& deadline, const Symbolic& a, const Symbolic& b) {
  const z3::expr apart = term(a) != term(b);
  std::vector<z3::expr> used = bearing_on(apart, wants_model ? 0 : hypotheses_.size());
  std::set<unsigned> is_used;
  for (const Requirement& requirement : requirements_) {
    if (requirement.difference && expands_to_zero(*requirement.difference)) continue;
    if (requirement.difference && !searches_equalities) return Answer::unknown;
    const std::vector<z3::expr> hypotheses = bearing_on(requirement.violation, requirement.hypotheses);
    const z3::check_result result = check(requirement.violation, hypotheses, deadline);
    model_points_ = requirement.points;
    if (result != z3::unsat) return result == z3::sat ? Answer::violated : Answer::unknown;
    for (const z3::expr& hypothesis : hypotheses) {
      if (is_used.insert(hypothesis.id()).second) used.push_back(hypothesis);
    }
  }
  const z3::check_result possible = requirements_.empty() ? z3::unsat : check(apart, used, deadline);
  if (possible == z3::unsat) reason_ = "the question is vacuous";
  return possible == z3::sat && has_no_zero_divisor(deadline) ? Answer::proved : Answer::unknown;
}

std::vector<z3::expr> Question::violations() const {
  std::vector<z3::expr> all;
  for (const Requirement& requirement : requirements_) all.push_back(requirement.violation);
  for (const z3::expr& divisor : context_->divisors) all.push_back(divisor == 0);
  return all;
}

bool Question::linear() const {
  std::vector<z3::expr> all = violations();
  for (const Assumption& hypothesis : hypotheses_) all.push_back(hypothesis.condition);
  return is_linear(all) && context_->roots.empty();
}

z3::expr Question::failure() const {
  std::vector<z3::expr> ways = violations();
  if (!checks_divisors) ways.erase(ways.begin() + std::ssize(requirements_), ways.end());
  z3::expr_vector all(context_->z3);
  for (const Assumption& hypothesis : hypotheses_) all.push_back(hypothesis.condition);
  all.push_back(any_of(ways));
  for (const z3::expr& meaning : meanings_of_roots({z3::mk_and(all)})) all.push_back(meaning);
  return all.size() == 1 ? all[0] : z3::mk_and(all);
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
    graph[value_of(points_[n].argument)] = value_of(points_[n].value);
  if (graph.size() < 2) return "0*u+" + in_brackets(graph.empty() ? Exact(0) : graph.begin()->second);
  // Each piece goes to the next point; pieces on one line are joined.
  std::vector<std::pair<Exact, std::string>> pieces;
  for (auto left = graph.begin(), right = std::next(left); right != graph.end(); ++left, ++right) {
    const Exact slope = std::clamp(Exact((right->second - left->second) / (right->first - left->first)),
                                   Exact(-scope.speed), scope.speed);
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
