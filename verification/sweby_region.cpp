// Limiters run along the region's edges, where plain intervals never decide. So on each interval of r the
// formula is first reduced to a quotient of polynomials, in which equal terms cancel exactly.
#include "verification/sweby_region.hpp"

#include <boost/math/tools/polynomial.hpp>
#include <map>

#include "solver/detail/formula/interval.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {
namespace {

using Polynomial = boost::math::tools::polynomial<Exact>;

/// Its denominator is positive on the interval in hand.
struct Quotient {
  Polynomial above;
  Polynomial below{Exact(1)};

  Quotient operator-(const Quotient& other) const {
    return {above * other.below - other.above * below, below * other.below};
  }
};

/// A formula on an open interval, or at a point.
class Piece {
 public:
  Piece(const Program& program, const Interval<Exact>& range) : program_(program), range_(range) {}

  bool inside() {
    const std::optional<Quotient> phi = value(program_.instructions.size() - 1);
    if (!phi) return false;
    const Quotient ceiling{range_.high <= 0  ? Polynomial()
                           : range_.low >= 1 ? Polynomial{Exact(2)}
                                             : Polynomial{Exact(0), Exact(2)}};
    return sign(phi->above) >= 0 && sign((ceiling - *phi).above) >= 0;
  }

  /// Where a linear term that had no sign changes it.
  std::optional<Exact> root;

 private:
  static constexpr std::size_t most_coefficients = 32;

  std::optional<int> sign(const Polynomial& p) {
    Interval<Exact> values(0);
    for (std::size_t i = p.size(); i-- > 0;) values = values * range_ + Interval<Exact>(p[i]);
    if (values.low >= 0) return values.high > 0 ? 1 : 0;
    if (values.high <= 0) return -1;
    if (p.size() == 2) root = -p[0] / p[1];
    return std::nullopt;
  }

  std::optional<Quotient> value(std::size_t instruction) {
    if (!known_.contains(instruction)) {
      std::optional<Quotient> result = compute(program_.instructions[instruction]);
      if (result && std::max(result->above.size(), result->below.size()) > most_coefficients) result.reset();
      known_[instruction] = result;
    }
    return known_[instruction];
  }

  std::optional<Quotient> compute(const Instruction& step) {
    using enum Operation;
    if (step.operation == constant) return Quotient{Polynomial{program_.constants[step.parameter]}};
    if (step.operation == variable) return Quotient{Polynomial{Exact(0), Exact(1)}};
    const std::optional<Quotient> a = step.operation < pi ? value(step.operands[0]) : std::nullopt;
    const std::optional<Quotient> b =
        operand_count(step.operation) > 1 ? value(step.operands[1]) : Quotient{};
    if (!a || !b) return std::nullopt;
    switch (step.operation) {
      case add: return *a - (Quotient{} - *b);
      case subtract: return *a - *b;
      case negate: return Quotient{} - *a;
      case multiply: return Quotient{a->above * b->above, a->below * b->below};
      case whole_power:
        if (step.parameter > most_coefficients) return std::nullopt;
        return Quotient{boost::math::tools::pow(a->above, static_cast<int>(step.parameter)),
                        boost::math::tools::pow(a->below, static_cast<int>(step.parameter))};
      case divide: {
        const Exact side = sign(b->above).value_or(0);
        if (side == 0) return std::nullopt;
        return Quotient{a->above * b->below * side, a->below * b->above * side};
      }
      default: break;
    }
    const std::optional<int> side = sign((*a - *b).above);
    if (!side) return std::nullopt;
    if (step.operation == if_less) return value(step.operands[*side < 0 ? 2 : 3]);
    if (step.operation == abs) return *side < 0 ? Quotient{} - *a : *a;
    return (*side < 0) == (step.operation == min) ? a : b;
  }

  const Program& program_;
  Interval<Exact> range_;
  std::map<std::size_t, std::optional<Quotient>> known_;
};

// For a formula that is no quotient, and for a sliver about a kink that no fraction hits.
bool inside_to_round_off(const Evaluator<Interval<double>>& phi, const Interval<Exact>& range) {
  const Interval<double> r(to_double(range.low), to_double(range.high));
  const Interval<double> values = phi(r);
  return values.bounded && values.low >= -round_off(1.0) &&
         values.high <= std::clamp(2 * r.low, 0.0, 2.0) + round_off(1.0);
}

// Halfway in the exponent, while the ends are orders of magnitude apart.
Exact middle_of(const Interval<Exact>& range) {
  const Exact far = range.largest_magnitude();
  const Exact near = maximum(minimum(magnitude(range.low), magnitude(range.high)), Exact(1));
  if (far < 4 * near) return (range.low + range.high) / 2;
  const auto exponent = [](const Exact& x) { return static_cast<long>(bit_size(floor_of(x))) - 2; };
  return (range.low < 0 ? -1 : 1) * power_of(2, (exponent(near) + exponent(far)) / 2);
}

bool search_region(const Formula& phi) {
  constexpr int most_intervals = 5000;
  const Evaluator<Interval<double>> enclosure(phi);
  // Past these, no two doubles have a ratio; and the solver clamps r for a formula that is not piecewise
  // linear.
  const Exact huge = power_of(2, phi->piecewise_linear() ? 2100 : 100);
  std::vector<Interval<Exact>> pending{{-huge, 0}, {1, huge}, {0, 1}, {0, 0}, {1, 1}};
  for (int n = 0; !pending.empty(); ++n) {
    const Interval<Exact> range = pending.back();
    pending.pop_back();
    Piece piece(*phi, range);
    if (piece.inside()) continue;
    const Exact width = range.high - range.low;
    const bool sliver = width <= power_of(2, -50) * maximum(range.largest_magnitude(), Exact(1));
    if ((!phi->algebraic() || (sliver && width > 0)) && inside_to_round_off(enclosure, range)) continue;
    if (sliver || n > most_intervals) return false;
    const Exact cut = piece.root ? *piece.root : middle_of(range);
    pending.insert(pending.end(), {{range.low, cut}, {cut, range.high}, {cut, cut}});
  }
  return true;
}

}  // namespace

bool shown_in_sweby_region(const Formula& phi) {
  constexpr std::size_t most_remembered = 1024;
  thread_local std::map<std::string, bool> remembered;  // a hypothesis asks on every case
  if (const auto known = remembered.find(phi->text); known != remembered.end()) return known->second;
  if (remembered.size() >= most_remembered) remembered.clear();
  return remembered[phi->text] = search_region(phi);
}

}  // namespace relaxcheck::detail
