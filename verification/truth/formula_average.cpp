#include "verification/truth/formula_average.hpp"

#include "verification/tolerance.hpp"

namespace relaxcheck::detail {

template <class T>
FormulaIntegral<T>::FormulaIntegral(const Formula& formula)
    : value_(formula), range_(formula), rule_(std::same_as<T, double> ? 6 : 12) {}

template <class T>
typename FormulaIntegral<T>::Estimate FormulaIntegral<T>::gauss(const T& low, const T& high) const {
  Estimate sum{T(0), T(0)};
  for (std::size_t i = 0; i < rule_.nodes.size(); ++i) {
    const T x = low + (high - low) * rule_.nodes[i];
    const T value = value_(x);
    if (!is_finite(value)) {
      throw InputError("the initial data " + in_quotes(value_.program().text) +
                       " are not finite at x = " + brief(to_double(x)));
    }
    sum.integral += rule_.weights[i] * value * (high - low);
    sum.size = maximum(sum.size, magnitude(value));
  }
  return sum;
}

template <class T>
T FormulaIntegral<T>::operator()(const T& low, const T& high) const {
  constexpr std::size_t most_pieces = 20000;
  const T length = high - low;
  const T extent = maximum(magnitude(low), magnitude(high));
  const T finest = 4 * std::numeric_limits<T>::epsilon() * extent;
  // Near a zero of the formula its rounding errors are set by the values around the cell, not those within.
  T size = gauss(low, high).size;
  size += size * extent / length;
  T total(0);
  std::vector<std::pair<T, T>> pending{{low, high}};
  for (std::size_t pieces = 0; !pending.empty(); ++pieces) {
    const auto [from, to] = pending.back();
    pending.pop_back();
    const T middle = (from + to) / 2;
    if (pieces > most_pieces) {
      throw InputError("the initial data " + in_quotes(value_.program().text) +
                       " are too rough to average near x = " + brief(to_double(middle)));
    }
    if (to - from <= finest || is_smooth_within(range_, {Interval<T>(from, to)})) {
      const Estimate whole = gauss(from, to);
      const T halves = gauss(from, middle).integral + gauss(middle, to).integral;
      if (magnitude(T(halves - whole.integral)) <= round_off(T(maximum(size, whole.size) * length)) ||
          to - from <= finest) {
        total += halves;
        continue;
      }
    }
    pending.insert(pending.end(), {{middle, to}, {from, middle}});
  }
  return total;
}

template class FormulaIntegral<double>;
template class FormulaIntegral<High>;

}  // namespace relaxcheck::detail
