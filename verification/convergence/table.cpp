#include "verification/convergence/table.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/settings/remedies.hpp"
#include "verification/tolerance.hpp"
#include "verification/truth/roots.hpp"

namespace relaxcheck::detail {
namespace {

double log_ratio(const High& a, const High& b) { return to_double(High(log(a / b))); }

std::string two_decimals(double x) {
  std::string text = std::to_string(std::round(x * 100) / 100);
  return text.substr(0, text.find('.') + 3);
}

class TableAnalysis {
 public:
  explicit TableAnalysis(const Levels& input)
      : input_(input), levels_(input.levels), series_{input.label, input.norms} {
    for (const Level& level : levels_) {
      series_.rows.push_back({level.cells, number(level.step), std::vector<ErrorEntry>(input.norms.size())});
    }
    for (std::size_t norm = 0; norm < input.norms.size(); ++norm) {
      const std::size_t rounded_from = start_of_round_off(norm);
      for (std::size_t i = 0; i < levels_.size(); ++i) fill_entry(i, norm, i >= rounded_from);
      series_.least_squares_orders.push_back(least_squares_order(norm));
    }
  }

  ConvergenceSeries finish(const std::vector<Expectation>& expectations) {
    const std::size_t lead = expectations.empty() ? 0 : index_of(expectations.front().norm);
    series_.estimated_norm = input_.norms[lead];
    remark(lead);
    for (std::size_t i = 2; i < levels_.size(); ++i) estimate(i, lead);
    for (const Expectation& expectation : expectations) series_.checks.push_back(judge(expectation));
    return series_;
  }

 private:
  Number number(const High& x) const { return input_.high ? Number(to_text(x)) : Number(to_double(x)); }
  ErrorEntry& entry(std::size_t level, std::size_t norm) { return series_.rows[level].errors[norm]; }
  bool usable(std::size_t level, std::size_t norm) {
    return !levels_[level].errors.empty() && levels_[level].errors[norm] > 0 && !entry(level, norm).round_off;
  }

  bool is_zero(std::size_t level, std::size_t norm) {
    return !levels_[level].errors.empty() && levels_[level].errors[norm] == 0 &&
           !entry(level, norm).round_off;
  }

  // Names may differ in their case alone, as rho_E and rho_e do.
  std::size_t index_of(const std::string& norm) const {
    if (const auto same = std::ranges::find(input_.norms, norm); same != input_.norms.end())
      return static_cast<std::size_t>(same - input_.norms.begin());
    for (std::size_t n = 0; n < input_.norms.size(); ++n) {
      if (lower_case(input_.norms[n]) == lower_case(norm)) return n;
    }
    reject_name(norm, "norm", input_.norms);
  }

  double order_before(std::size_t i, std::size_t norm) const {
    return log_ratio(levels_[i - 1].errors[norm], levels_[i].errors[norm]) /
           log_ratio(levels_[i - 1].step, levels_[i].step);
  }

  // A table without floors does not say how large its data are. Its last rows are round-off only if they look
  // it: after a long fall they level off, and stay where double rounds data of about unit size.
  std::size_t start_of_round_off(std::size_t norm) const {
    constexpr double long_fall = 1e4;
    if (!levels_.front().floors.empty()) return levels_.size();
    const auto is_small = [&](const Level& level) {
      const High& error = level.errors[norm];
      return error >= std::numeric_limits<double>::epsilon() / 100 && error <= round_off(1.0, 100) &&
             long_fall * error <= levels_.front().errors[norm];
    };
    const bool zero_is_small = std::ranges::any_of(levels_, is_small);
    const auto like_round_off = [&](const Level& level) {
      return level.errors[norm] == 0 ? zero_is_small : is_small(level);
    };
    for (std::size_t i = 1; i < levels_.size(); ++i) {
      const bool stalled =
          levels_[i].errors[norm] == 0 ||
          !(order_before(i, norm) >= std::max(0.5, i > 1 ? 0.75 * order_before(i - 1, norm) : 0));
      if (stalled &&
          std::all_of(levels_.begin() + static_cast<std::ptrdiff_t>(i), levels_.end(), like_round_off))
        return i;
    }
    return levels_.size();
  }

