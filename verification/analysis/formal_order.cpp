#include "verification/analysis/formal_order.hpp"

#include "solver/detail/formula/expression.hpp"

namespace relaxcheck::detail {
namespace {

// Fractions near 1 with no small common factors. An error term that is not zero vanishes on them only by
// chance.
Exact generic_number(std::size_t n) {
  static constexpr std::array<long, 12> primes{101, 67, 139, 83, 113, 59, 151, 73, 127, 89, 107, 61};
  return ratio(primes.at(n % primes.size()), 97 + 6 * static_cast<long>(n));
}

// The solution's Taylor coefficients in x, at the time 0.
std::vector<Rational> profile(const Exact& state, std::size_t sample, std::size_t terms) {
  std::vector<Rational> coefficients{Rational(state)};
  for (std::size_t k = 1; k < terms; ++k) coefficients.emplace_back(generic_number(k + sample) / k);
  if (sample >= 2) coefficients[1] = -coefficients[1];
  coefficients[2] = coefficients[2] * Rational(sample % 2 == 0 ? 8 : -8);  // enough to outweigh f''
  return coefficients;
}

// At x h, with x as a variable and after dt. u = u0(x - f'(u) t), and each round gives one more power.
PowerSeries solution(const SeriesScheme& scheme, const std::vector<Rational>& start, const Rational& dt) {
  std::vector<Rational> unit(start.size());
  unit[1] = Rational(1);
  PowerSeries u(start[0]);
  for (std::size_t round = dt.is_zero() ? start.size() - 1 : 1; round < start.size(); ++round) {
    const PowerSeries foot = PowerSeries(unit) * (PowerSeries(Rational::variable(place_variable)) -
                                                  scheme.slope_at(u) * PowerSeries(dt));
    u = PowerSeries();
    for (std::size_t k = start.size(); k-- > 0;) u = u * foot + PowerSeries(start[k]);
  }
  return u;
}

PowerSeries in_cell(const PowerSeries& u, long cell, bool average, std::size_t terms) {
  std::vector<Rational> coefficients;
  for (long power = 0; power < static_cast<long>(terms); ++power) {
    const Polynomial values = u[power].top();
    const Polynomial sums = values.integral(place_variable);
    coefficients.emplace_back(average ? sums.with(place_variable, cell + ratio(1, 2)) -
                                            sums.with(place_variable, cell - ratio(1, 2))
                                      : values.with(place_variable, cell));
  }
  return PowerSeries(coefficients);
}

long least_power(const Polynomial& polynomial) {
  return static_cast<long>(polynomial.terms().back().powers[courant_variable]);
}

// The truncation error is a sum of terms h^k nu^m, or dx^(k - m) dt^m. Those with m <= 0 stay as dt falls,
// and those with m >= k as dx does.
void lower_orders(FormalOrders& orders, const SeriesScheme& scheme, const std::vector<Rational>& start,
                  const Exact& courant, bool averages, const Exact& noise) {
  const Expansion expansion({courant, 1, 1});
  const Rational nu = Rational::variable(courant_variable);
  const PowerSeries before = solution(scheme, start, Rational());
  const PowerSeries exact =
      in_cell(solution(scheme, start, nu / Rational(scheme.speed)), 0, averages, start.size());
  SeriesLine data;
  for (long cell = -scheme.reach(); cell <= scheme.reach(); ++cell)
    data.u.push_back(in_cell(before, cell, averages, start.size()));
  const PowerSeries error = step_on_series(scheme, data).u.front() - exact;
  for (long k = 0; k + 1 < std::ssize(start); ++k) {
    Exact size = 1;
    for (const Polynomial::Term& term : exact[k + 1].top().terms())
      size = maximum(size, Exact(abs(term.coefficient)));
    const Rational term = (error[k + 1] / nu).without_noise((noise + expansion.noise) * size);
    if (term.is_zero()) continue;
    const auto lower = [&](std::optional<std::size_t>& order) {
      order = std::min(order.value_or(highest_formal_order), static_cast<std::size_t>(k));
    };
    lower(orders.step);
    if (least_power(term.top()) <= least_power(term.bottom())) lower(orders.space);
    if (term.top().degree(courant_variable) - term.bottom().degree(courant_variable) >= k) lower(orders.time);
  }
}

}  // namespace

FormalOrders formal_orders(const std::vector<SeriesScheme>& schemes, const Exact& state, const Exact& courant,
                           bool averages, const Exact& noise) {
  FormalOrders orders;
  for (std::size_t sample = 0; sample < 4; ++sample) {
    // Long series cost much more, and only a power below the orders in hand can lower them.
    for (std::size_t highest = sample == 0 ? 2
                                           : std::max(orders.space.value_or(highest_formal_order),
                                                      orders.time.value_or(highest_formal_order));
         highest <= highest_formal_order; highest += 2) {
      lower_orders(orders, schemes[sample % schemes.size()],
                   profile(state, sample, std::max<std::size_t>(highest, 1) + 2), courant, averages, noise);
      if (orders.space && orders.time) break;
    }
  }
  return orders;
}

Formula generic_flux(const Exact& state, const Exact& slope) {
  Expression flux;
  for (std::size_t k = highest_formal_order + 2; k-- > 0;)
    flux = flux * (Expression::variable(0) - Expression(state)) +
           Expression(k == 1 ? slope : Exact(abs(slope) * generic_number(2 * k + 5) / (k + 1)));
  return flux.formula();
}

}  // namespace relaxcheck::detail
