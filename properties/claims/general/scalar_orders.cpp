// Observed orders on smooth solutions.
#include "properties/claims/vocabulary.hpp"
#include "verification/convergence/table.hpp"
#include "verification/truth/primitive.hpp"

namespace relaxcheck::detail {
namespace {

Claim order_claim(const std::string& id, const std::string& source, const std::string& statement,
                  Verdict expected, const Method& method, long order) {
  const Exact tolerance = order_tolerance();
  const Exact low = order - tolerance;
  // With the steeper limiters the error constant depends on where in its cell a sonic point lies, by up to a
  // third. A longer baseline keeps that out of the order.
  const LimiterKind kind = method.limiter.kind;
  const bool scatters = kind == kind_of<Superbee> ||
                        (kind == kind_of<MonotonizedCentral> && method.scheme == FaceScheme::central);
  const long refinement = scatters ? 8 : 4;
  // At beta = 1 a sawtooth grows with the cells that a wave crosses, and a linear flux crosses the most.
  const bool printed_beta = method.beta == 1;
  const std::vector<std::string> fluxes =
      printed_beta ? std::vector<std::string>{"advection", "-u/2"} : smooth_fluxes;
  const Span factors = printed_beta ? Span{1, 1} : Span{ratio(5, 4), 2};
  Claim claim{
      id,
      source,
      statement,
      expected,
      {{"the relaxed " + name_of(method.scheme) + " scheme, with the limiter " + name_of(method.limiter) +
            " and " + (method.two_stage() ? "RK2" : name_of(method.time)) +
            (method.scheme == FaceScheme::central ? ", $β = " + to_text(method.beta) + "$" : ""),
        [=](const Case& input) {
          Case same = input;
          same.set_method(method);
          return same.texts == input.texts && same.numbers == input.numbers &&
                 input.number("order-low") == low;
        }},
       before_the_shock(),
       short_travel(),
       flux_among(fluxes),
       {printed_beta ? "$c = sup|f′|$" : "$c$ is from $5/4$ to 2 times $sup|f′|$",
        [=](const Case& input) {
          const Exact bound = input.wave_bound();
          return factors[0] * bound <= input.number("speed") && input.number("speed") <= factors[1] * bound;
        }},
       courant_within(ratio(5, 16), ratio(1, 2))},
      [=](Draw& draw) {
        Case input{{{"flux", draw.word(fluxes)}},
                   {{"courant", draw.fraction(5, 8, 16)}, {"order-low", low}, {"refinement", refinement}},
                   {}};
        if (order == 1) input.numbers["order-high"] = order + tolerance;
        input.set_method(method);
        set_sine(input, draw, range_of(input), printed_beta ? 1 : draw.fraction(5, 8, 4), Study::built_in);
        return input;
      },
      has_order_in_space("from 128 to " + std::to_string(128 * refinement) +
                         " cells, or finer until it is clear, the $L^1$ order is " +
                         (order == 1 ? "within 0.2 of 1" : std::string("at least 1.8")))};
  claim.counts = {12, scatters ? 1U : 2U};
  claim.shrinks = false;
  claim.plot = {"", "Convergence", "", {"h", true}, {"L1 error", true}, {}, {1, 2}};
  return claim;
}

}  // namespace

Hypothesis before_the_shock() {
  return {"a sine wave, up to at most half the time at which a shock forms", [](const Case& input) {
            const double breaking =
                breaking_time(input.flux(), {input.number("mean"), input.positive("amplitude")});
            return input.dx() * input.number("cells") == 1 &&
                   2 * to_double(input.dt() * steps_of(input)) <= breaking;
          }};
}

Hypothesis short_travel() {
  return {"a short run: one step, or the time in which the speed $c$ crosses at most a tenth of the period",
          [](const Case& input) {
            // The steps were counted in double.
            return steps_of(input) == 1 ||
                   to_double(10 * input.number("speed") * input.dt() * steps_of(input)) <= 1 + round_off(1.0);
          }};
}

void add_order_claims(Claims& claims) {
  claims.push_back(order_claim("jin-xin.euler-lw-order", "Jin and Xin 1995, (4.11) and Theorem 4.2",
                               "The scheme (4.11) is second order.", Verdict::refuted,
                               method_of(FaceScheme::upwind, "van-leer", TimeScheme::euler_lw), 2));
  claims.push_back(order_claim(
      "tang-1.muscl-order",
      "Tang I, the remark after Theorem 2; section 4 itself claims consistency only, which is true",
      "The central MUSCL scheme, with $β = 1$ as printed, is second-order accurate.", Verdict::refuted,
      method_of(FaceScheme::central, "van-leer", TimeScheme::tang_rk2, 1), 2));
  for (const FaceScheme scheme : {FaceScheme::upwind, FaceScheme::central}) {
    for (const std::string& limiter : limiter_names()) {
      const bool first = limiter == "none";
      const bool upwind = scheme == FaceScheme::upwind;
      claims.push_back(
          order_claim(joined({"order", name_of(scheme), limiter}, "."),
                      upwind ? "Jin and Xin 1995, (3.22) and (3.24)" : "Tang II, (3.2) and (3.3)",
                      "On a smooth solution the " + name_of(scheme) + " scheme is " +
                          (first ? "first order without a limiter." : "second order with " + limiter + "."),
                      Verdict::holds, method_of(scheme, limiter, TimeScheme::jin_rk2), first ? 1 : 2));
    }
  }
}

}  // namespace relaxcheck::detail
