// Proves that a step is TVD for all data, on every periodic grid.
#include <iostream>
#include <relaxcheck/prove.hpp>

int main() {
  // Linear advection with minmod slopes, for any scalar type T.
  const auto step = []<class T>(const std::vector<T>& u, const T& dx, const T& dt) {
    using relaxcheck::max, relaxcheck::min;
    const std::size_t n = u.size();
    const T nu = dt / dx;
    const auto right_face = [&](std::size_t j) -> T {
      const T behind = u[j] - u[(j + n - 1) % n];
      const T ahead = u[(j + 1) % n] - u[j];
      return u[j] + (1 - nu) / 2 * max(min(behind, ahead), min(max(behind, ahead), T(0)));
    };
    std::vector<T> next = u;
    for (std::size_t j = 0; j < n; ++j) next[j] -= nu * (right_face(j) - right_face((j + n - 1) % n));
    return next;
  };
  const relaxcheck::Finding finding = relaxcheck::prove(step, "tvd", {{"flux", "advection"}, {"cfl", "1"}});
  std::cout << finding.text;
  return finding.verdict == "proved" ? 0 : 1;
}
