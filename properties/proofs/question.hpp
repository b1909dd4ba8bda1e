// A question for Z3: symbols, a free flux, and inequalities that must all hold.
#pragma once

#include <chrono>

#include "properties/cases/stored_case.hpp"
#include "properties/proofs/symbolic.hpp"

namespace relaxcheck::detail {

using Symbols = std::vector<Symbolic>;
using Deadline = std::chrono::steady_clock::time_point;

class Question {
 public:
  enum class Answer { proved, violated, unknown };

  Symbolic fresh(const std::string& stem);
  Symbols fresh(const std::string& stem, std::size_t count);
  /// f(u): a free value, with |f(u) - f(w)| <= |u - w| for every other argument w. Neighbours alone would
  /// allow values that no function takes.
  Symbolic flux(const Symbolic& u);
  /// phi(a / b) b for any limiter in Sweby's region: a free value between 0 and 2 minmod(a, b).
  Symbolic any_slope(const Symbolic& a, const Symbolic& b);

  void assume_at_most(const Symbolic& left, const Symbolic& right);
  void require_at_most(const Symbolic& left, const Symbolic& right);
  void require_equal(const Symbolic& a, const Symbolic& b);

  /// Asks about each requirement in turn. It is proved only if the hypotheses can be met with `a` and `b`
  /// apart.
  Answer settle(const Deadline& deadline, const Symbolic& a, const Symbolic& b);
  const std::string& reason_unknown() const { return reason_; }
  std::string smt2(const std::string& title) const;

  /// After `violated`. An irrational value is rounded, so the case still has to be confirmed.
  Exact value_of(const Symbolic& symbol) const;
  std::vector<Exact> values_of(const Symbols& symbols) const;
  /// The piecewise linear flux through the model's points.
  std::string flux_formula() const;

 private:
  struct Requirement {
    z3::expr violation;
    std::size_t hypotheses;  // those made before it, which are all that it can depend on
    std::size_t points;
  };

  z3::expr term(const Symbolic& symbol) const { return symbol.in(*context_); }
  z3::check_result check(const z3::expr& goal, std::size_t hypotheses, const Deadline& deadline);

  std::shared_ptr<z3::context> context_ = std::make_shared<z3::context>();
  std::map<std::string, std::size_t> counts_;
  std::vector<z3::expr> hypotheses_;
  std::vector<Requirement> requirements_;
  std::vector<std::pair<Symbolic, Symbolic>> points_;
  std::vector<std::array<Symbolic, 3>> slopes_;
  std::optional<z3::model> model_;
  std::size_t model_points_ = 0;
  std::string reason_;
};

}  // namespace relaxcheck::detail
