// What `analyze` found of a scheme, or of a pair of tableaux.
#pragma once

#include "reports/records/convergence.hpp"
#include "reports/records/figure.hpp"

namespace relaxcheck::detail {

inline constexpr std::size_t highest_formal_order = 6;

/// None is an order above the highest.
struct FormalOrders {
  std::optional<std::size_t> space;
  std::optional<std::size_t> time;
  /// Of the whole step, at a fixed Courant number.
  std::optional<std::size_t> step;
};

/// It multiplies dx^power and the next derivative of u, in u_t + f' u_x = ...
struct ModifiedTerm {
  std::size_t power = 0;
  /// In nu, and for a relaxing scheme z.
  std::string coefficient;
  std::optional<double> value;
  /// The data that have it; empty for all.
  std::string where;
  /// Over c, and with s = f' / c as one more variable; may be empty.
  std::string general;
};

/// From and to a value of z = dt / epsilon. It may have no end.
using Band = std::array<std::optional<double>, 2>;

struct StiffnessRow {
  double stiffness = 0;
  std::optional<double> viscosity;
  std::optional<double> retention;
  std::optional<double> stable_up_to;
};

struct RelaxationAnalysis {
  double stiffness = 0;
  /// R(z), by which a step multiplies v - f(u) on uniform data.
  std::string retention;
  /// As dx and dt fall to 0.
  std::string viscosity;
  std::vector<Band> unstable_bands;
  std::vector<StiffnessRow> rows;
};

struct FailedCondition {
  std::size_t order = 0;
  std::string condition;
  double value = 0;
  double allowance = 0;
};

struct PairAnalysis {
  std::size_t explicit_order = 0;
  std::size_t implicit_order = 0;
  std::optional<FailedCondition> first_failure;
  std::string type;
  bool implicit_stiffly_accurate = false;
  /// Both tableaux.
  bool stiffly_accurate = false;
  std::string stability_function;
  /// None if R has no bound.
  std::optional<double> stability_at_infinity;
  std::vector<Band> unstable_bands;
};

struct Analysis {
  /// Of a pair; or of the whole step on a linear flux, which is the tangent of a given one.
  std::optional<std::size_t> order;
  /// If it is there, no member after `checks` is used.
  std::optional<PairAnalysis> pair;
  std::vector<OrderCheck> checks;

  std::string setting;
  /// On a linear flux; and on any flux or the given one, as cell averages and as point values.
  std::optional<FormalOrders> linear;
  std::optional<FormalOrders> averages;
  std::optional<FormalOrders> points;
  /// The leading term, if all data have the same.
  std::optional<ModifiedTerm> modified_equation;
  std::vector<ModifiedTerm> terms;
  std::optional<double> stable_up_to;
  std::string stable_up_to_formula;
  bool stability_is_exact = true;
  std::optional<RelaxationAnalysis> relaxation;
  std::vector<std::string> not_analysed;
  std::vector<std::string> remarks;
  std::vector<Figure> figures;
};

}  // namespace relaxcheck::detail
