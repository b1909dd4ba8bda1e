#include "solver/detail/schemes/stiff_pairs.hpp"

#include "solver/detail/schemes/tableau_text.hpp"

namespace relaxcheck::detail {
namespace {

Exact root_of(int square) { return to_exact(sqrt(Wide(square))); }

ImexPair irrational(ImexPair pair, bool transport_too) {
  pair.irrational_transport = transport_too;
  pair.irrational_source = true;
  pair.rounding = power_of(10, -65);
  pair.slack = power_of(10, -60);
  return pair;
}

// Ascher, Ruuth and Spiteri 1997.
ImexPair ars222_pair() {
  const Exact g = 1 - root_of(2) / 2;
  const Exact d = 1 - 1 / (2 * g);
  return irrational({{{}, {g}, {d, 1 - d}, {d, 1 - d, 0}}, {{0}, {0, g}, {0, 1 - g, g}, {0, 1 - g, g, 0}}},
                    true);
}

// This and the next are from Pareschi and Russo 2005.
ImexPair ssp2_222_pair() {
  const Exact g = 1 - root_of(2) / 2;
  const Exact half = ratio(1, 2);
  return irrational({{{}, {1}, {half, half}}, {{g}, {1 - 2 * g, g}, {half, half, 0}}}, false);
}

ImexPair ssp3_433_pair() {
  const Exact alpha = (9 - root_of(57)) / 6;
  const Exact beta = alpha / 4;
  const Exact eta = (1 - 2 * alpha) / 4;
  const Exact quarter = ratio(1, 4);
  const Exact sixth = ratio(1, 6);
  return irrational({{{}, {0}, {0, 1}, {0, quarter, quarter}, {0, sixth, sixth, ratio(2, 3)}},
                     {{alpha},
                      {-alpha, alpha},
                      {0, 1 - alpha, alpha},
                      {beta, eta, ratio(1, 2) - beta - eta - alpha, alpha},
                      {0, sixth, sixth, ratio(2, 3), 0}}},
                    false);
}

// The form of Boscarino and Russo 2009, with the fourth stage at c = 3/2. docs/stiff.md says how p and q
// differ.
ImexPair bhr553_pair() {
  Wide root("0.4358665215");  // of 6 g^3 - 18 g^2 + 9 g - 1; each step of Newton's doubles the digits
  for (int step = 0; step < 4; ++step)
    root -= (((6 * root - 18) * root + 9) * root - 1) / ((18 * root - 36) * root + 9);
  const Exact g = to_exact(root);
  const Exact c = ratio(3, 2);
  const Exact w = c * c / (4 * g);
  // The x and y with 2 g x + c y = first, and 4 g^2 x + c^2 y = second.
  const auto solved = [&](const Exact& first, const Exact& second) {
    return std::pair<Exact, Exact>((c * first - second) / (2 * g * (c - 2 * g)),
                                   (second - 2 * g * first) / (c * (c - 2 * g)));
  };
  const auto [b3, b4] = solved(ratio(1, 2) - g, ratio(1, 3) - g);
  const auto [p, q] = solved(ratio(1, 2) + 2 * g * b3, ratio(1, 3) + 4 * g * g * b3);
  const Exact b1 = 1 - b3 - b4 - g;
  return irrational({{{}, {2 * g}, {g, g}, {c - w, 0, w}, {1 + b3 - p - q, -b3, p, q}, {b1, 0, b3, b4, g}},
                     {{0},
                      {g, g},
                      {g, 0, g},
                      {3 * c / 2 - w - g, 0, w - c / 2, g},
                      {b1, 0, b3, b4, g},
                      {b1, 0, b3, b4, g, 0}}},
                    true);
}

}  // namespace

std::vector<TimeSchemeModel> stiff_pairs() {
  return {{"ars111", parse_pair("[0; 1 | 1 0][0; 0 1 | 0 1]")},
          {"ars222", ars222_pair()},
          {"ars443",
           parse_pair("[0; 1/2; 11/18 1/18; 5/6 -5/6 1/2; 1/4 7/4 3/4 -7/4 | 1/4 7/4 3/4 -7/4 0]"
                      "[0; 0 1/2; 0 1/6 1/2; 0 -1/2 1/2 1/2; 0 3/2 -3/2 1/2 1/2 | 0 3/2 -3/2 1/2 1/2]")},
          {"ssp2-222", ssp2_222_pair()},
          {"ssp3-433", ssp3_433_pair()},
          // Boscarino, Pareschi and Russo 2013.
          {"bpr353",
           parse_pair("[0; 1; 4/9 2/9; 1/4 0 3/4; 1/4 0 3/4 0 | 1/4 0 3/4 0 0]"
                      "[0; 1/2 1/2; 5/18 -1/9 1/2; 1/2 0 0 1/2; 1/4 0 3/4 -1/2 1/2 | 1/4 0 3/4 -1/2 1/2]")},
          {"bhr553", bhr553_pair()}};
}

}  // namespace relaxcheck::detail