  void fill_entry(std::size_t i, std::size_t norm, bool looks_rounded) {
    const Level& level = levels_[i];
    if (level.errors.empty()) return;
    const High& error = level.errors[norm];
    if (!is_finite(error))
      throw Breakdown("the " + input_.norms[norm] + " error at step size " + brief(to_double(level.step)) +
                      " is not finite");
    ErrorEntry& here = entry(i, norm);
    here.error = number(error);
    if (error == 0 && input_.not_exact.empty()) return;
    here.round_off = level.floors.empty() ? looks_rounded : error <= level.floors[norm];
    if (here.round_off || i == 0 || !usable(i - 1, norm)) return;
    const Level& before = levels_[i - 1];
    here.order = input_.self_convergence
                     ? order_from_differences({before.step, level.step, levels_[i + 1].step},
                                              before.errors[norm], error)
                     : order_before(i, norm);
  }

  std::optional<double> least_squares_order(std::size_t norm) {
    std::vector<std::array<double, 2>> points;
    std::array<double, 2> mean{};
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (usable(i, norm))
        points.push_back({log_ratio(levels_[i].step, 1), log_ratio(levels_[i].errors[norm], 1)});
    }
    if (points.size() < 2) return std::nullopt;
    for (const auto& [x, y] : points) mean = {mean[0] + x, mean[1] + y};
    const auto count = static_cast<double>(points.size());
    double covariance = 0;
    double variance = 0;
    for (const auto& [x, y] : points) {
      covariance += (x - mean[0] / count) * (y - mean[1] / count);
      variance += square(x - mean[0] / count);
    }
    return covariance / variance;
  }

  High difference(std::size_t i, std::size_t norm) const {
    if (!levels_[i].differences.empty()) return levels_[i].differences[norm];
    return magnitude(High(levels_[i - 1].errors[norm] - levels_[i].errors[norm]));
  }

  void note_once(const std::string& note) {
    if (std::find(series_.notes.begin(), series_.notes.end(), note) == series_.notes.end())
      series_.notes.push_back(note);
  }

  // Richardson: the error of the finer of two levels is their difference over r^p - 1. Roache 1994.
  void estimate(std::size_t i, std::size_t norm) {
    const bool known = !input_.self_convergence;
    if (!usable(known ? i : i - 1, norm)) return;
    const auto error_of = [&](std::size_t level) { return to_double(levels_[level].errors[norm]); };
    const auto refinement = [&](std::size_t level) {
      return log_ratio(levels_[level - 1].step, levels_[level].step);
    };
    if (std::min(refinement(i - 1), refinement(i)) < std::log(least_ratio) - 1e-9) {
      return note_once("Levels in a ratio below 1.3 are too close for Richardson's estimate and the GCI.");
    }
    const std::optional<double> order =
        order_from_differences({levels_[i - 2].step, levels_[i - 1].step, levels_[i].step},
                               difference(i - 1, norm), difference(i, norm));
    const bool falling = !known || (error_of(i) < error_of(i - 1) && error_of(i - 1) < error_of(i - 2));
    if (!falling || !order || *order < least_order)
      return note_once("Where the results diverge or oscillate, there is no Richardson estimate or GCI.");
    const double error = to_double(difference(i, norm)) / std::expm1(*order * refinement(i));
    // Roache's most cautious safety factor is 3.
    if (known && (roache_safety_factor * error < error_of(i) / 2 || error > 3 * error_of(i)))
      return note_once(
          "Richardson's estimate and the GCI are left out where they contradict the known error.");
    series_.rows[i].richardson = error;
    series_.rows[i].gci = roache_safety_factor * error;
  }

