// The terms of a law, U_t + div F(U) - S(U), on a state that formulas give. Their sum is the forcing of a
// manufactured solution, and the residual of an exact one. Roache 2002.
#pragma once

#include "solver/detail/laws/vocabulary.hpp"

namespace relaxcheck::detail {

/// Formulas for a state, in three coordinates and the time.
struct FormulaState {
  LawSpec law;
  std::vector<Formula> components;
  /// If not, they are primitive.
  bool conserved = false;
  /// The eps of the law's source.
  Exact epsilon = 0;
  /// Empty if the coordinates are x, y and z. Otherwise they are those of this map.
  std::vector<Formula> map;
};

/// Each is by conserved component, and in the variables of the state's formulas.
struct Balance {
  std::vector<Expression> state;
  std::vector<Expression> rate;
  /// By axis: the flux along it, and the slope of that along it.
  std::vector<std::vector<Expression>> fluxes;
  std::vector<std::vector<Expression>> flux_slopes;
  std::vector<Expression> source;

  /// Throws InputError for a stiff source with an epsilon of 0.
  explicit Balance(const FormulaState& given);

  std::vector<Expression> forcing() const;
  /// Of any function of the coordinates, along x, y or z.
  Expression slope(const Expression& of, std::size_t axis) const;

 private:
  /// Entry (k, a) is the slope of coordinate k along the axis a.
  std::array<std::array<Expression, 3>, 3> inverse_;
};

inline constexpr std::size_t time_variable = 3;

inline bool depend_on_time(const std::vector<Formula>& formulas) {
  return std::ranges::any_of(formulas,
                             [](const Formula& formula) { return formula->uses_variable(time_variable); });
}

}  // namespace relaxcheck::detail
