// Tang I, Theorems 3 and 4, and the fully discrete inequality.
#include "properties/claims/families/entropy_pairs.hpp"
#include "solver/detail/formula/dual.hpp"
#include "solver/detail/formula/named.hpp"

namespace relaxcheck::detail {
namespace {

// (5.12): the face's v + cu lies beyond the left cell's, seen from the right cell, and v - cu the other way.
bool meets_5_12(const Case& input) {
  const std::size_t cells = input.list("u").size();
  const Exact c = input.number("speed");
  for (const int sign : {1, -1}) {
    const std::vector<Exact> w = characteristic_values(input, sign);
    for (std::size_t j = 0; j < cells; ++j) {
      const Exact face = input.list("face-v", cells)[j] + sign * c * input.list("face-u", cells)[j];
      const Exact& left = w[(j + cells - 1) % cells];
      if ((w[j] - left) * (sign > 0 ? Exact(face - left) : Exact(w[j] - face)) > 0) return false;
    }
  }
  return true;
}

// `reach` of 0 is the upwind face; above 0 the face lies further out, and below 0 between the cells.
void set_faces(Case& input, const std::function<Exact()>& reach) {
  const std::vector<Exact> plus = characteristic_values(input, 1);
  const std::vector<Exact> minus = characteristic_values(input, -1);
  std::vector<Exact> face_u;
  std::vector<Exact> face_v;
  for (std::size_t j = 0; j < plus.size(); ++j) {
    const std::size_t left = (j + plus.size() - 1) % plus.size();
    const Exact rightward = plus[left] + reach() * (plus[left] - plus[j]);
    const Exact leftward = minus[j] + reach() * (minus[j] - minus[left]);
    face_u.push_back((rightward - leftward) / (2 * input.number("speed")));
    face_v.push_back((rightward + leftward) / 2);
  }
  input.lists["face-u"] = face_u;
  input.lists["face-v"] = face_v;
}

Case draw_entropy_case(Draw& draw, const Method& method, const Exact& courant) {
  Case input = draw_line(draw, method, courant);
  add_relaxation_state(input, draw);
  add_entropy_pair(input, draw, false);
  return input;
}

Claim fully_discrete(FaceScheme scheme, const std::string& flux_text, const Hypothesis& bound) {
  return {"tang-wu." + name_of(scheme),
          "Derived here, in the spirit of Tang and Wu; it is not quoted from their paper",
          "A first-order " + name_of(scheme) +
              " step (4.1) of Jin and Xin has a cell entropy inequality, for any $ε$, with " + flux_text +
              ".",
          Verdict::holds,
          {method_is("the relaxing first-order " + name_of(scheme) + " scheme, with forward Euler",
                     [=](const Method& m) {
                       return m.relaxing() && m.scheme == scheme && m.first_order() &&
                              m.time == TimeScheme::euler;
                     }),
           convex_entropy(), bound},
          [=](Draw& draw) {
            const Method method =
                method_of(scheme, "none", TimeScheme::euler, scheme == FaceScheme::upwind ? 1 : draw.share());
            Case input = draw_entropy_case(draw, method, method.beta * draw.share());
            set_stiffness(input, power_of(4, draw.integer(-5, 5)));
            return input;
          },
          fully_discrete_entropy()};
}

Conclusion midpoint_convex() {
  return Conclusion::algebraic(
      "$η = G(v + cu) + H(v − cu)$ is convex: at a midpoint it is at most the mean of its ends",
      []<class T>(Trial<T>& trial) {
        const Case& input = trial.input;
        const auto eta = [&](const Exact& plus, const Exact& minus) -> T {
          return trial.number("g") * square(from_exact<T>(plus)) +
                 trial.number("h") * square(from_exact<T>(minus));
        };
        const std::vector<Exact> plus = characteristic_values(input, 1);
        const std::vector<Exact> minus = characteristic_values(input, -1);
        input.list("u", 2);
        const std::vector<T> along{eta(plus[0], minus[0]),
                                   eta((plus[0] + plus[1]) / 2, (minus[0] + minus[1]) / 2),
                                   eta(plus[1], minus[1])};
        const T ends = (along[0] + along[2]) / 2;
        trial.show("entropy", along);
        trial.show("chord", {along[0], ends, along[2]});
        trial.at_most("entropy at the midpoint", along[1], ends, magnitude(ends), 1, 1);
      });
}

}  // namespace

std::vector<Exact> relaxation_values(const Case& input) {
  std::vector<Exact> v = input.list("u");
  if (input.has("v")) return input.list("v", v.size());
  Evaluator<Exact>(input.flux()).on_row(v.data(), v.data(), v.size());
  return v;
}

std::vector<Exact> characteristic_values(const Case& input, int sign) {
  std::vector<Exact> w = relaxation_values(input);
  const Exact speed = sign * input.positive("speed");
  const std::vector<Exact>& u = input.list("u");
  for (std::size_t j = 0; j < w.size(); ++j) w[j] += speed * u[j];
  return w;
}

void set_kruzhkov_pair(Case& input, const Exact& k) {
  const Exact flux = Evaluator<Exact>(input.flux())(k);
  input.texts["G"] = "abs(w-" + in_brackets(flux + input.number("speed") * k) + ")";
  input.texts["H"] = "abs(w-" + in_brackets(flux - input.number("speed") * k) + ")";
}

void add_entropy_pair(Case& input, Draw& draw, bool smooth) {
  if (!smooth && draw.one_in(4)) {
    const Exact one = draw.among(input.list("u"));
    return set_kruzhkov_pair(input, (one + draw.among(input.list("u"))) / 2);
  }
  input.texts["G"] = draw_convex(draw, characteristic_values(input, 1), smooth);
  input.texts["H"] = draw_convex(draw, characteristic_values(input, -1), smooth);
}

void add_entropy_theorems(Claims& claims) {
  const Method central = method_of(FaceScheme::central, "none", TimeScheme::euler, 1);
  claims.push_back({"tang-1.convexity",
                    "Tang I, section 5, after (5.3)",
                    "The entropy is convex if and only if $G″H″ ≥ 0$.",
                    Verdict::refuted,
                    {{"$G = gw^2$ and $H = hw^2$, with $gh ≥ 0$",
                      [](const Case& input) { return input.number("g") * input.number("h") >= 0; }}},
                    [](Draw& draw) {
                      const long sign = draw.among<long>({-1, 1});
                      Case input{{},
                                 {{"g", sign * draw.fraction(0, 8, 4)},
                                  {"h", sign * draw.fraction(0, 8, 4)},
                                  {"speed", draw.fraction(1, 8, 4)}},
                                 {}};
                      for (const char* key : {"u", "v"}) input.lists[key] = draw_values(draw, 2, {-2, 2});
                      return input;
                    },
                    midpoint_convex()});
  claims.push_back(
      {"tang-1.thm-3",
       "Tang I, Theorem 3",
       "Any face values that meet (5.12) give the semi-discrete entropy inequality.",
       Verdict::holds,
       {convex_entropy(),
        {"(5.12): a face's $v + cu$ is not on the right cell's side of the left cell's, and likewise for $v "
         "− cu$ with the sides exchanged",
         meets_5_12, "face-values",
         [](Case& input, Draw& draw) { set_faces(input, [&] { return draw.fraction(-4, 1, 4); }); }}},
       [=](Draw& draw) {
         Case input = draw_entropy_case(draw, central, 1);
         set_faces(input, [&] { return draw.one_in(2) ? Exact(0) : draw.fraction(0, 8, 4); });
         for (const char* unused : {"scheme", "limiter", "time", "flux"}) input.texts.erase(unused);
         input.numbers = {{"speed", input.number("speed")}};
         return input;
       },
       semi_discrete_entropy()});
  claims.push_back(
      {"tang-1.thm-4",
       "Tang I, Theorem 4",
       "The first-order central scheme has the semi-discrete entropy inequality.",
       Verdict::holds,
       {method_is("the first-order central scheme",
                  [](const Method& m) { return m.scheme == FaceScheme::central && m.first_order(); }),
        beta_is_one(), convex_entropy(), not_needed(subcharacteristic()), courant_at_most(1)},
       [=](Draw& draw) { return draw_entropy_case(draw, central, draw.share()); },
       semi_discrete_entropy()});
  claims.push_back(fully_discrete(FaceScheme::upwind, "$Q_{j+1/2} = c(G_j − H_{j+1})$", courant_at_most(1)));
  claims.push_back(fully_discrete(
      FaceScheme::central, "$Q_{j+1/2} = (q_j + q_{j+1})/2 − β(η_{j+1} − η_j)/(2λ)$",
      courant_at_most("$ν ≤ β ≤ 1$", [](const Case& input) { return stability_bound(input.method()); })));
}

}  // namespace relaxcheck::detail
