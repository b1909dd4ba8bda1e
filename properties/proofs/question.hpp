// A question for Z3: symbols, a flux, and inequalities that must all hold.
#pragma once

#include "properties/cases/line_cases.hpp"
#include "properties/proofs/symbolic.hpp"
#include "verification/budget.hpp"

namespace relaxcheck::detail {

using Symbols = std::vector<Symbolic>;

inline Deadline deadline_in(double seconds) {
  return std::chrono::steady_clock::now() + std::chrono::milliseconds(static_cast<long>(seconds * 1000));
}

/// The fluxes and the data that a question is about.
struct ProofScope {
  Formula flux;  // null for any
  std::optional<Span> range;
  Exact speed = 1;
  /// Whether a free flux has |f'| <= c.
  bool subcharacteristic = true;
};

/// Bounds of phi(r) and of phi(r) / r. The defaults are Sweby's region.
struct SlopeBounds {
  Span of_phi{0, 2};
  Span of_ratio{0, 2};
  /// Whether phi(r) = r phi(1/r).
  bool symmetric = false;
};

class Question {
 public:
  enum class Answer { proved, violated, unknown };

  ProofScope scope;
  /// Whether a violation must come with values for every symbol. Otherwise Z3 sees only the hypotheses that
  /// bear on it.
  bool wants_model = false;
  /// False where another question shows that no divisor is zero.
  bool checks_divisors = true;

  /// Otherwise an equality counts only if it expands to an identity, which is quick.
  bool searches_equalities = true;

  Symbolic fresh(const std::string& stem);
  Symbols fresh(const std::string& stem, std::size_t count);
  /// Fresh, and within the scope's range.
  Symbols data(const std::string& stem, std::size_t count);
  /// A free f(u) is a value with |f(u) - f(w)| <= c |u - w| for every other argument w. Neighbours alone
  /// would allow values that no function takes.
  Symbolic flux(const Symbolic& u, std::size_t axis = 0);
  /// f'(u). That of a free flux is any value within the speed.
  Symbolic flux_slope(const Symbolic& u);
  /// phi(a / b) b for any limiter within the bounds.
  Symbolic any_slope(const Symbolic& a, const Symbolic& b, const SlopeBounds& bounds);
  /// G of two values, for any G that rises with the first and falls with the second, no faster than these
  /// multiples of the speed.
  Symbolic any_monotone_flux(const std::array<Symbolic, 2>& values, const std::array<int, 2>& steepness);

  void assume_at_most(const Symbolic& left, const Symbolic& right);
  void assume_positive(const Symbolic& value);
  void require_at_most(const Symbolic& left, const Symbolic& right);
  void require_equal(const Symbolic& a, const Symbolic& b);

  /// Asks about each requirement in turn. It is proved only if the hypotheses can be met with `a` and `b`
  /// apart, and no divisor can be zero.
  Answer settle(const Deadline& deadline, const Symbolic& a, const Symbolic& b);
  const std::string& reason_unknown() const { return reason_; }
  bool linear() const;
  /// That the hypotheses hold, and a requirement fails or a divisor is zero.
  z3::expr failure() const;
  z3::expr term(const Symbolic& symbol) const { return symbol.in(context_->z3); }
  Symbolic symbol(const z3::expr& term) const { return Symbolic(Term(context_, term)); }

  /// After `violated`. An irrational value is rounded, so the case still has to be confirmed.
  Exact value_of(const Symbolic& symbol) const;
  std::vector<Exact> values_of(const Symbols& symbols) const;
  /// The piecewise linear flux through the model's points.
  std::string flux_formula() const;

 private:
  struct Assumption {
    z3::expr condition;
    std::vector<unsigned> about;  // the free fluxes and slopes that it bounds
  };
  struct Requirement {
    z3::expr violation;
    std::optional<z3::expr> difference;  // of an equality
    std::size_t hypotheses;              // those made before it, which are all that it can depend on
    std::size_t points;
  };
  struct FluxPoint {
    Symbolic argument;
    Symbolic value;
    std::size_t axis;
  };

  Symbolic free_value(const std::string& stem, const Symbols& arguments);
  std::vector<z3::expr> bearing_on(const z3::expr& goal, std::size_t hypotheses) const;
  std::vector<z3::expr> violations() const;
  std::vector<z3::expr> meanings_of_roots(const std::vector<z3::expr>& terms) const;
  z3::check_result check(const z3::expr& goal, const std::vector<z3::expr>& hypotheses,
                         const Deadline& deadline);
  bool has_no_zero_divisor(const Deadline& deadline);

  std::shared_ptr<TermContext> context_ = std::make_shared<TermContext>();
  std::map<std::string, std::size_t> counts_;
  std::vector<Assumption> hypotheses_;
  std::vector<Requirement> requirements_;
  std::vector<FluxPoint> points_;
  std::vector<FluxPoint> tangents_;
  std::vector<std::array<Symbolic, 3>> slopes_;
  std::vector<std::array<Symbolic, 3>> monotone_fluxes_;
  std::map<unsigned, std::vector<z3::expr>> arguments_;  // of each free value
  std::optional<z3::model> model_;
  std::size_t model_points_ = 0;
  std::string reason_;
};

}  // namespace relaxcheck::detail
