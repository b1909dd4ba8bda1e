// Tang I, section 4.
#include "properties/claims/vocabulary.hpp"
#include "solver/detail/limiters/formula_limiter.hpp"

namespace relaxcheck::detail {
namespace {

Exact repaired_bound(const Exact& beta) { return minimum(Exact(beta / 3), Exact(2 * (1 - beta))); }

std::vector<Exact> first_stage(const Case& input) {
  Case stage = input;
  stage.texts["time"] = "euler";
  const Subject sound;
  Trial<Exact> trial(stage, sound, false);
  return Line<Exact>(trial, input.list("u").size()).step_from(input.list("u"));
}

// Both Runge-Kutta stages must meet the theorem's bound, so the range takes in the first stage's result.
Exact wave_courant_of_both_stages(const Case& input, const std::vector<Exact>& stage) {
  Case both = input;
  both.lists["other"] = stage;
  return input.positive("courant") * both.wave_bound() / input.positive("speed");
}

bool meets_4_6b_for_minmod(const Case& input) {
  return 3 * wave_courant_of_both_stages(input, first_stage(input)) <= 1 && steps_of(input) == 1;
}

// (4.6b) itself, at each face where u jumps. Where f does not, its ratios have no value, and the worst one is
// taken.
bool meets_4_6b(const Case& input) {
  const LimiterFunction<Exact> slope(input.method().limiter);
  const Evaluator<Exact> flux(input.flux());
  const std::vector<Exact> stage = first_stage(input);
  const Exact courant = wave_courant_of_both_stages(input, stage);
  for (const std::vector<Exact>& u : {input.list("u"), stage}) {
    std::vector<Exact> f(u.size());
    flux.on_row(u.data(), f.data(), u.size());
    const auto jump = [&](const std::vector<Exact>& w, std::size_t j) {
      return w[(j + 1) % w.size()] - w[j % w.size()];
    };
    for (std::size_t j = 1; j <= u.size(); ++j) {
      if (jump(u, j) == 0) continue;
      const auto phi = [&](const std::vector<Exact>& w, std::size_t beside) {
        return slope(jump(w, beside), jump(w, j)) / jump(w, j);
      };
      const bool flat = jump(f, j) == 0;
      const Exact tilt = flat ? Exact(0) : Exact(phi(f, j - 1) - phi(f, j + 1));
      if (courant * (flat ? 4 : 2 + tilt) > 2 - phi(u, j + 1) ||
          courant * (flat ? 4 : 2 - tilt) > 2 - phi(u, j - 1))
        return false;
    }
  }
  return steps_of(input) == 1;
}

// A relaxed central scheme never reads c, so with c = sup |f'| the Courant number is lambda sup |f'|.
Case draw_central(Draw& draw, const Method& method, const Exact& bound) {
  Case input = draw_line(draw, method, bound * draw.share());
  fit_speed(input);
  return input;
}

Case with_even_flux(Draw& draw, const Method& method, const Exact& courant, const std::vector<Exact>& u) {
  Case input{
      {{"flux", draw.word({"burgers", "-u^2/2", "abs(u)", "-abs(u)"})}}, {{"courant", courant}}, {{"u", u}}};
  input.set_method(method);
  fit_speed(input);
  return input;
}

// An even ramp through the sonic point, between two plateaus. Its ratios of u are 0 or 1, so (4.6b) is wide.
std::vector<Exact> draw_ramp(Draw& draw) {
  const long top = draw.integer(1, 3);
  std::vector<Exact> u(static_cast<std::size_t>(draw.integer(1, 3)), Exact(-top));
  for (long value = -top; value <= top; ++value) u.emplace_back(value);
  u.insert(u.end(), static_cast<std::size_t>(draw.integer(1, 3)), Exact(top));
  return u;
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
  claims.push_back(searched_tvd(
      {"tang-1.thm-2",
       "Tang I, Theorem 2",
       "The relaxed central MUSCL scheme is TVD under (4.6).",
       Verdict::refuted,
       {muscl,
        beta_is_one(),
        limiter_is("minmod"),
        {"$λ sup|f′| ≤ 1/3$ in both stages, which for minmod implies (4.6)", meets_4_6b_for_minmod}},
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
  const Method experiments = central("van-leer", ratio(1, 2));
  const Hypothesis beta_is_half =
      method_is("$β = 1/2$", [](const Method& method) { return 2 * method.beta == 1; });
  claims.push_back(searched_tvd(
      {"tang-2.tvd",
       "Tang II, section 3.1, remark (2)",
       "The relaxed central scheme of the paper's experiments, with van Leer's limiter and $β = 1/2$, is "
       "TVD.",
       Verdict::refuted,
       {muscl, limiter_is("van-leer"), beta_is_half,
        never_dropped(wave_courant_at_most("$λ sup|f′| ≤ 1/6$, the bound that suffices for minmod",
                                           [](const Case&) { return ratio(1, 6); }))},
       [=](Draw& draw) {
         const std::vector<Exact> u = draw_plateaus(draw, {-1, 1});
         return with_even_flux(draw, experiments, draw.share() / 6, u);
       },
       diminishes_variation()}));
  Claim within{
      "tang-2.tvd.within-4.6b",
      "Tang II, section 3.1, remark (2), with the condition (4.6b) of Tang I as it is printed, without β",
      "Under (4.6b), the relaxed central scheme with van Leer's limiter and $β = 1/2$ is TVD.",
      Verdict::refuted,
      {muscl, limiter_is("van-leer"), beta_is_half, {"(4.6b) at every face, in both stages", meets_4_6b}},
      [=](Draw& draw) {
        const std::vector<Exact> u = draw_ramp(draw);
        return with_even_flux(draw, experiments, draw.fraction(2, 6, 16), u);
      },
      diminishes_variation()};
  within.counts = {200, 40};
  within.adjust = [](Case& input) { fit_speed(input); };
  Case& example = within.examples.emplace_back(Case{{{"flux", "abs(u)"}},
                                                    {{"speed", 1}, {"courant", ratio(1, 4)}},
                                                    {{"u", {-4, -4, -4, -2, 0, 2, 4, 4, 4}}}});
  example.set_method(experiments);
  claims.push_back(within);
}

}  // namespace relaxcheck::detail
