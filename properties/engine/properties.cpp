#include "properties/engine/properties.hpp"

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {
namespace {

// v + cu rises with u at equilibrium, and v - cu falls.
bool waves_in_order(const Case& input, const std::array<Exact, 2>& lower, const std::array<Exact, 2>& upper) {
  return magnitude(Exact(upper[1] - lower[1])) <= input.number("speed") * (upper[0] - lower[0]);
}

Hypothesis waves_within_bounds() {
  return {
      "off equilibrium, $v + cu$ and $v − cu$ lie between their values at two equilibria, which bound $u$",
      [](const Case& input) {
        if (!input.has("v")) return true;
        const std::vector<Exact>& bounds = input.list("bounds", 2);
        const Evaluator<Exact> f(input.flux());
        const std::array low{bounds[0], f(bounds[0])};
        const std::array high{bounds[1], f(bounds[1])};
        const auto within = [&](const std::string& u_key, const std::string& v_key) {
          const std::vector<Exact>& u = input.list(u_key);
          const std::vector<Exact>& v = input.list(v_key, u.size());
          for (std::size_t j = 0; j < u.size(); ++j) {
            if (!waves_in_order(input, low, {u[j], v[j]}) || !waves_in_order(input, {u[j], v[j]}, high))
              return false;
          }
          return true;
        };
        const Exact kink = input.number_or("kink", bounds[0]);
        return bounds[0] <= kink && kink <= bounds[1] && within("u", "v") &&
               (!input.has("other") || within("other", "other-v"));
      }};
}

Hypothesis ordered_waves() {
  return {"off equilibrium, the upper state has the larger $v + cu$ and the smaller $v − cu$",
          [](const Case& input) {
            const std::size_t cells = input.has("v") ? input.list("u").size() : 0;
            for (std::size_t j = 0; j < cells; ++j) {
              const auto at = [&](const char* key) { return input.list(key, cells)[j]; };
              if (!waves_in_order(input, {at("u"), at("v")}, {at("other"), at("other-v")})) return false;
            }
            return true;
          }};
}

std::vector<Claim> make_bare_properties() {
  const auto property = [](const std::string& name, const std::string& statement,
                           const Conclusion& conclusion, const std::vector<Hypothesis>& hypotheses = {}) {
    return Claim{
        name,      "A property of the scheme under test", statement, Verdict::holds, hypotheses, nullptr,
        conclusion};
  };
  std::vector<Claim> all{
      property("conservation", "A step keeps the total.", conserves()),
      property("max-principle", "A step makes no new maximum or minimum.", keeps_bounds()),
      property("tvd", "A step does not raise the total variation.", diminishes_variation()),
      property("monotone", "A step keeps two states in order.", keeps_order(),
               {ordered_states(), ordered_waves()}),
      property("l1-contraction", "A step brings two states no further apart.", contracts_in_l1()),
      property("entropy", "A step produces no entropy.", entropy_of_any_scheme()),
      property("entropy-solution", "The scheme converges to the entropy solution.",
               reaches_entropy_solution(), {waves_stay_apart()}),
      property("relaxed-limit", "The relaxing scheme differs from the relaxed one by $O(ε)$.",
               has_relaxed_limit()),
      property(
          "order", "The scheme has its expected order on smooth solutions.",
          has_order_in_space(
              "on grids refined until it is clear, the $L^1$ order is at most 0.2 below the expected one"),
          {before_the_shock(), short_travel()})};
  for (Claim& claim : all) {
    claim.fixed = {"flux",  "scheme", "limiter", "time", "epsilon",  "beta",
                   "alpha", "speed",  "courant", "dx",   "time-unit"};
    if (claim.conclusion.searchable) claim.hypotheses.push_back(waves_within_bounds());
    if (claim.id != "order" && claim.id != "entropy-solution") continue;
    claim.counts = {12, 2};
    claim.shrinks = false;
    claim.stops_at_first = true;
  }
  all.back().plot = {"", "Convergence", "", {"h", true}, {"L1 error", true}, {}, {1, 2}};
  return all;
}

const std::vector<Claim>& bare_properties() {
  static const std::vector<Claim> all = make_bare_properties();
  return all;
}

}  // namespace

std::vector<std::string> property_names() {
  std::vector<std::string> names;
  for (const Claim& claim : bare_properties()) names.push_back(claim.id);
  return names;
}

Claim bare_property(const std::string& name) {
  for (const Claim& claim : bare_properties()) {
    if (claim.id == lower_case(name)) return claim;
  }
  reject_name(name, "property", property_names());
}

}  // namespace relaxcheck::detail
