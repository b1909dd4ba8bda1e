// Tang I, (5.4) to (5.6): at equilibrium, an entropy pair of the relaxation system gives one of the law.
#include "properties/claims/families/entropy_pairs.hpp"
#include "properties/conclusions/convex_formula.hpp"

namespace relaxcheck::detail {

namespace {

/// The pair (5.4) at a value of u, with its derivatives.
template <class T>
struct Restricted {
  T flux;
  T wave;
  T q;
  T eta_slope;
  T q_slope;
};

template <class T>
std::vector<Restricted<T>> restricted_pairs(const LineCase& input) {
  const auto entropy = entropy_of<T>(input);
  const T& c = entropy.c;
  const Differentiator<T> flux(input.flux());
  std::vector<Restricted<T>> pairs;
  for (const T& u : from_exact<T>(input.u)) {
    const Dual<T> f = flux(u);
    const T of_g = entropy.g.tangent(f.value + c * u, f.slope + c);
    const T of_h = entropy.h.tangent(f.value - c * u, f.slope - c);
    pairs.push_back({f.value, f.slope, entropy.q(u, f.value), of_g + of_h, c * (of_g - of_h)});
  }
  return pairs;
}

std::vector<Exact> slopes_in_v(const LineCase& input) {
  const auto entropy = entropy_of<Exact>(input);
  std::vector<Exact> slopes = relaxation_values(input);
  for (std::size_t j = 0; j < slopes.size(); ++j) slopes[j] = entropy.change(input.u[j], slopes[j], 0, 1);
  return slopes;
}

HypothesisOn<LineCase> meets_5_5() {
  return {"(5.5): $v = f(u)$, and there $η_v = 0$", [](const LineCase& input) {
            return input.v.empty() && largest_magnitude(slopes_in_v(input)) == 0;
          }};
}

// Bounds G, H and their slopes times any change within the data.
template <class T>
T size_of_pair(const LineCase& input) {
  const auto entropy = entropy_of<T>(input);
  const T reach = 1 + reach_of(from_exact<T>(input.u), from_exact<T>(relaxation_values(input)), entropy.c);
  return square(T(1 + entropy.c)) * (entropy.g.size(reach) + entropy.h.size(reach));
}

// One value of u in every cell, and a smooth pair that meets (5.5) there.
LineCase draw_pair_flat_in_v(Draw& draw) {
  LineCase input = case_with(draw_smooth_flux(draw), {}, 1);
  input.u = draw_values(draw, 1, range_of(input));
  input.u.resize(fewest_cells, Exact(input.u[0]));
  fit_speed(input, draw.fraction(9, 24, 8));
  add_entropy_pair(input, draw, true);
  input.h += "-" + in_brackets(slopes_in_v(input)[0]) + "*w";
  return input;
}

Claim restriction_is_a_pair() {
  HypothesisOn<LineCase> flat_in_v = meets_5_5();
  flat_in_v.name = "equilibrium";
  flat_in_v.drop = [](LineCase& input, Draw&) { input.h += "+w"; };
  return LineClaim{
      .id = "tang-1.equilibrium-pair",
      .source = "Tang I, (5.4) and (5.5)",
      .statement =
          "If $η_v = 0$ at equilibrium, the entropy pair restricted to $v = f(u)$ is one of the law.",
      .hypotheses = {flat_in_v},
      .conclusion = LineConclusion::algebraic(
          "along $v = f(u)$, $(dη/du) f′ = dq/du$",
          []<class T>(CaseChecker<T>& checker, const LineCase& input) {
            const T size = size_of_pair<T>(input);
            for (const Restricted<T>& pair : restricted_pairs<T>(input))
              checker.at_most("error in dq/du", magnitude(T(pair.eta_slope * pair.wave - pair.q_slope)), T(0),
                              size, 4);
          }),
      .generate = draw_pair_flat_in_v,
      .counts = {500, 100}};
}

// With eta_v = 0, the flux (5.8) is q + eta' (face flux - f) of the cell on the right.
template <class T>
void check_5_14(CaseChecker<T>& checker, const LineCase& input) {
  FaceRecorder<T> recorder(checker.kernels());
  Line<T> line(checker, input, &recorder);
  const std::vector<T> before = line.start_from(input);
  const std::vector<T> after = line.advance();
  const std::vector<T> faces = recorder.take().front().face_v;
  const std::vector<Restricted<T>> pairs = restricted_pairs<T>(input);
  const auto entropy_flux = [&](std::size_t face) -> T {
    const Restricted<T>& right = pairs[face % pairs.size()];
    return right.q + right.eta_slope * (faces[face] - right.flux);
  };
  const T size = size_of_pair<T>(input) * (1 + 1 / line.lambda());
  checker.show("u", before);
  for (std::size_t j = 0; j < before.size(); ++j) {
    checker.at_most(
        "left side of (5.14), times dx,",
        pairs[j].eta_slope * (after[j] - before[j]) / line.lambda() + entropy_flux(j + 1) - entropy_flux(j),
        T(0), size, 4, j);
  }
}

// Sums of Kruzhkov's pairs come as near as one likes to any pair that meets (5.5). No kink is at a cell's
// value.
void set_sum_of_kruzhkov_pairs(LineCase& input, Draw& draw) {
  std::string g = "0";
  std::string h = "0";
  for (long terms = draw.integer(1, 3); terms > 0; --terms) {
    const Exact beside = ratio(-draw.sign(), 1023);
    set_kruzhkov_pair(input, draw.among(input.u) + beside);
    const std::string weight = "+" + std::to_string(draw.integer(1, 3)) + "*";
    g += weight + input.g;
    h += weight + input.h;
  }
  input.g = g;
  input.h = h;
}

Claim restriction_has_inequality() {
  return LineClaim{
      .id = "tang-1.equilibrium-entropy",
      .source = "Tang I, (5.6) in its discrete form (5.14)",
      .statement =
          "The restricted pair has a cell entropy inequality in the relaxed semi-discrete scheme (5.15).",
      .hypotheses = {relaxed_scheme(FaceScheme::central, Slopes::none, Stages::euler),
                     beta_is_one(),
                     never_dropped(convex_entropy()),
                     meets_5_5(),
                     never_dropped(subcharacteristic()),
                     never_dropped(courant_at_most(1)),
                     {"at most 256 cells",
                      [](const LineCase& input) { return input.u.size() <= most_recorded_cells; }}},
      .conclusion = LineConclusion::algebraic(
          "$∂_t η_j + (Q_{j+1/2} − Q_{j−1/2})/Δx ≤ 0$ along $v = f(u)$, with the flux (5.8)",
          []<class T>(CaseChecker<T>& checker, const LineCase& input) { check_5_14(checker, input); }),
      .generate =
          [](Draw& draw) {
            LineCase input =
                draw_line(draw, method_of(FaceScheme::central, "none", TimeScheme::euler, 1), draw.share());
            // Above every slope, so that v + cu and v - cu are strictly monotone in u, also beside the data.
            const Span range = input.range();
            input.speed =
                input.wave_bound_over({range[0] - ratio(1, 512), range[1] + ratio(1, 512)}) + ratio(1, 16);
            set_sum_of_kruzhkov_pairs(input, draw);
            return input;
          },
      .counts = {300, 60}};
}

Claim source_takes_entropy() {
  return LineClaim{.id = "tang-wu.source",
                   .source = "Derived here from Tang I, (5.5), for the source term of the tang-wu claims",
                   .statement = "If $η_v = 0$ at equilibrium, the source term only takes entropy away.",
                   .hypotheses = {never_dropped(convex_entropy()),
                                  {.text = "(5.5): $η_v = 0$ at $v = f(u)$",
                                   .holds =
                                       [](LineCase input) {
                                         input.v.clear();
                                         return largest_magnitude(slopes_in_v(input)) == 0;
                                       },
                                   .name = "equilibrium",
                                   .drop = [](LineCase& input, Draw&) { input.h += "+w"; }}},
                   .conclusion = LineConclusion::algebraic(
                       "$η_v (v − f(u)) ≥ 0$ in each cell",
                       []<class T>(CaseChecker<T>& checker, const LineCase& input) {
                         const auto entropy = entropy_of<T>(input);
                         const Evaluator<T> flux(input.flux());
                         const std::vector<T> u = from_exact<T>(input.u);
                         const std::vector<T> v = from_exact<T>(relaxation_values(input));
                         for (std::size_t j = 0; j < u.size(); ++j)
                           checker.at_least("entropy that the source takes",
                                            entropy.change(u[j], v[j], T(0), v[j] - flux(u[j])), T(0),
                                            size_of_pair<T>(input), 4, j);
                       }),
                   .generate =
                       [](Draw& draw) {
                         LineCase input = draw_pair_flat_in_v(draw);
                         for (const Exact& value : relaxation_values(input))
                           input.v.emplace_back(value + draw.fraction(-16, 16, 8));
                         return input;
                       },
                   .counts = {500, 100}};
}

}  // namespace

Claims tang_1_equilibrium_entropy() {
  return {restriction_is_a_pair(), restriction_has_inequality(), source_takes_entropy()};
}

}  // namespace relaxcheck::detail
