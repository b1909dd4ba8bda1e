// Limiters that the reference steps do not cover.
#include <relaxcheck/solver.hpp>

#include "solver/tests/support.hpp"

namespace relaxcheck::detail {
namespace {

std::vector<Exact> advected(const std::string& flux, const std::string& limiter,
                            const std::vector<Exact>& u) {
  Solver<Exact> solver({{"flux", flux}, {"limiter", limiter}, {"time", "euler"}, {"speed", "1"}}, u,
                       Exact(1));
  solver.advance(ratio(1, 4));
  return solver.u();
}

// The third-order face value is exact for the averages of a parabola, so the flux difference is 2j.
TEST(Koren, IsExactForAParabolaInBothDirections) {
  std::vector<Exact> u;
  for (long j = 4; j <= 12; ++j) u.emplace_back(j * j);
  EXPECT_EQ(advected("u", "koren", u)[4], 64 - ratio(16, 4));
  EXPECT_EQ(advected("-u", "koren", u)[4], 64 + ratio(16, 4));
}

TEST(Koren, IsItsFormulaForAWaveThatRunsRight) {
  const std::vector<Exact> u{0, 1, 9, 10, 12, 12, 3, 2, 5, -7};
  EXPECT_EQ(advected("u", "koren", u), advected("u", "max(0,min(2*r,(2+r)/3,2))", u));
}

}  // namespace
}  // namespace relaxcheck::detail
