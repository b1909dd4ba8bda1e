// Tang I, Theorem 5: as printed, with its further condition (5.5), and repaired.
#include "properties/claims/families/entropy_pairs.hpp"
#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/named.hpp"
#include "solver/detail/limiters/formula_limiter.hpp"

namespace relaxcheck::detail {
namespace {

struct FaceLimits {
  Exact courant = 1;    // the largest that (5.13) allows; 0 if none
  bool defined = true;  // whether every ratio has a denominator
  bool sloped = false;
};

// For the two quantities that the scheme limits: u and v as printed, or v + cu and v - cu.
FaceLimits limits_of_5_13(const Case& input) {
  const Method method = input.method();
  const LimiterFunction<Exact> slope(method.limiter);
  const bool printed = method.scheme == FaceScheme::central;
  FaceLimits limits;
  for (const std::vector<Exact>& w :
       {printed ? input.list("u") : characteristic_values(input, 1),
        printed ? relaxation_values(input) : characteristic_values(input, -1)}) {
    const auto jump = [&](std::size_t j) { return w[(j + 1) % w.size()] - w[j % w.size()]; };
    for (std::size_t j = 1; j <= w.size(); ++j) {
      const Exact across = jump(j);
      limits.defined = limits.defined && across != 0;
      if (across == 0) continue;
      const Exact left = slope(jump(j - 1), across) / across;
      const Exact right = slope(jump(j + 1), across) / across;
      const bool in_range = left >= 0 && right >= 0 && left <= 1 && right <= 1;
      limits.courant =
          in_range ? minimum(limits.courant, Exact((2 - left - right) / (2 + magnitude(Exact(left - right)))))
                   : 0;
      limits.sloped = limits.sloped || left + right > 0;
    }
  }
  return limits;
}

Hypothesis meets_5_13(bool printed) {
  return {std::string("(5.13) at every face: $0 ≤ φ(r), φ(1/r) ≤ 1$ and $[2 ± φ(1/r) ∓ φ(r)]ν ≤ 2 − φ(1/r) − "
                      "φ(r)$, for the ratios of ") +
              (printed ? "both $u$ and $v$, none of which divides by zero" : "both $v + cu$ and $v − cu$"),
          [printed](const Case& input) {
            const FaceLimits limits = limits_of_5_13(input);
            return (limits.defined || !printed) && input.number("courant") > 0 &&
                   input.number("courant") <= limits.courant;
          },
          "cfl",
          [](Case& input, Draw& draw) {
            input.numbers["courant"] = limits_of_5_13(input).courant + draw.fraction(1, 8, 8);
          }};
}

Conclusion semi_discrete_with_slopes() {
  return Conclusion::algebraic(semi_discrete_entropy().text, []<class T>(Trial<T>& trial) {
    static const Conclusion inequality = semi_discrete_entropy();
    std::get<void (*)(Trial<T>&)>(inequality.checks)(trial);
    if (limits_of_5_13(trial.input).sloped) trial.cover("had a slope active");
  });
}

// Few cells, since each face must meet (5.13), and no ties.
Case draw_short_line(Draw& draw, FaceScheme scheme, const std::string& flux) {
  Case input;
  input.set_method(method_of(scheme, "minmod", TimeScheme::euler, 1));
  input.texts["flux"] = flux;
  const Span range = natural_range(flux);
  for (long cells = draw.integer(3, 5); cells > 0; --cells) {
    input.lists["u"].push_back(range[0] + (range[1] - range[0]) * draw.fraction(0, 32, 32));
  }
  return input;
}

void draw_free_v(Case& input, Draw& draw) {
  for (std::size_t j = 0; j < input.list("u").size(); ++j)
    input.lists["v"].push_back(draw.fraction(-32, 32, 8));
}

// For f = bu, the quadratic pair with G' + H' = 0 at equilibrium.
void set_compatible_quadratics(Case& input) {
  const Exact b = Differentiator<Exact>(input.flux())(0).slope;
  input.texts["G"] = in_brackets(input.number("speed") - b) + "*w^2";
  input.texts["H"] = in_brackets(input.number("speed") + b) + "*w^2";
}

// Three rises with the steepest in the middle, under a flux that turns over soon after it. The inequality is
// tightest for a level just inside that rise.
Case draw_steep_middle(Draw& draw) {
  const long middle = draw.integer(3, 12);
  const long before = draw.integer(1, middle);
  const long after = draw.one_in(2) ? before : draw.integer(1, middle);
  Case input{{{"flux", "-" + to_text(draw.fraction(12, 15, 16)) + "*abs(u)"}},
             {{"speed", 1}, {"level", power_of(2, -draw.integer(1, 5)) - middle}},
             {{"u", {-middle - before, -middle, 0, after}}}};
  input.set_method(method_of(FaceScheme::central, "minmod", TimeScheme::euler, 1));
  return input;
}

// Holds if the case passes `test`, and `derive` would leave its G and H as they are.
Hypothesis entropy_from(const std::string& text, const std::function<void(Case&)>& derive,
                        const std::function<bool(const Case&)>& test) {
  return {text, [=](const Case& input) {
            Case derived = input;
            derive(derived);
            return derived.texts == input.texts && test(input);
          }};
}

Claim printed_theorem_5(const std::string& id, const std::string& source, const std::string& statement,
                        const Hypothesis& entropies, const std::function<Case(Draw&)>& generate,
                        const std::function<void(Case&)>& derive) {
  const auto adjust = [derive](Case& input) {
    input.numbers["courant"] = limits_of_5_13(input).courant;
    derive(input);
  };
  Claim claim{id,
              source,
              statement,
              Verdict::refuted,
              {method_is("the central MUSCL scheme, limited in $u$ and $v$ as (3.4) prints",
                         [](const Method& method) { return method.scheme == FaceScheme::central; }),
               beta_is_one(), limiter_is("minmod"), never_dropped(meets_5_13(true)),
               never_dropped(subcharacteristic()), never_dropped(convex_entropy()), entropies},
              [=](Draw& draw) {
                Case input = generate(draw);
                adjust(input);
                return input;
              },
              semi_discrete_with_slopes()};
  claim.adjust = adjust;
  claim.climb = 60;
  return claim;
}

}  // namespace

void add_muscl_entropy_claims(Claims& claims) {
  claims.push_back(printed_theorem_5(
      "tang-1.thm-5", "Tang I, Theorem 5",
      "The central MUSCL scheme has the semi-discrete entropy inequality under (5.13).",
      {"$G$ and $H$ are twice differentiable",
       [](const Case& input) {
         const auto polynomial = [&](const char* key) {
           return !parse_name_or_formula(input.text(key), "w", key, {})->piecewise();
         };
         return polynomial("G") && polynomial("H");
       }},
      [](Draw& draw) {
        Case input = draw_short_line(draw, FaceScheme::central, draw.word({"burgers", "cubic", "traffic"}));
        if (draw.one_in(2)) draw_free_v(input, draw);
        fit_speed(input, draw.fraction(2, 4, 2));
        add_entropy_pair(input, draw, true);
        return input;
      },
      [](Case&) {}));
  claims.push_back(printed_theorem_5(
      "tang-1.thm-5.compatible", "Tang I, Theorem 5, with the condition (5.5)",
      "Theorem 5 holds for entropies whose derivative in $v$ vanishes at equilibrium.",
      entropy_from("$f = bu$ with $|b| < c$, $G = (c − b)w^2$ and $H = (c + b)w^2$, which meet (5.5)",
                   set_compatible_quadratics,
                   [](const Case& input) {
                     return input.flux()->linear() && input.wave_bound() < input.number("speed");
                   }),
      [](Draw& draw) {
        Case input = draw_short_line(draw, FaceScheme::central, draw.word({"advection", "-u"}));
        draw_free_v(input, draw);
        fit_speed(input, draw.fraction(17, 20, 16));
        return input;
      },
      set_compatible_quadratics));
  const auto kruzhkov_pair = [](Case& input) { set_kruzhkov_pair(input, input.number("level")); };
  claims.push_back(
      printed_theorem_5("tang-1.thm-5.equilibrium", "Tang I, Theorem 5 and its remark (5.14)",
                        "Theorem 5 holds for entropies that meet (5.5) and data that are at equilibrium.",
                        // At a kink, a one-sided derivative would break (5.5) and fake a violation.
                        entropy_from("$v = f(u)$, $|f′| < c$, and Kruzhkov's pair $G = |w − f(k) − ck|$, $H "
                                     "= |w − f(k) + ck|$ for a $k$ that no cell has",
                                     kruzhkov_pair,
                                     [](const Case& input) {
                                       const std::vector<Exact>& u = input.list("u");
                                       return !input.has("v") && input.wave_bound() < input.number("speed") &&
                                              std::find(u.begin(), u.end(), input.number("level")) == u.end();
                                     }),
                        draw_steep_middle, kruzhkov_pair));
  claims.push_back(
      {"tang-1.thm-5.repaired",
       "Tang I, Theorem 5, read as its proof assumes",
       "With $v + cu$ and $v − cu$ limited, the central MUSCL scheme has the semi-discrete entropy "
       "inequality.",
       Verdict::holds,
       {method_is("the central MUSCL scheme, limited in $v + cu$ and $v − cu$",
                  [](const Method& method) { return method.scheme == FaceScheme::central_characteristic; }),
        beta_is_one(), meets_5_13(false), not_needed(subcharacteristic()), convex_entropy()},
       [](Draw& draw) {
         Case input = draw_line(
             draw,
             method_of(FaceScheme::central_characteristic,
                       draw.word({"minmod", "minmod", "max(0,min(1,r))*3/4"}), TimeScheme::euler, 1),
             1);
         add_relaxation_state(input, draw);
         add_entropy_pair(input, draw, false);
         input.numbers["courant"] = limits_of_5_13(input).courant * draw.share();
         return input;
       },
       semi_discrete_with_slopes()});
}

}  // namespace relaxcheck::detail
