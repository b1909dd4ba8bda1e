#include "properties/hypotheses.hpp"

#include "properties/generators.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/named.hpp"
#include "verification/advice.hpp"
#include "verification/measures.hpp"
#include "verification/sweby_region.hpp"
#include "verification/tolerance.hpp"

namespace relaxcheck::detail {
namespace {

Exact beyond(const Exact& bound, Draw& draw) { return bound * draw.fraction(17, 48, 16); }

bool in_sweby_region(const Case& input) {
  const Limiter limiter = parse_limiter(input.text("limiter"));
  return !limiter.formula ||
         shown_in_sweby_region(limiter.formula);  // scheme.sweby-region tests the named ones
}

bool is_convex(const Case& input, const std::string& key) {
  constexpr int half = 32;
  const Evaluator<double> entropy(parse_name_or_formula(input.text(key), "w", key, {}));
  const double reach = to_double(largest_magnitude(input.list("u")) * input.number("speed") + 1) +
                       (input.has("v") ? to_double(largest_magnitude(input.list("v"))) : 0);
  std::array<double, 2 * half + 1> values{};
  for (std::size_t n = 0; n < values.size(); ++n) values[n] = reach * (static_cast<double>(n) - half) / half;
  entropy.on_row(values.data(), values.data(), values.size());
  const double noise = round_off(std::abs(values.front()) + std::abs(values.back()) + reach);
  for (std::size_t n = 1; n + 1 < values.size(); ++n) {
    if (!(values[n - 1] + values[n + 1] - 2 * values[n] >= -noise)) return false;
  }
  return true;
}

}  // namespace

Hypothesis method_is(const std::string& text, const std::function<bool(const Method&)>& test) {
  return {text, [test](const Case& input) { return test(input.method()); }};
}

Hypothesis relaxed_scheme(FaceScheme scheme, Slopes slopes, Stages stages) {
  const std::array slope_words{"first-order ", "MUSCL ", ""};
  const std::array stage_words{"forward Euler", "forward Euler and slopes times $1 − ν$", "RK2",
                               "forward Euler or RK2"};
  return method_is(std::string("the relaxed ") + slope_words.at(static_cast<std::size_t>(slopes)) +
                       name_of(scheme) + " scheme, with " + stage_words.at(static_cast<std::size_t>(stages)),
                   [=](const Method& method) {
                     const Stages own = method.two_stage()                 ? Stages::two
                                        : method.time == TimeScheme::euler ? Stages::euler
                                                                           : Stages::euler_lw;
                     return !method.relaxing() && method.scheme == scheme &&
                            (slopes != Slopes::none || method.first_order()) &&
                            (own == stages || (stages == Stages::euler_or_two && own != Stages::euler_lw));
                   });
}

Hypothesis subcharacteristic() {
  return {"$|f′| ≤ c$ over the whole range of the data",
          [](const Case& input) { return input.wave_bound() <= input.number("speed"); }, "subcharacteristic",
          [](Case& input, Draw& draw) { fit_speed(input, draw.fraction(2, 7, 8)); }};
}

Hypothesis courant_at_most(const std::string& text, const Bound& bound) {
  return {text, [bound](const Case& input) { return input.positive("courant") <= bound(input); }, "cfl",
          [bound](Case& input, Draw& draw) { input.numbers["courant"] = beyond(bound(input), draw); }};
}

Hypothesis courant_at_most(const Exact& bound) {
  return courant_at_most("$ν ≤ " + to_text(bound) + "$", [bound](const Case&) { return bound; });
}

Hypothesis courant_within(const Exact& low, const Exact& high) {
  return {
      low == high ? "$ν = " + to_text(low) + "$" : "$" + to_text(low) + " ≤ ν ≤ " + to_text(high) + "$",
      [=](const Case& input) { return low <= input.number("courant") && input.number("courant") <= high; }};
}

Hypothesis wave_courant_at_most(const std::string& text, const Bound& bound) {
  return {text,
          [bound](const Case& input) {
            return input.positive("courant") * input.wave_bound() <= bound(input) * input.number("speed");
          },
          "cfl",
          [bound](Case& input, Draw& draw) {
            fit_speed(input);
            input.numbers["courant"] = beyond(bound(input), draw);
          }};
}

Hypothesis sweby_region() {
  return {
      "$0 ≤ φ(θ) ≤ 2$ and $0 ≤ φ(θ)/θ ≤ 2$", in_sweby_region, "limiter-region", [](Case& input, Draw& draw) {
        input.texts["limiter"] = draw.word({"max(0,min(3*r,2))", "max(0,min(2*r,3))", "1", "r", "(1+r)/2"});
      }};
}

Hypothesis convex_entropy() {
  return {"$G$ and $H$ are convex",
          [](const Case& input) { return is_convex(input, "G") && is_convex(input, "H"); }, "convexity",
          [](Case& input, Draw& draw) {
            const std::string key = draw.word({"G", "H"});
            input.texts[key] = draw.word({"-w^2", "w^3", "-abs(w)"});
          }};
}

Hypothesis ordered_states() {
  return {"two states with $u_j ≤ w_j$ in every cell", [](const Case& input) {
            const std::vector<Exact>& u = input.list("u");
            return std::equal(u.begin(), u.end(), input.list("other", u.size()).begin(), std::less_equal<>());
          }};
}

Hypothesis flux_among(const std::vector<std::string>& fluxes) {
  return {"the flux is one of " + joined(fluxes), [fluxes](const Case& input) {
            return std::find(fluxes.begin(), fluxes.end(), input.text("flux")) != fluxes.end();
          }};
}

Hypothesis steps_at_most(const std::string& text, long most) {
  return {text, [most](const Case& input) { return input.number_or("steps", 1) <= most; }};
}

Exact stability_bound(const Method& method) {
  if (method.scheme == FaceScheme::upwind) return upwind_tvd_bound(method);
  return method.first_order() && method.beta <= 1 ? method.beta : Exact(0);
}

Hypothesis within_stability_bound() {
  return courant_at_most(
      "upwind: $ν ≤ 1$ in first order or with euler-lw, else $2/3$ with minmod and $1/2$ with the other "
      "limiters; central: first order, with $ν ≤ β ≤ 1$",
      [](const Case& input) { return stability_bound(input.method()); });
}

Hypothesis not_needed(Hypothesis hypothesis) {
  hypothesis.needed = false;
  return hypothesis;
}

Hypothesis never_dropped(Hypothesis hypothesis) {
  hypothesis.drop = nullptr;
  return hypothesis;
}

}  // namespace relaxcheck::detail
