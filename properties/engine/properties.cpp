#include "properties/engine/properties.hpp"

#include "properties/conclusions/conclusions.hpp"
#include "properties/hypotheses.hpp"
#include "solver/detail/formula/evaluate.hpp"

namespace relaxcheck::detail {
namespace {

// v + cu rises with u at equilibrium, and v - cu falls.
bool waves_in_order(const LineCase& input, const std::array<Exact, 2>& lower,
                    const std::array<Exact, 2>& upper) {
  return magnitude(Exact(upper[1] - lower[1])) <= input.speed * (upper[0] - lower[0]);
}

HypothesisOn<LineCase> waves_within_bounds() {
  return {
      "off equilibrium, $v + cu$ and $v − cu$ lie between their values at two equilibria, which bound $u$",
      [](const LineCase& input) {
        if (input.v.empty()) return true;
        const std::vector<Exact>& bounds = input.equilibria();
        const Evaluator<Exact> f(input.flux());
        const std::array low{bounds[0], f(bounds[0])};
        const std::array high{bounds[1], f(bounds[1])};
        const auto within = [&](bool second) {
          const std::vector<Exact>& u = input.u_of(second);
          const std::vector<Exact>& v = input.v_of(second);
          for (std::size_t j = 0; j < u.size(); ++j) {
            if (!waves_in_order(input, low, {u[j], v[j]}) || !waves_in_order(input, {u[j], v[j]}, high))
              return false;
          }
          return true;
        };
        const Exact kink = input.kink.value_or(bounds[0]);
        return bounds[0] <= kink && kink <= bounds[1] && within(false) &&
               (input.other.empty() || within(true));
      }};
}

HypothesisOn<LineCase> ordered_waves() {
  return {"off equilibrium, the upper state has the larger $v + cu$ and the smaller $v − cu$",
          [](const LineCase& input) {
            for (std::size_t j = 0; !input.v.empty() && j < input.u.size(); ++j) {
              const auto state = [&](bool second) {
                return std::array{input.u_of(second)[j], input.v_of(second)[j]};
              };
              if (!waves_in_order(input, state(false), state(true))) return false;
            }
            return true;
          }};
}

const char* const property_source = "A property of the scheme under test";

Claim line_property(const std::string& name, const std::string& statement, const LineConclusion& conclusion,
                    std::vector<HypothesisOn<LineCase>> hypotheses = {}) {
  if (conclusion.searchable) hypotheses.push_back(waves_within_bounds());
  return LineClaim{.id = name,
                   .source = property_source,
                   .statement = statement,
                   .hypotheses = std::move(hypotheses),
                   .conclusion = conclusion,
                   .fixed = {Part::flux, Part::limiter, Part::time, Part::epsilon, Part::beta, Part::alpha,
                             Part::speed, Part::courant, Part::dx, Part::time_unit}};
}

Claim as_study(Claim claim) {
  claim.source = property_source;
  claim.counts = {12, 2};
  claim.shrinks = false;
  claim.stops_at_first = true;
  return claim;
}

std::vector<Claim> make_bare_properties() {
  return {
      line_property("conservation", "A step keeps the total.", conserves()),
      line_property("max-principle", "A step makes no new maximum or minimum.", keeps_bounds()),
      line_property("tvd", "A step does not raise the total variation.", diminishes_variation()),
      line_property("monotone", "A step keeps two states in order.", keeps_order(),
                    {ordered_states(), ordered_waves()}),
      line_property("l1-contraction", "A step brings two states no further apart.", contracts_in_l1()),
      line_property("entropy", "A step produces no entropy.", entropy_of_any_scheme()),
      as_study(ClaimOn<RiemannCase>{.id = "entropy-solution",
                                    .statement = "The scheme converges to the entropy solution.",
                                    .hypotheses = {waves_stay_apart()},
                                    .conclusion = reaches_entropy_solution()}),
      line_property("relaxed-limit", "The relaxing scheme differs from the relaxed one by $O(ε)$.",
                    has_relaxed_limit()),
      as_study(ClaimOn<SineCase>{
          .id = "order",
          .statement = "The scheme has its expected order on smooth solutions.",
          .hypotheses = {before_the_shock(), short_travel()},
          .conclusion = has_order_in_space(
              "on grids refined until it is clear, the $L^1$ order is at most 0.2 below the expected one"),
          .plot = convergence_plot()})};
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
