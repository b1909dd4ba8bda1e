// The order and the linear stability of the two-stage time schemes.
#include "properties/claims/vocabulary.hpp"
#include "verification/amplification.hpp"

namespace relaxcheck::detail {
namespace {

Hypothesis time_scheme_is(TimeScheme time) {
  return method_is(
      "a relaxing scheme with first-order fluxes and " + name_of(time),
      [=](const Method& method) { return method.time == time && method.first_order() && method.relaxing(); });
}

Claim time_order(const std::string& id, const std::string& source, const std::string& statement,
                 Verdict expected, TimeScheme time) {
  const std::vector<std::string> fluxes{"advection", "burgers", "cubic"};
  Claim claim{id,
              source,
              statement,
              expected,
              {time_scheme_is(time),
               {"$v = f(u)$ at the start, $u$ is not constant, and $|f′| < c$",
                [](const Case& input) {
                  const Span range = input.range();
                  return !input.has("v") && range[0] < range[1] && input.wave_bound() < input.number("speed");
                }},
               {"the source is resolved: $Δt/ε ≤ 1/64$",
                [](const Case& input) { return 64 * input.dt() <= input.number("epsilon"); }},
               flux_among(fluxes),
               courant_within(ratio(1, 128), ratio(1, 128)),
               steps_at_most("at most 64 steps", 64)},
              [=](Draw& draw) {
                Case input{{{"flux", draw.word(fluxes)}}, {{"courant", ratio(1, 128)}, {"steps", 64}}, {}};
                const bool upwind = time == TimeScheme::jin_rk2 || draw.one_in(2);
                input.set_method(
                    method_of(upwind ? FaceScheme::upwind : FaceScheme::central, "none", time, ratio(1, 64)));
                for (long cells = draw.integer(3, 5); cells > 0; --cells)
                  input.lists["u"].emplace_back(draw.integer(-2, 2));
                fit_speed(input, 2);
                set_stiffness(input, ratio(1, draw.among<long>({64, 128})));
                return input;
              },
              second_order_in_time()};
  claim.counts = {40, 8};
  claim.shrinks = false;
  claim.plot = {
      "",    "Refining the time step", "", {"dt", true}, {"difference from the run with dt/2", true}, {},
      {1, 2}};
  return claim;
}

// Schur and Cohn's test that both roots of x^2 - trace x + determinant lie in the closed unit disc.
Conclusion no_mode_grows() {
  return Conclusion::algebraic(
      "no Fourier mode grows: both eigenvalues of its amplification matrix lie in the unit disc",
      []<class T>(Trial<T>& trial) {
        const Case& input = trial.input;
        const Amplification<T> amplification(
            {input.method(), input.number("slope"), input.positive("courant")}, trial.kernels());
        trial.show("u after a unit pulse of u in cell 2", amplification.response(0, 0));
        trial.show("v after a unit pulse of v in cell 2", amplification.response(1, 1));
        const Exact t = input.number("tan-half-angle");  // a rational point of the unit circle
        const auto [trace, det, size] =
            amplification.at(from_exact<T>((1 - t * t) / (1 + t * t)), from_exact<T>(2 * t / (1 + t * t)));
        const auto norm = [](const T& re, const T& im) -> T { return re * re + im * im; };
        const T room = 1 - norm(det[0], det[1]);
        const T scale = square(square(maximum(size, T(1))));
        trial.at_most("squared modulus of the amplification matrix's determinant", T(1 - room), T(1), scale,
                      4);
        trial.at_most("squared modulus of the amplification matrix's trace", norm(trace[0], trace[1]), T(4),
                      scale, 4);
        trial.at_most("left side of the Schur-Cohn test",
                      norm(trace[0] - det[0] * trace[0] - det[1] * trace[1],
                           trace[1] - det[1] * trace[0] + det[0] * trace[1]),
                      square(room), square(scale), 4);
      });
}

Claim stability(const std::string& id, const std::string& source, const std::string& statement,
                Verdict expected, TimeScheme time, const Exact& least_stiffness) {
  const auto stiffness = [](const Case& input) {
    return input.number("courant") / input.positive("epsilon");
  };
  Hypothesis stiff{least_stiffness > 0 ? "$z = Δt/ε ≥ " + to_text(least_stiffness) + "$" : "any $z = Δt/ε$",
                   [=](const Case& input) { return stiffness(input) >= least_stiffness; }};
  if (least_stiffness > 0) {
    stiff.name = "stiffness";
    stiff.drop = [](Case& input, Draw& draw) {
      input.numbers["epsilon"] = input.number("courant") / draw.fraction(1, 47, 16);
    };
  }
  return {id,
          source,
          statement,
          expected,
          {time_scheme_is(time),
           stiff,
           {"$z$ is not at a pole of the scheme",
            [=](const Case& input) { return stiffness(input) != 1 || input.method().poles().empty(); }},
           {"$f = bu$ with $|b| ≤ c = 1$, and the upwind flux",
            [](const Case& input) {
              return magnitude(input.number("slope")) <= 1 && input.text("scheme") == "upwind";
            },
            "subcharacteristic",
            [](Case& input, Draw& draw) { input.numbers["slope"] = draw.fraction(9, 24, 8); }},
           {"$ν ≤ 1$", [](const Case& input) { return input.positive("courant") <= 1; }, "cfl",
            [=](Case& input, Draw& draw) {
              const Exact kept = stiffness(input);
              input.numbers["courant"] = draw.fraction(9, 24, 8);
              input.numbers["epsilon"] = input.number("courant") / kept;
            }}},
          [=](Draw& draw) {
            Case input{{},
                       {{"courant", draw.share()},
                        {"slope", draw.among<long>({-1, 1}) * (draw.one_in(8) ? 0 : draw.share())},
                        {"tan-half-angle", draw.fraction(0, 16, 8) * draw.among<long>({1, 1, 16})}},
                       {}};
            input.set_method(method_of(FaceScheme::upwind, "none", time));
            const Exact z = least_stiffness +
                            (draw.one_in(4) ? power_of(2, draw.integer(-10, 30)) : draw.fraction(0, 48, 16));
            input.numbers["epsilon"] = input.number("courant") / (z > 0 ? z : ratio(1, 32));
            return input;
          },
          no_mode_grows()};
}

}  // namespace

void add_time_scheme_claims(Claims& claims) {
  claims.push_back(time_order("jin-xin.rk2-order", "Jin and Xin 1995, (3.19)",
                              "The splitting scheme (3.19) is second order in time.", Verdict::holds,
                              TimeScheme::jin_rk2));
  claims.push_back(stability("jin-xin.rk2-stable",
                             "Jin and Xin 1995, the sentence after (3.19), without the remark that follows "
                             "it and excludes Δt near ε",
                             "Under the CFL condition, (3.19) is stable whatever $ε$.", Verdict::refuted,
                             TimeScheme::jin_rk2, 0));
  claims.back().illustrate = stability_figures;
  claims.push_back(stability("jin-xin.rk2-stable.stiff",
                             "Jin and Xin 1995, the remark on (3.19), made precise here",
                             "The splitting scheme (3.19) is stable when the source is stiff.",
                             Verdict::holds, TimeScheme::jin_rk2, 3));
  claims.push_back(time_order("tang-1.rk2-order", "Tang I, (3.5)",
                              "With $α = 1$ and $γ = −2$, the splitting scheme is second order in time.",
                              Verdict::refuted, TimeScheme::tang_rk2));
  claims.push_back(time_order("tang-2.rk2-order", "Tang II, (3.9)",
                              "With $α = −1$ and $γ = 0$, the splitting scheme is second order in time.",
                              Verdict::refuted, TimeScheme::tang_damped));
  claims.push_back(stability("scheme.damped-stable", "Observed here, for Tang II (3.9)",
                             "With $α = −1$ and $γ = 0$, the splitting scheme is stable whatever $ε$.",
                             Verdict::holds, TimeScheme::tang_damped, 0));
}

}  // namespace relaxcheck::detail
