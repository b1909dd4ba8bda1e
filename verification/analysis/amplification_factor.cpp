#include "verification/analysis/amplification_factor.hpp"

namespace relaxcheck::detail {
namespace {

// The data are state + slope j h + curvature j^2 h^2. A change of h^3 in one cell is too small to carry a
// limiter across a kink at r = 1.
constexpr long power_of_change = 3;

class Response {
 public:
  Response(const SeriesScheme& scheme, const Exact& state, int slope, int curvature) : scheme_(scheme) {
    for (long j = -2 * scheme.reach(); j <= 2 * scheme.reach(); ++j) {
      data_.u.emplace_back(std::vector{Rational(state), Rational(Exact(slope * j)),
                                       Rational(Exact(64 * curvature * j * j)), Rational()});
      data_.v.push_back(scheme.flux_at(data_.u.back()));
    }
    unchanged_ = step_on_series(scheme, data_);
  }

  AmplificationFactor to_a_change_of(int sign) const {
    const auto [uu, vu] = to(&SeriesLine::u, sign);
    if (!scheme_.method.relaxing()) return {uu};
    const auto [uv, vv] = to(&SeriesLine::v, sign);
    return {uu + vv, uu * vv - uv * vu};
  }

 private:
  // Of u and of v.
  std::array<FourierSum, 2> to(std::vector<PowerSeries> SeriesLine::*field, int sign) const {
    SeriesLine changed = data_;
    PowerSeries& middle = (changed.*field)[data_.u.size() / 2];
    middle = middle + PowerSeries({Rational(), Rational(), Rational(), Rational(sign)});
    const SeriesLine after = step_on_series(scheme_, changed);
    const auto sum_of = [&](const std::vector<PowerSeries>& moved, const std::vector<PowerSeries>& plain) {
      FourierSum sum;
      for (std::size_t n = 0; n < moved.size(); ++n) {
        const PowerSeries change = moved[n] - plain[n];
        if (change.order() < power_of_change) throw NoExpansion("the scheme jumps at the point of expansion");
        sum = sum + FourierSum{
                        {{scheme_.reach() - static_cast<long>(n), change[power_of_change] * Rational(sign)}}};
      }
      return sum;
    };
    return {sum_of(after.u, unchanged_.u), sum_of(after.v, unchanged_.v)};
  }

  const SeriesScheme& scheme_;
  SeriesLine data_;
  SeriesLine unchanged_;
};

}  // namespace

FourierSum operator+(FourierSum a, const FourierSum& b) {
  for (const auto& [j, term] : b.terms) {
    if ((a.terms[j] = a.terms[j] + term).is_zero()) a.terms.erase(j);
  }
  return a;
}

FourierSum operator*(const FourierSum& a, const FourierSum& b) {
  FourierSum product;
  for (const auto& [j, one] : a.terms) {
    for (const auto& [k, other] : b.terms) product.terms[j + k] = product.terms[j + k] + one * other;
  }
  return FourierSum() + product;
}

FourierSum FourierSum::conjugate() const {
  FourierSum mirrored;
  for (const auto& [j, term] : terms) mirrored.terms[-j] = term;
  return mirrored;
}

FourierSum FourierSum::with(std::size_t variable, const Exact& value) const {
  FourierSum sum;
  for (const auto& [j, term] : terms) sum.terms[j] = term.with(variable, value);
  return sum;
}

Rational FourierSum::real_part() const {
  std::vector chebyshev{Rational(1), Rational::variable(place_variable)};
  Rational sum;
  for (const auto& [j, term] : terms) {
    while (std::ssize(chebyshev) <= std::abs(j))
      chebyshev.push_back(Rational(2) * chebyshev[1] * chebyshev.back() - chebyshev[chebyshev.size() - 2]);
    sum = sum + term * chebyshev[static_cast<std::size_t>(std::abs(j))];
  }
  return sum;
}

PowerSeries FourierSum::series(std::size_t count) const {
  std::vector<Rational> moments(count);
  for (auto [j, term] : terms) {
    for (std::size_t k = 0; k < count; ++k) {
      moments[k] = moments[k] + term;
      term = term * Rational(Exact(j) / (k + 1));
    }
  }
  return PowerSeries(moments);
}

std::complex<double> FourierSum::at(double theta) const {
  std::complex<double> sum;
  for (const auto& [j, term] : terms)
    sum += to_double(term.top().leading_coefficient()) * std::polar(1.0, static_cast<double>(j) * theta);
  return sum;
}

PowerSeries AmplificationFactor::logarithm(std::size_t count) const {
  const PowerSeries sum = trace.series(count);
  const PowerSeries product = determinant.series(count);
  PowerSeries g = determinant.terms.empty() ? sum : PowerSeries(1);
  for (std::size_t known = 1; !determinant.terms.empty() && known < count; known *= 2)  // Newton's method
    g = (g * g - product) / (g + g - sum);
  return log(g);
}

Linearisation Linearisation::with(std::size_t variable, const Exact& value) const {
  Linearisation fixed = *this;
  for (auto& side : fixed.sides) side.second = side.second.with(variable, value);
  fixed.assumed.clear();
  return fixed;
}

Linearisation linearise(const SeriesScheme& scheme, const Exact& state, const std::array<Exact, 3>& sample,
                        bool look_for_kinks) {
  Expansion expansion(sample);
  std::vector<AmplificationFactor> factors;
  for (const auto& [slope, curvature] : {std::pair(1, 1), {1, -1}, {-1, -1}, {-1, 1}}) {
    const Response response(scheme, state, slope, curvature);
    factors.push_back(response.to_a_change_of(1));
    if (!expansion.compared_near_values || !look_for_kinks) break;
    if (factors.back() != response.to_a_change_of(-1))
      throw NoExpansion("the scheme has a kink at the point of expansion, on data of any curvature");
  }
  Linearisation found{{{"", factors[0]}}, expansion.assumed, expansion.noise, expansion.compared_near_values};
  if (std::ranges::count(factors, factors[0]) == std::ssize(factors)) return found;
  const bool by_product = factors[0] == factors[2] && factors[1] == factors[3];
  const std::vector<std::string> names =
      by_product ? std::vector<std::string>{"u_x u_xx > 0", "u_x u_xx < 0"}
                 : std::vector<std::string>{"u_x > 0, u_xx > 0", "u_x > 0, u_xx < 0", "u_x < 0, u_xx < 0",
                                            "u_x < 0, u_xx > 0"};
  found.sides.clear();
  for (const std::string& name : names) found.sides.emplace_back(name, factors[found.sides.size()]);
  return found;
}

}  // namespace relaxcheck::detail
