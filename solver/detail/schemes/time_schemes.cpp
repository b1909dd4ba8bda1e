#include "solver/detail/schemes/time_schemes.hpp"

#include "solver/detail/schemes/ssp_rk3.hpp"
#include "solver/detail/schemes/stiff_pairs.hpp"

namespace relaxcheck::detail {
namespace {

// Jin and Xin 1995 (4.1).
ImexPair euler_pair() { return {{{}, {1}}, {{0}, {0, 1}}}; }

// Jin and Xin 1995 (3.19). With epsilon = 0 it is (3.21).
ImexPair jin_pair() {
  const Exact half = ratio(1, 2);
  return {{{}, {1}, {half, half}}, {{-1}, {1, 1}, {half, half, 0}}};
}

// Tang II (3.9), with gamma = -1 - alpha.
ImexPair tang_pair(const Exact& alpha) {
  const Exact half = ratio(1, 2);
  return {{{}, {1}, {half, half}}, {{1}, {2 + alpha, -alpha}, {1 + alpha / 2, -alpha / 2, 0}}};
}

}  // namespace

const std::vector<TimeSchemeModel>& time_scheme_models() {
  static const std::vector<TimeSchemeModel> models = [] {
    std::vector<TimeSchemeModel> all{
        {"euler", euler_pair()},
        {"euler-lw", euler_pair()},
        {"jin-rk2", jin_pair()},
        {"tang-rk2", tang_pair(1), tang_pair},
        {"tang-damped", tang_pair(-1), tang_pair},
        {"rk3", ssp_rk3_pair()},
        {"hancock", euler_pair()},  // from the states that transport/cell_sides.hpp predicts
    };
    std::ranges::move(stiff_pairs(), std::back_inserter(all));
    return all;
  }();
  return models;
}

}  // namespace relaxcheck::detail
