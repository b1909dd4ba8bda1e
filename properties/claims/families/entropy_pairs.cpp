#include "properties/claims/families/entropy_pairs.hpp"

namespace relaxcheck::detail {

std::vector<Exact> relaxation_values(const LineCase& input) {
  if (!input.v.empty()) return input.v_of(false);
  std::vector<Exact> flux(input.u.size());
  Evaluator<Exact>(input.flux()).on_row(input.u.data(), flux.data(), flux.size());
  return flux;
}

std::vector<Exact> wave_values(const std::vector<Exact>& u, std::vector<Exact> v, const Exact& speed) {
  for (std::size_t j = 0; j < v.size(); ++j) v[j] += speed * u[j];
  return v;
}

std::vector<Exact> characteristic_values(const LineCase& input, int sign) {
  return wave_values(input.u, relaxation_values(input), sign * input.speed);
}

void set_kruzhkov_pair(LineCase& input, const Exact& k) {
  const Exact flux = Evaluator<Exact>(input.flux())(k);
  input.g = "abs(w-" + in_brackets(flux + input.speed * k) + ")";
  input.h = "abs(w-" + in_brackets(flux - input.speed * k) + ")";
}

void add_entropy_pair(LineCase& input, Draw& draw, bool smooth) {
  if (!smooth && draw.one_in(4)) {
    const Exact one = draw.among(input.u);
    return set_kruzhkov_pair(input, (one + draw.among(input.u)) / 2);
  }
  input.g = draw_convex(draw, characteristic_values(input, 1), smooth);
  input.h = draw_convex(draw, characteristic_values(input, -1), smooth);
}

LineCase draw_entropy_case(Draw& draw, const Method& method, const Exact& courant) {
  LineCase input = draw_line(draw, method, courant);
  add_relaxation_state(input, draw);
  add_entropy_pair(input, draw, false);
  return input;
}

bool is_convex(const Formula& formula, double reach) {
  constexpr int half = 32;
  const Evaluator<double> entropy(formula);
  std::array<double, 2 * half + 1> values{};
  for (std::size_t n = 0; n < values.size(); ++n) values[n] = reach * (static_cast<double>(n) - half) / half;
  entropy.on_row(values.data(), values.data(), values.size());
  const double noise = round_off(std::abs(values.front()) + std::abs(values.back()) + reach);
  for (std::size_t n = 1; n + 1 < values.size(); ++n) {
    if (!(values[n - 1] + values[n + 1] - 2 * values[n] >= -noise)) return false;
  }
  return true;
}

}  // namespace relaxcheck::detail
