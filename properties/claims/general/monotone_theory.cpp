// Properties that the theory of conservative and monotone schemes gives.
#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {
namespace {

const std::string monotone_theory = "The theory of monotone schemes";

Case draw_any_scheme(Draw& draw) {
  const Method method = draw_method(draw);
  Case input = draw_line(draw, method, draw.share() / 2);
  if (draw.one_in(2)) set_stiffness(input, draw.among<Exact>({ratio(1, 8), 4, 1 << 20}));
  return input;
}

Case draw_monotone_scheme(Draw& draw) {
  const FaceScheme scheme = draw.one_in(2) ? FaceScheme::upwind : FaceScheme::central;
  const TimeScheme time = euler_or_rk2(draw);
  const Method method = method_of(scheme, "none", time, draw.share());
  return draw_line(draw, method, stability_bound(method) * draw.share());
}

Conclusion keeps_constants() {
  return Conclusion::algebraic("$u^{n+1} = u^n$", []<class T>(Trial<T>& trial) {
    for_each_step<T>(trial, [&](const auto& before, const auto& after, const T& size) {
      trial.equal("change", before, after, size, 1);
    });
  });
}

Hypothesis away_from_the_pole() {
  return {"any scheme, with $ε = 0$ or $Δt/ε$ outside $[1/4, 3]$", [](const Case& input) {
            const Exact epsilon = input.number_or("epsilon", 0);
            return input.dt() > 3 * epsilon || 4 * input.dt() < epsilon;
          }};
}

Claim entropy_solution(const Hypothesis& monotone) {
  const std::vector<std::string> fluxes{"burgers", "cubic", "traffic", "buckley-leverett"};
  Claim claim{
      "scheme.entropy-solution",
      "Jin and Xin 1995, Theorem 4.1, remark (i)",
      "A monotone scheme converges to the entropy solution, through transonic fans and for fluxes "
      "that are not convex.",
      Verdict::holds,
      {monotone, waves_stay_apart(), never_dropped(subcharacteristic()),
       never_dropped(within_stability_bound()), flux_among(fluxes), courant_within(ratio(1, 2), ratio(1, 2))},
      [=](Draw& draw) {
        Case input{{{"flux", draw.word(fluxes)}}, {{"courant", ratio(1, 2)}}, {}};
        const FaceScheme scheme = draw.one_in(2) ? FaceScheme::upwind : FaceScheme::central;
        input.set_method(method_of(scheme, "none", euler_or_rk2(draw)));
        const Span range = range_of(input);
        const Exact width = range[1] - range[0];
        set_riemann_problem(
            input, {range[0] + width * draw.fraction(0, 3, 8), range[0] + width * draw.fraction(5, 8, 8)},
            Study::built_in);
        return input;
      },
      reaches_entropy_solution()};
  for (const char* flux : {"burgers", "cubic"}) {
    Case& example = claim.examples.emplace_back(Case{{{"flux", flux}}, {{"courant", ratio(1, 2)}}, {}});
    example.set_method(method_of(FaceScheme::upwind, "none", TimeScheme::euler));
    set_riemann_problem(example, {-1, 1}, Study::built_in);
  }
  claim.counts = {16, 4};
  claim.shrinks = false;
  return claim;
}

}  // namespace

Hypothesis waves_stay_apart() {
  return {"two Riemann problems on a periodic line, before their waves meet", [](const Case& input) {
            return input.dx() * input.number("cells") == 1 && input.count("cells", 4, 100000) % 4 == 0 &&
                   input.list("states", 2)[0] != input.list("states")[1] &&
                   4 * input.wave_bound() * input.dt() * steps_of(input) <= 1;
          }};
}

void add_scheme_properties(Claims& claims) {
  const Hypothesis monotone = method_is("a relaxed first-order scheme", [](const Method& method) {
    return !method.relaxing() && method.first_order();
  });
  claims.push_back({"scheme.conservation",
                    "The conservation form, Jin and Xin 1995 (3.4)",
                    "Every scheme conserves $u$ on a periodic line.",
                    Verdict::holds,
                    {away_from_the_pole()},
                    [](Draw& draw) {
                      Case input = draw_any_scheme(draw);
                      if (input.has("epsilon")) add_relaxation_state(input, draw);
                      return input;
                    },
                    conserves()});
  claims.push_back({"scheme.constants",
                    "Consistency of the face values",
                    "Every scheme keeps a constant state, with periodic or outflow ends.",
                    Verdict::holds,
                    {away_from_the_pole(),
                     {"$u$ is constant, and $v = f(u)$",
                      [](const Case& input) { return input.range()[0] == input.range()[1]; }}},
                    [](Draw& draw) {
                      Case input = draw_any_scheme(draw);
                      std::vector<Exact>& u = input.lists["u"];
                      u.assign(u.size(), Exact(u.front()));
                      if (draw.one_in(2)) input.texts["outflow"] = "yes";
                      return input;
                    },
                    keeps_constants()});
  claims.push_back({"scheme.max-principle",
                    "Schemes in incremental form",
                    "A step makes no new extremum.",
                    Verdict::holds,
                    {method_is("a relaxed scheme", [](const Method& method) { return !method.relaxing(); }),
                     sweby_region(), subcharacteristic(), within_stability_bound()},
                    [](Draw& draw) {
                      Method method = draw_method(draw);
                      if (method.scheme == FaceScheme::central) method.limiter = {};
                      Case input =
                          with_steps(draw_line(draw, method, stability_bound(method) * draw.share()), draw);
                      if (!method.two_stage() || draw.one_in(2))
                        input.texts[method.two_stage() ? "outflow" : "local"] = "yes";
                      return input;
                    },
                    keeps_bounds()});
  claims.back().fixed = {"time"};
  claims.push_back({"scheme.l1-contraction",
                    monotone_theory,
                    "A monotone scheme brings two solutions no further apart in $L^1$.",
                    Verdict::holds,
                    {monotone, subcharacteristic(), within_stability_bound()},
                    [](Draw& draw) {
                      Case input = draw_monotone_scheme(draw);
                      add_second_state(input, draw, range_of(input), false);
                      return input;
                    },
                    contracts_in_l1()});
  claims.push_back({"scheme.kruzhkov",
                    monotone_theory,
                    "A monotone scheme has Kruzhkov's cell entropy inequality, for every $k$.",
                    Verdict::holds,
                    {monotone, subcharacteristic(), within_stability_bound()},
                    [](Draw& draw) {
                      Case input = draw_monotone_scheme(draw);
                      const Exact one = draw.among(input.list("u"));
                      input.numbers["level"] = (one + draw.among(input.list("u"))) / 2;
                      return input;
                    },
                    kruzhkov_cell_inequality()});
  claims.push_back(entropy_solution(monotone));
}

}  // namespace relaxcheck::detail
