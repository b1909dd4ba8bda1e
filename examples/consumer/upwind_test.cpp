#include <relaxcheck/gtest.hpp>

const auto upwind = [](const auto& u, const auto& dx, const auto& dt) {
  auto next = u;
  for (std::size_t j = 0; j < u.size(); ++j) next[j] -= dt / dx * (u[j] - u[(j + u.size() - 1) % u.size()]);
  return next;
};

TEST(Upwind, IsTvdUpToCourantNumberOne) {
  EXPECT_TRUE(relaxcheck::holds(upwind, "tvd", {{"flux", "advection"}, {"cfl", "1"}}));
  EXPECT_TRUE(
      relaxcheck::is_refuted<relaxcheck::Exact>(upwind, "tvd", {{"flux", "advection"}, {"cfl", "1.01"}}));
}
