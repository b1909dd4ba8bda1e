// What the errors on a sequence of grids show about a limit, and whether finer grids are needed to tell.
// docs/tolerances.md explains the rules.
#pragma once

#include <cstddef>
#include <vector>

namespace relaxcheck::detail {

/// One grid's L1 error, and what it is weighed against, all over the size of the wave.
struct GridError {
  std::size_t cells = 0;
  double error = 0;
  double rounding = 0;  // what the scalar type may have caused
  double noise = 0;     // the same, with what a program's printed digits are likely to add
  double drift = 0;     // the same, with the most that they can add
  double moved = 0;     // the error of doing nothing
};

enum class OrderFinding {
  confirms,
  refutes,
  exact,    // the errors are those of rounding, on a solution that moved
  unclear,  // finer grids may tell
  hidden,   // unclear, and noise hides the finer grids
  nothing   // noise hides it all
};

struct OrderEstimate {
  OrderFinding evidence = OrderFinding::unclear;
  /// Between the grids with these indices.
  double order = 0;
  std::size_t coarse = 0;
  std::size_t fine = 0;
};

double order_between(const GridError& coarse, const GridError& fine);

/// Whether the order lies in [low, high]. Each grid is twice as fine as the one before, an order spans up to
/// `doublings` of them, and `last` says that no finer one can be had.
OrderEstimate assess_order(const std::vector<GridError>& grids, std::size_t doublings, double low,
                           double high, bool last);

/// An error that falls more slowly than this, on fine grids, has stalled. A contact smears at the order 1/2.
inline constexpr double stalled_order = 0.3;

/// Whether the errors of Riemann problems tend to zero, from four or more such grids. If `strict`, any fall
/// in the order asks for a finer grid, since that is how a small wrong wave first shows.
OrderEstimate assess_convergence(const std::vector<GridError>& grids, bool strict, bool last);

/// The same for the integral of the error along a tube, which any convergent scheme brings down at first
/// order. It confirms, refutes or is unclear.
OrderFinding assess_weak_convergence(const std::vector<GridError>& grids);

/// Whether a tube's errors fall so fast that one more grid could not leave its convergence in doubt.
bool converges_plainly(const std::vector<GridError>& grids, const std::vector<GridError>& of_integrals);

}  // namespace relaxcheck::detail
