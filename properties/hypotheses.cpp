#include "properties/hypotheses.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/advice.hpp"
#include "verification/sweby_region.hpp"
#include "verification/tolerance.hpp"
#include "verification/truth/primitive.hpp"

namespace relaxcheck::detail {
namespace {

Exact beyond(const Exact& bound, Draw& draw) { return bound * draw.fraction(17, 48, 16); }

}  // namespace

HypothesisOn<SchemeCase> method_is(const std::string& text, const std::function<bool(const Method&)>& test) {
  return {text, [test](const SchemeCase& input) { return test(input.method()); }};
}

HypothesisOn<SchemeCase> relaxed_scheme(FaceScheme scheme, Slopes slopes, Stages stages) {
  const std::array slope_words{"first-order ", "MUSCL ", ""};
  const std::array stage_words{"forward Euler", "forward Euler and slopes times $1 − ν$", "RK2",
                               "forward Euler or RK2", "RK3"};
  return method_is(std::string("the relaxed ") + slope_words.at(static_cast<std::size_t>(slopes)) +
                       name_of(scheme) + " scheme, with " + stage_words.at(static_cast<std::size_t>(stages)),
                   [=](const Method& method) {
                     const Stages own = method.stages() > 2                ? Stages::three
                                        : method.stages() == 2             ? Stages::two
                                        : method.time == TimeScheme::euler ? Stages::euler
                                                                           : Stages::euler_lw;
                     return !method.relaxing() && method.time <= TimeScheme::rk3 && method.scheme == scheme &&
                            !method.limiter.wide() && (slopes != Slopes::none || method.first_order()) &&
                            (own == stages || (stages == Stages::euler_or_two &&
                                               (own == Stages::euler || own == Stages::two)));
                   });
}

HypothesisOn<SchemeCase> beta_is_one() {
  return method_is("$β = 1$", [](const Method& method) { return method.beta == 1; });
}

HypothesisOn<SchemeCase> limiter_is(const std::string& name) {
  return method_is("the limiter is " + name,
                   [name](const Method& method) { return name_of(method.limiter) == name; });
}

HypothesisOn<SchemeCase> sweby_region() {
  return {.text = "$0 ≤ φ(θ) ≤ 2$ and $0 ≤ φ(θ)/θ ≤ 2$",
          .holds =
              [](const SchemeCase& input) {
                const Formula& formula = input.method().limiter.formula;
                return !formula ||
                       shown_in_sweby_region(formula);  // scheme.sweby-region tests the named ones
              },
          .name = "limiter-region",
          .drop =
              [](SchemeCase& input, Draw& draw) {
                input.method().limiter =
                    parse_limiter(draw.word({"max(0,min(3*r,2))", "max(0,min(2*r,3))", "1", "r", "(1+r)/2"}));
              }};
}

HypothesisOn<LineSetting> courant_at_most(const std::string& text, const Bound& bound) {
  return {.text = text,
          .holds = [bound](const LineSetting& input) { return input.courant <= bound(input); },
          .name = "cfl",
          .drop = [bound](LineSetting& input, Draw& draw) { input.courant = beyond(bound(input), draw); }};
}

HypothesisOn<LineSetting> courant_at_most(const Exact& bound) {
  return courant_at_most("$ν ≤ " + to_text(bound) + "$", [bound](const LineSetting&) { return bound; });
}

HypothesisOn<LineSetting> courant_within(const Exact& low, const Exact& high) {
  return {low == high ? "$ν = " + to_text(low) + "$" : "$" + to_text(low) + " ≤ ν ≤ " + to_text(high) + "$",
          [=](const LineSetting& input) { return low <= input.courant && input.courant <= high; }};
}

HypothesisOn<LineCase> wave_courant_at_most(const std::string& text, const Bound& bound) {
  return {.text = text,
          .holds =
              [bound](const LineCase& input) {
                return input.courant * input.wave_bound() <= bound(input) * input.speed;
              },
          .name = "cfl",
          .drop =
              [bound](LineCase& input, Draw& draw) {
                fit_speed(input);
                input.courant = beyond(bound(input), draw);
              }};
}

Exact stability_bound(const Method& method) {
  if (method.has_side_states()) return 0;  // no theorem gives one
  if (method.scheme == FaceScheme::upwind) return upwind_tvd_bound(method);
  return method.first_order() && method.beta <= 1 ? method.beta : Exact(0);
}

HypothesisOn<LineSetting> within_stability_bound() {
  return courant_at_most(
      "upwind: $ν ≤ 1$ in first order or with euler-lw, else $2/3$ with minmod and $1/2$ with the other "
      "limiters; central: first order, with $ν ≤ β ≤ 1$",
      [](const LineSetting& input) { return stability_bound(input.method()); });
}

HypothesisOn<LineCase> ordered_states() {
  return {"two states with $u_j ≤ w_j$ in every cell", [](const LineCase& input) {
            return std::equal(input.u.begin(), input.u.end(), input.u_of(true).begin(), std::less_equal<>());
          }};
}

HypothesisOn<LineSetting> flux_among(const std::vector<std::string>& fluxes) {
  return {"the flux is one of " + joined(fluxes), [fluxes](const LineSetting& input) {
            return std::find(fluxes.begin(), fluxes.end(), input.flux_text) != fluxes.end();
          }};
}

HypothesisOn<LineSetting> steps_at_most(const std::string& text, std::size_t most) {
  return {text, [most](const LineSetting& input) { return input.step_count() <= most; }};
}

HypothesisOn<RiemannCase> waves_stay_apart() {
  return {"two Riemann problems on a periodic line, before their waves meet", [](const RiemannCase& input) {
            return input.dx() * input.cells == 1 && input.cells % 4 == 0 &&
                   input.states[0] != input.states[1] &&
                   4 * input.wave_bound() * input.dt() * input.step_count() <= 1;
          }};
}

HypothesisOn<SineCase> before_the_shock() {
  return {"a sine wave, up to at most half the time at which a shock forms", [](const SineCase& input) {
            const double breaking = breaking_time(input.flux(), {input.mean, input.amplitude});
            return input.dx() * input.cells == 1 &&
                   2 * to_double(input.dt() * input.step_count()) <= breaking;
          }};
}

HypothesisOn<LineSetting> short_travel() {
  return {"a short run: one step, or the time in which the speed $c$ crosses at most a tenth of the period",
          [](const LineSetting& input) {
            // The steps were counted in double.
            return input.step_count() == 1 ||
                   to_double(10 * input.speed * input.dt() * input.step_count()) <= 1 + round_off(1.0);
          }};
}

}  // namespace relaxcheck::detail
