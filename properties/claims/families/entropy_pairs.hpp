// What the claims on the entropies G(v + cu) + H(v - cu) share.
#pragma once

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

/// The case's v, or f(u) if it has none.
std::vector<Exact> relaxation_values(const LineCase& input);
/// v + speed u. A speed of c gives the wave that runs right, and -c the other.
std::vector<Exact> wave_values(const std::vector<Exact>& u, std::vector<Exact> v, const Exact& speed);
/// v + cu for sign = 1, and v - cu for sign = -1.
std::vector<Exact> characteristic_values(const LineCase& input, int sign);

/// Draws G and H independently, or, unless they must be smooth, as Kruzhkov's pair.
void add_entropy_pair(LineCase& input, Draw& draw, bool smooth);
/// G = |w - f(k) - ck| and H = |w - f(k) + ck|.
void set_kruzhkov_pair(LineCase& input, const Exact& k);
/// A line with a v and a pair.
LineCase draw_entropy_case(Draw& draw, const Method& method, const Exact& courant);

/// Tried at 65 points from -reach to reach.
bool is_convex(const Formula& formula, double reach);

template <class C = LineCase>
HypothesisOn<C> convex_entropy() {
  return {.text = "$G$ and $H$ are convex",
          .holds =
              [](const C& input) {
                const double reach = to_double(largest_magnitude(input.u) * input.speed + 1) +
                                     (input.v.empty() ? 0 : to_double(largest_magnitude(input.v)));
                return is_convex(entropy_formula(input.g, "G"), reach) &&
                       is_convex(entropy_formula(input.h, "H"), reach);
              },
          .name = "convexity",
          .drop =
              [](C& input, Draw& draw) {
                std::string& spoilt = draw.index(2) == 0 ? input.g : input.h;
                spoilt = draw.word({"-w^2", "w^3", "-abs(w)"});
              }};
}

}  // namespace relaxcheck::detail
