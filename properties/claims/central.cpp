// Tang I, section 4.
#include "properties/claims/support.hpp"
#include "solver/detail/formula/slope_bound.hpp"

namespace relaxcheck::detail {
namespace {

Exact repaired_bound(const Exact& beta) { return minimum(Exact(beta / 3), Exact(2 * (1 - beta))); }

// Both Runge-Kutta stages must meet the theorem's bound, so the range takes in the first stage's result.
bool meets_4_6b(const Case& input) {
  Case stage = input;
  stage.texts["time"] = "euler";
  const Subject sound;
  Trial<Exact> trial(stage, sound, false);
  stage.lists["other"] = Line<Exact>(trial, input.list("u").size()).step_from(input.list("u"));
  return 3 * input.positive("courant") * stage.wave_bound() <= input.number("speed") && steps_of(input) == 1;
}

// A relaxed central scheme never reads c, so with c = sup |f'| the Courant number is lambda sup |f'|.
Case draw_central(Draw& draw, const Method& method, const Exact& bound) {
  Case input = draw_line(draw, method, bound * draw.share());
  fit_speed(input);
  return input;
}

// Two plateaus with rounded shoulders. Beside a steep jump van Leer's phi is near 2, which leaves no
// dissipation.
Case draw_plateaus(Draw& draw, const Method& method, const Exact& bound) {
  Case input{{{"flux", draw.word({"burgers", "-u^2/2", "abs(u)", "-abs(u)"})}},
             {{"courant", bound * draw.share()}},
             {}};
  input.set_method(method);
  std::vector<Exact>& u = input.lists["u"];
  for (const long sign : {-1, 1}) {
    u.push_back(sign * (1 - power_of(2, -draw.integer(3, 9))));
    u.insert(u.end(), static_cast<std::size_t>(draw.integer(3, 4)), Exact(sign));
    u.push_back(sign * (1 - power_of(2, -draw.integer(3, 9))));
  }
  fit_speed(input);
  return input;
}

Claim searched_tvd(Claim claim) {
  claim.climb = 40;
  claim.adjust = [](Case& input) { fit_speed(input); };
  return claim;
}

}  // namespace

void add_central_theorems(Claims& claims) {
  const auto central = [](const std::string& limiter, const Exact& beta) {
    return method_of(FaceScheme::central, limiter, TimeScheme::tang_rk2, beta);
  };
  const Hypothesis muscl = relaxed_scheme(FaceScheme::central, Slopes::limited, Stages::two);
  claims.push_back(
      {"tang-1.thm-1",
       "Tang I, Theorem 1",
       "The relaxed first-order central scheme is monotone.",
       Verdict::holds,
       {relaxed_scheme(FaceScheme::central, Slopes::none, Stages::two), beta_is_one(), ordered_states(),
        wave_courant_at_most("$λ sup|f′| ≤ 1$", [](const Case&) { return Exact(1); })},
       [=](Draw& draw) {
         Case input = draw_central(draw, central("none", 1), 1);
         add_second_state(input, draw, range_of(input), true);
         return input;
       },
       keeps_order()});
  claims.push_back(
      searched_tvd({"tang-1.thm-2",
                    "Tang I, Theorem 2",
                    "The relaxed central MUSCL scheme is TVD under (4.6).",
                    Verdict::refuted,
                    {muscl,
                     beta_is_one(),
                     limiter_is("minmod"),
                     {"$λ sup|f′| ≤ 1/3$ in both stages, which for minmod implies (4.6)", meets_4_6b}},
                    [=](Draw& draw) { return draw_central(draw, central("minmod", 1), ratio(1, 3)); },
                    diminishes_variation()}));
  Hypothesis minmod = limiter_is("minmod");
  minmod.name = "limiter-region";
  minmod.drop = [](Case& input, Draw& draw) {
    input.texts["limiter"] = draw.word({"van-leer", "mc", "superbee"});
  };
  claims.push_back(
      {"tang-1.thm-2.repaired",
       "Tang I, Theorem 2, repaired here with the factor β of Tang II",
       "With minmod and $β < 1$, the relaxed central MUSCL scheme is TVD.",
       Verdict::holds,
       {relaxed_scheme(FaceScheme::central, Slopes::limited, Stages::euler_or_two), minmod,
        wave_courant_at_most("$λ sup|f′| ≤ min(β/3, 2(1 − β))$",
                             [](const Case& input) { return repaired_bound(input.number("beta")); })},
       [](Draw& draw) {
         const Exact beta = draw.one_in(4) ? ratio(6, 7) : draw.fraction(1, 15, 16);  // 6/7 meets both bounds
         const Method method = method_of(FaceScheme::central, "minmod", euler_or_rk2(draw), beta);
         return with_steps(draw_central(draw, method, repaired_bound(beta)), draw);
       },
       diminishes_variation()});
  claims.push_back(searched_tvd(
      {"tang-2.tvd",
       "Tang II, section 3.1, remark (2)",
       "The relaxed central scheme of the paper's experiments, with van Leer's limiter and $β = 1/2$, is "
       "TVD.",
       Verdict::refuted,
       {muscl, limiter_is("van-leer"),
        method_is("$β = 1/2$", [](const Method& method) { return 2 * method.beta == 1; }),
        never_dropped(wave_courant_at_most("$λ sup|f′| ≤ 1/6$, the bound that suffices for minmod",
                                           [](const Case&) { return ratio(1, 6); }))},
       [=](Draw& draw) { return draw_plateaus(draw, central("van-leer", ratio(1, 2)), ratio(1, 6)); },
       diminishes_variation()}));
}

}  // namespace relaxcheck::detail
