#include "solver/detail/formula/slope_bound.hpp"

#include <map>
#include <numbers>
#include <queue>

#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/interval.hpp"

namespace relaxcheck::detail {
namespace {

constexpr int resolution_bits = 12;
constexpr int most_bisections = 20000;

/// Enclosures of f' and f'' on intervals. They are kept, since a search asks about thousands of ranges that
/// overlap, and a flux of n terms needs about n intervals for each.
class Enclosures {
 public:
  struct Known {
    double steepest;  // infinite if there is no bound
    /// Not bounded either where a kink or a jump may lie.
    Interval<double> curvature;
  };

  explicit Enclosures(const Formula& f) : text(f->text), evaluate_(f) {}

  Known on(double from, double to) {
    constexpr std::size_t most_kept = 100'000;
    if (known_.size() > most_kept) known_.clear();
    const auto [place, fresh] = known_.try_emplace({from, to});
    if (fresh) place->second = enclose(from, to);
    return place->second;
  }

  const std::string text;

 private:
  using Range = Interval<double>;
  using Jet = Dual<Dual<Range>>;

  Known enclose(double from, double to) const {
    const Jet u = Jet::variable(Dual<Range>::variable({from, to}));
    const std::span<const Jet> all = evaluate_.trace({&u});
    const auto may_switch = [&](const Instruction& step) {
      const auto operand = [&](std::size_t n) { return all[step.operands[n]].value.value; };
      if (step.operation == Operation::abs) return operand(0).holds_zero();
      const bool compares = step.operation == Operation::min || step.operation == Operation::max ||
                            step.operation == Operation::if_less;
      return compares &&
             ((operand(0) < operand(1)) == Truth::undecided || (operand(1) < operand(0)) == Truth::undecided);
    };
    const auto& [value, slope] = all.back().value;
    if (!value.bounded || !slope.bounded) return {HUGE_VAL, Range::unbounded()};
    return {slope.largest_magnitude(), std::ranges::any_of(evaluate_.program().instructions, may_switch)
                                           ? Range::unbounded()
                                           : all.back().slope.slope};
  }

