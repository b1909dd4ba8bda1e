#include "verification/analysis/von_neumann.hpp"

namespace relaxcheck::detail {
namespace {

// Polynomials in nu and the cosine, none of which may be negative. For two factors they are the conditions of
// Schur and Cohn; Miller 1971.
std::vector<Polynomial> conditions_of(const AmplificationFactor& factor, const Exact& noise) {
  const auto size = [](const FourierSum& sum) { return (sum * sum.conjugate()).real_part(); };
  const auto& [trace, determinant] = factor;
  std::vector<Rational> margins{Rational(1) - size(trace)};
  if (!determinant.terms.empty()) {
    const Rational room = Rational(1) - size(determinant);
    margins = {margins[0] + Rational(3), room, room * room - size(trace - determinant * trace.conjugate())};
  }
  std::vector<Polynomial> conditions;
  for (const Rational& margin : margins) {
    const Rational excused = margin + Rational(noise);
    conditions.push_back(excused.top() * excused.bottom());
  }
  return conditions;
}

bool are_met(const std::vector<Polynomial>& conditions, const Exact& courant) {
  return std::ranges::all_of(conditions, [&](const Polynomial& condition) {
    return is_nowhere_negative(condition.with(courant_variable, courant), place_variable, -1, 1);
  });
}

// A root in the cosine enters its interval at an end, or as a double root. None if the discriminants would
// take too long.
std::optional<std::vector<RealRoot>> critical_values(const std::vector<Polynomial>& conditions,
                                                     const Exact& low, const Exact& high) {
  constexpr long most_work = 2500;
  std::vector<Polynomial> events;
  for (const Polynomial& condition : conditions) {
    for (const auto& [factor, power] : condition.factors().parts) {
      const long degree = factor.degree(place_variable);
      if (degree * degree * factor.degree(courant_variable) > most_work) return std::nullopt;
      events.insert(events.end(), {factor.with(place_variable, -1), factor.with(place_variable, 1)});
      if (degree > 1) events.push_back(factor.discriminant(place_variable));
    }
  }
  std::vector<RealRoot> roots;
  for (const Polynomial& event : events)
    std::ranges::move(real_roots(event, courant_variable, low, high), std::back_inserter(roots));
  return roots;
}

// The ends of the stretches that the roots cut from `low` to `high`.
std::vector<RealRoot> in_order(std::vector<RealRoot> roots, const RealRoot& low, const RealRoot& high) {
  roots.insert(roots.end(), {low, high});
  std::ranges::sort(roots, {}, &RealRoot::value);
  const auto are_one = [](const RealRoot& a, const RealRoot& b) {
    return b.value - a.value < power_of(2, -90);
  };
  roots.erase(std::unique(roots.begin(), roots.end(), are_one), roots.end());
  return roots;
}

// A short fraction keeps the test quick.
Exact point_between(const Exact& low, const Exact& high) {
  Exact unit = 1;
  while (4 * unit > high - low) unit /= 2;
  return floor_of((low + high) / (2 * unit)) * unit;
}

StabilityLimit by_bisection(const std::vector<Polynomial>& conditions, Exact low, const Exact& high) {
  Exact step = ratio(1, 32);
  while (low + step < high && are_met(conditions, low + step)) low += step;
  if (low + step >= high && are_met(conditions, high)) return {std::nullopt, false};
  for (int halvings = 0; halvings < 21; ++halvings) {
    step /= 2;
    if (low + step < high && are_met(conditions, low + step)) low += step;
  }
  return {RealRoot{low, ""}, false};
}

StabilityLimit limit_between(const std::vector<Polynomial>& conditions, const RealRoot& low,
                             const RealRoot& high, bool noisy) {
  const auto roots = noisy ? std::nullopt : critical_values(conditions, low.value, high.value);
  if (!roots) return by_bisection(conditions, low.value, high.value);
  const std::vector<RealRoot> ends = in_order(*roots, low, high);
  for (std::size_t n = 0; n + 1 < ends.size(); ++n) {
    if (!are_met(conditions, point_between(ends[n].value, ends[n + 1].value))) return {ends[n]};
  }
  return {};
}

}  // namespace

// A scheme that compares the Courant number with something is another one beyond that value.
StabilityLimit stability_limit(const std::function<Linearisation(const Exact& courant)>& about,
                               const Exact& noise) {
  const RealRoot last{largest_courant_tested, ""};
  const Exact just_above = power_of(2, -24);
  bool exact = true;
  for (RealRoot low{0, "0"}; low.value < last.value;) {
    const Linearisation linear = about(low.value + just_above);
    if (linear.sides.size() > 1)
      throw NoExpansion("the scheme has a kink where r = 1, and no one linear scheme stands for it");
    std::vector<RealRoot> changes;
    for (const Rational& sign : linear.assumed)
      std::ranges::move(
          real_roots(sign.top() * sign.bottom(), courant_variable, low.value + just_above, last.value),
          std::back_inserter(changes));
    const RealRoot high = in_order(changes, low, last)[1];
    const Exact excused = noise + linear.noise;
    const StabilityLimit limit =
        limit_between(conditions_of(linear.sides[0].second, excused), low, high, excused > 0);
    exact = exact && limit.exact;
    if (limit.courant) return {limit.courant, exact};
    low = high;
  }
  return {std::nullopt, exact};
}

std::vector<std::array<std::optional<double>, 2>> unstable_bands(const Rational& retention,
                                                                 const Exact& noise) {
  const RealRoot last{power_of(2, 40), ""};
  const Polynomial top = retention.top();
  const Polynomial bound = retention.bottom() * Polynomial(1 + noise);
  const Polynomial excess = top * top - bound * bound;
  const std::vector<RealRoot> ends =
      in_order(real_roots(excess, stiffness_variable, 0, last.value), {}, last);
  std::vector<std::array<std::optional<double>, 2>> bands;
  for (std::size_t n = 0; n + 1 < ends.size(); ++n) {
    if (excess.with(stiffness_variable, point_between(ends[n].value, ends[n + 1].value))
            .leading_coefficient() > 0)
      bands.push_back({to_double(ends[n].value),
                       n + 2 < ends.size() ? std::optional(to_double(ends[n + 1].value)) : std::nullopt});
  }
  return bands;
}

}  // namespace relaxcheck::detail
