// The part of space and time in which a solution is used, and looking at formulas there.
#pragma once

#include <optional>

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/expression.hpp"
#include "solver/detail/grid/grid_spec.hpp"

namespace relaxcheck::detail {

class Region {
 public:
  /// x, y, z and t; or the shares of the way through the region that lead to them.
  using Place = std::array<double, 4>;

  /// From the time 0 to `end`.
  Region(const GridSpec& grid, const Exact& end);

  std::size_t dimensions() const { return map_.size(); }
  Place at(const Place& shares) const;
  /// Shares that fill the region evenly, and are no simple fractions. With an axis, they lie on one of its
  /// sides.
  static std::vector<Place> spread(std::size_t count, std::optional<std::size_t> axis = {},
                                   std::size_t side = 0);

  /// The largest magnitude of each expression at these shares. It passes over values that are not finite.
  std::vector<double> largest(const std::vector<Expression>& expressions,
                              const std::vector<Place>& shares) const;
  /// The least value of a formula in x, y, z and t, or a value that is not finite; and where it is.
  std::pair<double, Place> least(const Expression& expression) const;
  /// Whether each has the same values on the two sides of an axis.
  bool is_periodic(const std::vector<Expression>& expressions, std::size_t axis) const;

  /// Such as "x = 0.5, t = 0.1".
  std::string text_of(const Place& place) const;

 private:
  std::vector<Evaluator<double>> map_;
  double end_;
};

/// Whether a value is zero but for rounding, in a sum of terms of that size.
bool is_negligible(double value, double size);

}  // namespace relaxcheck::detail
