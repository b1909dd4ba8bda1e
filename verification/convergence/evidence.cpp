#include "verification/convergence/evidence.hpp"

#include <algorithm>
#include <cmath>

#include "verification/convergence/table.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {
namespace {

bool visible(const GridError& grid) { return grid.error > 2 * grid.noise; }

// On more cells than this, an accurate scheme's error may be below a program's printed digits.
constexpr std::size_t coarse_cells = 16;

bool exact_on(const std::vector<GridError>& grids) {
  const GridError& first = grids.front();
  return first.error <= (first.cells <= coarse_cells ? first.noise : first.rounding) &&
         first.moved > clear_of_noise * first.noise;
}

// An error that falls into the noise in one refinement still bounds the order from below, since noise of mean
// zero cannot lower an error in L1.
OrderEstimate assess_fall(const std::vector<GridError>& grids, std::size_t hidden, double low) {
  GridError coarse = grids[hidden - 1];
  coarse.error -= coarse.noise;
  const double least = order_between(coarse, grids[hidden]);
  if (!(least >= low)) return {OrderFinding::nothing};
  return {.evidence = OrderFinding::confirms, .order = least, .coarse = hidden - 1, .fine = hidden};
}

OrderEstimate assess_visible(const std::vector<GridError>& grids, std::size_t doublings, double low,
                             double high, bool last) {
  std::size_t end = grids.size();
  while (end > 0 && !visible(grids[end - 1])) --end;
  if (end == 0) return {exact_on(grids) ? OrderFinding::exact : OrderFinding::nothing};
  std::size_t count = 1;
  while (count < end && visible(grids[end - 1 - count])) ++count;
  if (count == 1)
    return end < grids.size() && std::isinf(high) ? assess_fall(grids, end, low)
                                                  : OrderEstimate{OrderFinding::nothing};

  OrderEstimate found{.coarse = end - 1 - std::min(doublings, count - 1), .fine = end - 1};
  found.order = order_between(grids[found.coarse], grids[found.fine]);
  const std::size_t span = std::min(doublings, count - 2);
  const double trend = span == 0 ? 0
                                 : order_between(grids[found.fine - span], grids[found.fine]) -
                                       order_between(grids[found.fine - span - 1], grids[found.fine - 1]);
  const bool hidden = end < grids.size();
  const auto within = [&](double order) { return low <= order && order <= high; };
  if (within(found.order)) {
    if (hidden || last || within(found.order + 2 * trend)) found.evidence = OrderFinding::confirms;
    return found;
  }
  // The most that noise and the trend may yet give back. A gap that halves with each grid has one more trend
  // to go.
  const double towards = found.order < low ? 1 : -1;
  GridError coarse = grids[found.coarse];
  GridError fine = grids[found.fine];
  coarse.error += towards * coarse.noise;
  fine.error -= towards * fine.noise;
  const double gap = towards * ((towards > 0 ? low : high) - order_between(coarse, fine)) -
                     3 * std::max(towards * trend, 0.0);
  const double margin = span == 0 ? 1 : last && !hidden ? 0 : to_double(order_tolerance());
  found.evidence = gap > margin ? OrderFinding::refutes
                   : hidden     ? OrderFinding::hidden
                                : OrderFinding::unclear;
  return found;
}

}  // namespace

double order_between(const GridError& coarse, const GridError& fine) {
  return std::log(coarse.error / fine.error) /
         std::log(static_cast<double>(fine.cells) / static_cast<double>(coarse.cells));
}

// Only an error above all that printing can do may refute. One above what it is likely to do may confirm,
// since noise lowers an order.
OrderEstimate assess_order(const std::vector<GridError>& grids, std::size_t doublings, double low,
                           double high, bool last) {
  std::vector<GridError> at_worst = grids;
  for (GridError& grid : at_worst) grid.noise = grid.drift;
  const OrderEstimate surely = assess_visible(at_worst, doublings, low, high, last);
  if (surely.evidence == OrderFinding::confirms || surely.evidence == OrderFinding::refutes) return surely;
  const OrderEstimate likely = assess_visible(grids, doublings, low, high, last);
  if (likely.evidence == OrderFinding::confirms || likely.evidence == OrderFinding::exact) return likely;
  return surely.evidence == OrderFinding::exact ? OrderEstimate{OrderFinding::nothing} : surely;
}

OrderEstimate assess_convergence(const std::vector<GridError>& grids, bool strict, bool last) {
  constexpr double converging_order = 0.4;
  constexpr double steady = 0.04;  // a change in the order that is no trend
  const std::size_t top = grids.size() - 1;
  const GridError& finest = grids[top];
  OrderEstimate found{.order = order_between(grids[top - 2], finest), .coarse = top - 2, .fine = top};
  const double earlier = order_between(grids[top - 3], grids[top - 1]);
  const double trend = found.order - earlier;
  const double in_cells = finest.error * static_cast<double>(finest.cells);
  const bool beats_rest = finest.error <= finest.moved / 4 + finest.rounding;
  if (!visible(finest)) return {beats_rest ? OrderFinding::exact : OrderFinding::nothing};

  // Near a Courant number of 1 a sound scheme's error grows until it fills a cell or two, and only then
  // falls.
  const bool slow = found.order < stalled_order && trend <= steady;
  const bool level = std::min(found.order, earlier) > -0.2 && earlier < 0.5;
  const bool stalls = in_cells > 8 ? slow || found.order < 0.1 : strict && in_cells > 1.5 && slow && level;
  const double fall = std::min(trend, 0.0);
  const bool falls =
      found.order + (last ? 2 : 3) * fall >= converging_order && (last || !strict || fall >= -steady);
  if (stalls) {
    found.evidence = finest.error > 2 * finest.drift ? OrderFinding::refutes : OrderFinding::hidden;
  } else if (falls || (!strict && in_cells <= 1 && beats_rest)) {
    found.evidence = OrderFinding::confirms;
  }
  return found;
}

// Of an error C h^p + D, the part D that brings the order down to the least allowed on the next grid leaves
// it below these orders on this one, for any p up to 1 in L1 and up to 1.3 in the integral.
bool converges_plainly(const std::vector<GridError>& grids, const std::vector<GridError>& of_integrals) {
  const auto latest = [](const std::vector<GridError>& all) {
    return order_between(all[all.size() - 2], all.back());
  };
  return latest(grids) >= 0.57 && latest(of_integrals) >= 0.88;
}

OrderFinding assess_weak_convergence(const std::vector<GridError>& grids) {
  constexpr double converging_order = 0.6;
  constexpr std::size_t resolving_cells =
      1024;  // on fewer, a very diffusive scheme's waves may still overlap
  const std::size_t top = grids.size() - 1;
  const double order = order_between(grids[top - 2], grids[top]);
  const double latest = order_between(grids[top - 1], grids[top]);
  // A jump that is placed to within a cell leaves this much, and near a Courant number of 1 it does so on
  // many grids.
  const double within_a_cell = 1 / square(static_cast<double>(grids[top].cells));
  if (grids[top].error <= std::max(2 * grids[top].drift, within_a_cell) ||
      std::min(order, latest) >= converging_order)
    return OrderFinding::confirms;
  return grids[top].cells >= resolving_cells && std::max(order, latest) < stalled_order
             ? OrderFinding::refutes
             : OrderFinding::unclear;
}

}  // namespace relaxcheck::detail