  Evaluator<Jet> evaluate_;
  std::map<std::pair<double, double>, Known> known_;
};

Enclosures& enclosures_of(const Formula& f) {
  thread_local std::array<std::optional<Enclosures>, 16> kept;
  std::optional<Enclosures>& own = kept[std::hash<std::string>{}(f->text) % kept.size()];
  return own && own->text == f->text ? *own : own.emplace(f);
}

/// The part of the range, from `low` to `high`, that lies in a cell of a binary grid.
struct Bracket {
  double low;
  double high;
  double bound;
  bool smooth;
  std::array<double, 2> cell;
  // Of two unbounded brackets the narrower comes first, which homes in on the singular point.
  bool operator<(const Bracket& other) const {
    return std::pair(bound, low - high) < std::pair(other.bound, other.low - other.high);
  }
};

// Branch and bound: halve the bracket with the largest bound until some point comes close to that bound.
// Where f is smooth, f' lies within the mean value theorem's reach of its values at the ends.
Exact bound_by_bisection(const Formula& f, const Exact& low, const Exact& high) {
  Enclosures& enclosures = enclosures_of(f);
  const Differentiator<double> at_point(f);
  const Interval<double> whole = hull(Interval<double>(low), Interval<double>(high));
  std::priority_queue<Bracket> brackets;
  double attained = 0;
  const auto add = [&](double from, double to) {
    const Interval<double> curvature = enclosures.on(from, to).curvature;
    Bracket part{std::max(from, whole.low), std::min(to, whole.high), 0, curvature.bounded, {from, to}};
    if (part.low > part.high || (part.low == part.high && whole.low < whole.high)) return;
    if (part.smooth) {
      const double at_ends =
          std::max(enclosures.on(part.low, part.low).steepest, enclosures.on(part.high, part.high).steepest);
      const double reach =
          curvature.holds_zero() ? curvature.largest_magnitude() * (part.high - part.low) : 0;
      part.bound = std::min(enclosures.on(from, to).steepest, at_ends + reach);
      attained = std::max(attained, at_ends);
    } else {
      part.bound = enclosures.on(part.low, part.high).steepest;
      const double inside = std::abs(at_point(part.low / 2 + part.high / 2).slope);
      if (std::isfinite(inside)) attained = std::max(attained, inside);
    }
    brackets.push(part);
  };
  const double size = std::max(whole.largest_magnitude(), std::numeric_limits<double>::min());
  const double edge = std::min(std::ldexp(2, std::ilogb(size)), std::numeric_limits<double>::max());
  add(-edge, 0);
  add(0, edge);
  for (int i = 0; i < most_bisections; ++i) {
    const Bracket bracket = brackets.top();
    // A few more halvings of a smooth one settle the last bit of the result.
    const int bits = bracket.smooth && i < most_bisections / 16 ? 2 * resolution_bits : resolution_bits;
    const double middle = bracket.cell[0] / 2 + bracket.cell[1] / 2;
    if (bracket.bound <= attained + std::ldexp(attained, -bits)) break;
    if (middle <= bracket.cell[0] || middle >= bracket.cell[1]) break;
    brackets.pop();
    add(bracket.cell[0], middle);
    add(middle, bracket.cell[1]);
  }
  const Bracket worst = brackets.top();
  if (!std::isfinite(worst.bound)) {
    throw InputError("the flux " + in_quotes(f->text) +
                     " or its derivative has no finite value near u = " + brief(worst.low) +
                     ", within the data's range [" + brief(low) + ", " + brief(high) + "]");
  }
  int exponent = 0;
  const double significand = std::frexp(worst.bound, &exponent);
  return to_exact(
      std::ldexp(std::ceil(std::ldexp(significand, resolution_bits)), exponent - resolution_bits));
}

// A comparison can hide a jump, which the derivative of neither branch shows.
void refuse_jumps(const Formula& f, double low, double high, double bound) {
  constexpr int samples = 1024;
  const Evaluator<double> value(f);
  const double width = (high - low) / samples;
  for (int i = 0; i < samples; ++i) {
    const double u = low + i * width;
    const double left = value(u);
    const double right = value(i + 1 == samples ? high : u + width);
    const double noise = std::ldexp(std::abs(left) + std::abs(right) + bound * std::abs(u), -40);
    if (std::abs(right - left) > 2 * bound * width + noise) {
      throw InputError("the flux " + in_quotes(f->text) + " jumps near u = " + brief(u));
    }
  }
}

Exact compute_bound(const Formula& f, const Exact& low, const Exact& high) {
  if (!f->algebraic()) return bound_by_bisection(f, low, high);
  const Dual<Interval<Exact>> range = Differentiator<Interval<Exact>>(f)({low, high});
  if (!range.slope.bounded || !range.value.bounded) return bound_by_bisection(f, low, high);
  Exact bound = range.slope.largest_magnitude();
  const Differentiator<Exact> at_point(f);
  if (magnitude(at_point(high).slope) == bound || magnitude(at_point(low).slope) == bound) return bound;
  return minimum(bound, bound_by_bisection(f, low, high));
}

}  // namespace

Exact slope_bound(const Formula& f, const Exact& low, const Exact& high) {
  // A generator and the hypothesis that checks its case ask the same question in turn, and a search comes
  // back to the same few ranges.
  struct Answer {
    std::string text;
    Exact low, high, bound;
  };
  thread_local std::array<Answer, 256> answers;
  Answer& last = answers[(std::hash<std::string>{}(f->text) ^
                          std::hash<double>{}(to_double(low) + std::numbers::pi * to_double(high))) %
                         answers.size()];
  if (last.text == f->text && last.low == low && last.high == high) return last.bound;
  Exact bound = compute_bound(f, low, high);
  if (f->uses(Operation::if_less)) refuse_jumps(f, to_double(low), to_double(high), to_double(bound));
  last = {f->text, low, high, bound};
  return bound;
}

template <class T>
void bound_slopes(const Formula& f, const NearbyWaves<T>& near, const SpeedRow<T>& row) {
  const Differentiator<Interval<T>> on_range(f);
  for (std::size_t i = 0; i < row.count; ++i) {
    const auto [least, most] = std::minmax_element(near.u.data() + near.first, near.u.data() + near.end,
                                                   [i](const T* a, const T* b) { return a[i] < b[i]; });
    const Interval<T> slope = on_range({(*least)[i], (*most)[i]}).slope;
    row.speeds[i] = slope.bounded ? slope.largest_magnitude() : *row.most.at(i);
  }
}

template void bound_slopes(const Formula&, const NearbyWaves<double>&, const SpeedRow<double>&);
template void bound_slopes(const Formula&, const NearbyWaves<High>&, const SpeedRow<High>&);
template void bound_slopes(const Formula&, const NearbyWaves<Exact>&, const SpeedRow<Exact>&);

}  // namespace relaxcheck::detail
