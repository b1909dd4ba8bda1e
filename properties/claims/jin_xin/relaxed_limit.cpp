// The limit of small epsilon.
#include "properties/claims/vocabulary.hpp"
#include "solver/detail/formula/dual.hpp"

namespace relaxcheck::detail {
namespace {

// Two parabolic arches: a smooth wave whose values are fractions.
void set_smooth_wave(Case& input, long cells, const Exact& mean) {
  const Span range = range_of(input);
  std::vector<Exact> u;
  for (long j = 0; j < cells; ++j) {
    const Exact x = ratio(2 * j + 1 - cells, cells);
    u.push_back(range[0] + (range[1] - range[0]) * (mean + x * (1 - magnitude(x))));
  }
  input.lists["u"] = u;
  input.texts["smooth"] = "yes";
  input.numbers["dx"] = 1;
  fit_speed(input, 2);
}

Claim relaxed_limit(const std::string& id, const std::string& source, const std::string& schemes_text,
                    const std::vector<FaceScheme>& schemes, const std::vector<TimeScheme>& times) {
  const auto is_among = [](const auto& items, auto item) {
    return std::find(items.begin(), items.end(), item) != items.end();
  };
  Claim claim{
      id,
      source,
      "On a fixed grid, the relaxing scheme differs from the relaxed one by $O(ε)$.",
      Verdict::holds,
      {method_is(schemes_text,
                 [=](const Method& m) { return is_among(schemes, m.scheme) && is_among(times, m.time); }),
       {"$v = f(u)$ at the start", [](const Case& input) { return !input.has("v"); }},
       steps_at_most("two steps; $C$ grows with their number", 2),
       never_dropped(subcharacteristic()),
       courant_within(ratio(1, 8), ratio(1, 2))},
      [=](Draw& draw) {
        const FaceScheme scheme = draw.among(schemes);
        const TimeScheme time = draw.among(times);
        Case input =
            draw_line(draw, method_of(scheme, draw.word(limiter_names()), time), draw.fraction(2, 8, 16));
        input.numbers["steps"] = 2;
        if (draw.one_in(4)) {
          input.texts["flux"] = draw_smooth_flux(draw);
          set_smooth_wave(input, 8, draw.fraction(5, 11, 16));
        }
        return input;
      },
      has_relaxed_limit()};
  Case example{{{"flux", "burgers"}}, {{"courant", ratio(2, 5)}, {"steps", 2}}, {}};
  example.set_method(method_of(schemes.back(), "van-leer", times.back()));
  set_smooth_wave(example, 16, ratio(5, 8));
  claim.examples = {example};
  claim.plot = {"",
                "The relaxed limit",
                "Burgers' equation, van Leer's limiter, a smooth wave on 16 cells.",
                {"epsilon", true},
                {"largest distance from the relaxed solution", true},
                {},
                {1}};
  claim.fixed = {"smooth"};
  return claim;
}

Conclusion stages_near_equilibrium() {
  return Conclusion::algebraic("in both stages, $|v − f(u)| ≤ Cε/Δt$", []<class T>(Trial<T>& trial) {
    FaceRecorder<T> recorder(trial.kernels());
    Line<T> line(trial, trial.input.list("u").size(), &recorder);
    const T size = line.size_of(line.start_from_case()) / line.lambda();
    line.advance(steps_of(trial.input));
    const Evaluator<T> f(trial.input.flux());
    // A stage moves v and f(u) by at most 4 lambda c^2 |u| each, and the source divides that by z + 1 or z
    // - 1.
    const T bound = 16 * size * from_exact<T>(trial.input.positive("epsilon") / trial.input.dt());
    for (const StageFaces<T>& stage : recorder.take()) {
      trial.show("u", stage.u);
      trial.show("v", stage.v);
      for (std::size_t j = 0; j < stage.u.size(); ++j) {
        trial.at_most("distance of a stage from equilibrium", magnitude(T(stage.v[j] - f(stage.u[j]))), bound,
                      size, 1, j);
      }
    }
  });
}

// On u = mean + gradient x + curvature x^2, at the middle of nine tiny cells. The first step takes v to
// (1.7a), and the second moves u by the viscosity (1.7b), both up to terms of the order of dx and epsilon /
// dt.
Conclusion shows_viscosity() {
  return Conclusion::algebraic(
      "$v = f(u) − ε(a − f′^2)u_x$, and $u$ gains $ε((a − f′^2)u_x)_x$ in unit time, to leading order",
      []<class T>(Trial<T>& trial) {
        constexpr long middle = 4;
        const Case& input = trial.input;
        const Exact a = square(input.positive("speed"));
        const Exact gradient = input.number("gradient");
        const Exact curvature = input.number("curvature");
        const auto u_at = [&](const Exact& x) {
          return input.number("mean") + (gradient + curvature * x) * x;
        };
        const auto viscous_flux = [&](const Exact& x) {
          return (a - square(Differentiator<Exact>(input.flux())(u_at(x)).slope)) *
                 (gradient + 2 * curvature * x);
        };
        const Exact dx = input.dx();
        std::vector<T> start;
        for (long j = -middle; j <= middle; ++j) start.push_back(from_exact<T>(u_at(j * dx)));
        Line<T> relaxing(trial, start.size());
        Method limit = input.method();
        limit.epsilon = 0;
        Line<T> relaxed(trial, start.size(), limit, dx, input.dt(), trial.kernels());
        relaxed.start(start);
        const T epsilon = from_exact<T>(input.positive("epsilon"));
        const T after_one = relaxing.step_from(start)[middle];
        const T deviation = (relaxing.v()[middle] - Evaluator<T>(input.flux())(after_one)) / epsilon;
        const T gain =
            (relaxing.advance()[middle] - relaxed.advance(2)[middle]) / (epsilon * from_exact<T>(input.dt()));
        // With |f'| <= c, c >= 1 and higher derivatives up to 2, this bounds the terms that (1.7) leaves out.
        const T scale = from_exact<T>(a * square(Exact(1 + magnitude(gradient) + magnitude(curvature))));
        const T slack = scale * from_exact<T>(4 * (dx + input.number("epsilon") / input.dt()));
        trial.at_most("error in (1.7a)", magnitude(T(deviation + from_exact<T>(viscous_flux(0)))), slack,
                      scale, 0);
        trial.at_most("error in (1.7b)",
                      magnitude(T(gain - from_exact<T>((viscous_flux(dx) - viscous_flux(-dx)) / (2 * dx)))),
                      slack, scale, 0);
      });
}

// On uniform data only the source acts, and exactly it multiplies v - f(u) by exp(-z).
Conclusion relaxes_at_its_rate() {
  return Conclusion::algebraic(
      "a step multiplies $v − f(u)$ by $1 − z$, to within $3z^2$, for $z ≤ 1/8$; and by a factor in $[0, "
      "3/4]$ for $z ≥ 4$",
      []<class T>(Trial<T>& trial) {
        const Case& input = trial.input;
        Line<T> line(trial, input.list("u").size());
        const T flux = Evaluator<T>(input.flux())(line.start_from_case().front());
        trial.show("v before", line.v());
        const T before = line.v().front() - flux;
        line.advance();
        trial.show("v after", line.v());
        const T factor = (line.v().front() - flux) / before;
        const T z = from_exact<T>(input.dt() / input.positive("epsilon"));
        const T size = 1 + magnitude(T(flux / before));
        trial.at_least("factor on v - f(u)", factor, z < 1 ? T(1 - z - 3 * z * z) : T(0), size, 1);
        trial.at_most("factor on v - f(u)", factor, z < 1 ? T(1 - z + 3 * z * z) : T(T(3) / 4), size, 1);
      });
}

Claim source_claim() {
  return {
      "scheme.source",
      "The consistency condition of Tang I, after (3.5)",
      "Every time scheme relaxes $v$ towards $f(u)$ at the rate $1/ε$, however stiff.",
      Verdict::holds,
      {{"uniform $u$ and $v ≠ f(u)$, and $z ≤ 1/8$ or $z ≥ 4$; for $z ≤ 1/8$, any consistent $α$ in $[−2, "
        "2]$",
        [](const Case& input) {
          const Exact z = input.dt() / input.positive("epsilon");
          const std::vector<Exact>& u = input.list("u");
          const std::vector<Exact>& v = input.list("v", u.size());
          return std::equal(u.begin() + 1, u.end(), u.begin()) &&
                 std::equal(v.begin() + 1, v.end(), v.begin()) &&
                 v[0] != Evaluator<Exact>(input.flux())(u[0]) &&
                 (8 * z <= 1 ? magnitude(input.number_or("alpha", 0)) <= 2 : z >= 4 && !input.has("alpha"));
        }}},
      [](Draw& draw) {
        const bool stiff = draw.one_in(3);
        Method method = draw_method(draw);
        if (!stiff && method.time == TimeScheme::tang_rk2 && draw.one_in(2))
          method.alpha = draw.fraction(-8, 8, 4);
        Case input{{{"flux", draw_smooth_flux(draw)}},
                   {{"speed", 4}, {"courant", ratio(1, 2)}},
                   {{"u", std::vector(fewest_cells, draw.fraction(-8, 8, 4))}}};
        input.lists["v"].assign(fewest_cells, draw.fraction(-16, 16, 4));
        input.set_method(method);
        set_stiffness(input, power_of(2, stiff ? draw.among<long>({2, 3, 27, 990}) : -draw.integer(3, 12)));
        return input;
      },
      relaxes_at_its_rate()};
}

}  // namespace

void add_relaxation_claims(Claims& claims) {
  claims.push_back(relaxed_limit("jin-xin.relaxed-limit", "Jin and Xin 1995, (3.21) and (4.5)",
                                 "the upwind scheme, with forward Euler, euler-lw or (3.19)",
                                 {FaceScheme::upwind},
                                 {TimeScheme::euler, TimeScheme::euler_lw, TimeScheme::jin_rk2}));
  claims.push_back(relaxed_limit("tang-1.relaxed-limit", "Tang I, (4.1) and (4.2)",
                                 "the upwind or central scheme, with tang-rk2 or tang-damped",
                                 {FaceScheme::upwind, FaceScheme::central},
                                 {TimeScheme::tang_damped, TimeScheme::tang_rk2}));
  claims.push_back(
      {"jin-xin.stage-equilibrium",
       "Jin and Xin 1995, (3.20)",
       "The stages of (3.19) are within $O(ε/Δt)$ of equilibrium.",
       Verdict::holds,
       {method_is("the relaxing upwind scheme, with (3.19)",
                  [](const Method& m) {
                    return m.relaxing() && m.scheme == FaceScheme::upwind && m.time == TimeScheme::jin_rk2;
                  }),
        {"$Δt/ε ≥ 64$, and $v = f(u)$ at the start",
         [](const Case& input) { return input.dt() >= 64 * input.number("epsilon") && !input.has("v"); }},
        steps_at_most("the first two steps", 2),
        never_dropped(subcharacteristic()),
        never_dropped(courant_at_most(ratio(1, 2)))},
       [](Draw& draw) {
         const Method method = method_of(FaceScheme::upwind, draw.word(limiter_names()), TimeScheme::jin_rk2);
         Case input = draw_line(draw, method, draw.share() / 2);
         set_stiffness(input, power_of(2, draw.integer(6, 30)));
         input.numbers["steps"] = draw.effort.precision == Precision::exact ? 1 : 2;
         return input;
       },
       stages_near_equilibrium()});
  Claim viscosity{"jin-xin.chapman-enskog",
                  "Jin and Xin 1995, (1.7)",
                  "The relaxation adds the viscosity $ε(a − f′^2)$.",
                  Verdict::holds,
                  {{"smooth data on a fine grid, and $ε ≪ Δt$: $Δx$ and $ε/Δt$ are at most $2^{−10}$",
                    [](const Case& input) {
                      return 1024 * maximum(input.dx(), Exact(input.number("epsilon") / input.dt())) <= 1;
                    }},
                   method_is("a first-order scheme, with forward Euler",
                             [](const Method& m) { return m.first_order() && m.time == TimeScheme::euler; }),
                   flux_among(smooth_fluxes),
                   {"$0 ≤ u ≤ 1$ at the point, and $c ≥ 1$, so that $|f′| ≤ c$",
                    [](const Case& input) {
                      return input.number("mean") >= 0 && input.number("mean") <= 1 &&
                             input.number("speed") >= 1;
                    }}},
                  [](Draw& draw) {
                    Case input{{{"flux", draw_smooth_flux(draw)}},
                               {{"mean", draw.fraction(0, 8, 8)},
                                {"gradient", draw.fraction(-8, 8, 8)},
                                {"curvature", draw.fraction(-8, 8, 8)},
                                {"speed", draw.fraction(4, 8, 4)},
                                {"courant", draw.fraction(2, 4, 8)},
                                {"dx", power_of(2, -10)}},
                               {}};
                    input.set_method(method_of(draw.one_in(2) ? FaceScheme::upwind : FaceScheme::central,
                                               "none", TimeScheme::euler));
                    set_stiffness(input, 1024);
                    return input;
                  },
                  shows_viscosity()};
  viscosity.fixed = {"dx", "epsilon", "speed", "courant", "time", "limiter"};
  claims.push_back(viscosity);
  claims.push_back(source_claim());
}

}  // namespace relaxcheck::detail