  void remark(std::size_t norm) {
    std::vector<double> orders;
    bool rounded = false;
    bool all_zero = true;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      const ErrorEntry& here = entry(i, norm);
      if (!here.error) continue;
      const bool zero = is_zero(i, norm) && input_.not_exact.empty();
      const bool unsettled =
          here.order && !orders.empty() && std::abs(*here.order - orders.back()) > settled_within;
      series_.rows[i].note = zero             ? "exact"
                             : here.round_off ? "round-off"
                             : unsettled      ? "not asymptotic"
                                              : "";
      if (here.order) orders.push_back(*here.order);
      rounded = rounded || here.round_off || (zero && !all_zero && !levels_[i].floors.empty());
      all_zero = all_zero && zero;
    }
    std::vector<std::string>& notes = series_.notes;
    if (all_zero) notes.emplace_back("Every error is zero: the result is exact, and has no order.");
    if (rounded) {
      notes.push_back(std::string("The errors have reached round-off") +
                      (levels_.front().floors.empty() ? ", if the data are doubles of about unit size" : "") +
                      "; those rows give no order.");
    }
    if (orders.size() == 1)
      notes.emplace_back("One order cannot show whether the grids are asymptotic; add a level.");
    if (orders.size() > 1 && std::abs(orders.back() - orders[orders.size() - 2]) > settled_within) {
      notes.push_back("The grids are not yet asymptotic: the last two orders are " +
                      two_decimals(orders[orders.size() - 2]) + " and " + two_decimals(orders.back()) + ".");
    }
  }

  OrderCheck judge(const Expectation& expected) {
    OrderCheck check = judge_errors(expected);
    if (check.pass && !input_.objection.empty()) {
      check.pass = false;
      check.reason = input_.objection;
    }
    return check;
  }

  OrderCheck judge_errors(const Expectation& expected) {
    const std::size_t norm = index_of(expected.norm);
    OrderCheck check{input_.norms[norm], expected.order, expected.tolerance};
    std::size_t finest = levels_.size();
    while (finest > 0 && !usable(finest - 1, norm)) --finest;
    if (finest == 0) {
      check.pass = input_.not_exact.empty();
      check.reason = check.pass ? "exact: every error is zero or round-off"
                                : "no order was measured: " + input_.not_exact;
      return check;
    }
    for (std::size_t i = 0; i < levels_.size() && !input_.not_exact.empty(); ++i) {
      if (!is_zero(i, norm)) continue;
      check.reason =
          advised("an error of zero gives no order, and may come from a failed run or from too few digits",
                  remedy::give_floor);
      return check;
    }
    check.observed = entry(finest - 1, norm).order;
    if (!check.observed) {
      check.reason =
          "the finest error above round-off has no order, since no error before it is above round-off";
      return check;
    }
    compare_order(expected, check);
    if (!check.pass && std::abs(*check.observed) < 0.5 && *check.observed < expected.order &&
        levels_.front().floors.empty())
      check.reason = advised(check.reason, remedy::give_floor);
    return check;
  }

  const Levels& input_;
  const std::vector<Level>& levels_;
  ConvergenceSeries series_;
};

}  // namespace

std::optional<double> order_from_differences(const std::array<High, 3>& steps, const High& coarse,
                                             const High& fine) {
  if (!(coarse > 0) || !(fine > 0)) return std::nullopt;
  const double first = log_ratio(steps[0], steps[1]);
  const double second = log_ratio(steps[1], steps[2]);
  const double target = log_ratio(coarse, fine);
  const auto mismatch = [&](const double& p) {
    return std::log(p == 0 ? first / second : std::expm1(p * first) / -std::expm1(-p * second)) - target;
  };
  const double reach = 300 / std::max(first, second);
  if (!(mismatch(-reach) < 0 && mismatch(reach) > 0)) return std::nullopt;
  return find_root<double>(mismatch, -reach, reach, 1e-13);
}

void compare_order(const Expectation& expected, OrderCheck& check) {
  const double observed = check.observed.value_or(std::nan(""));
  const double shortfall = expected.order - observed;
  check.pass = (expected.at_least ? shortfall : std::abs(shortfall)) <= expected.tolerance + 1e-12;
  check.reason = "the order on the finest levels is " + two_decimals(observed) + ", against " +
                 (expected.at_least ? "at least " : "") + brief(expected.order, 3) + " with a tolerance of " +
                 brief(expected.tolerance);
  if (!check.pass && shortfall < 0) check.reason = advised(check.reason, remedy::accept_higher_order);
}

ConvergenceSeries analyse(const Levels& levels, const std::vector<Expectation>& expectations) {
  return TableAnalysis(levels).finish(expectations);
}

}  // namespace relaxcheck::detail
