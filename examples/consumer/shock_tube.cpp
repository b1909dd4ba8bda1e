// Runs Sod's tube on a grid that is finer in the middle, with speeds and steps that the solver chooses.
#include <iostream>
#include <relaxcheck/solver.hpp>

int main() try {
  using Solver = relaxcheck::Solver<double>;
  const relaxcheck::Settings settings{{"law", "euler"},
                                      {"limiter", "van-leer"},
                                      {"cells", "400"},
                                      {"grid-x", "xi+sin(2*pi*xi)/10"},
                                      {"boundary", "dirichlet"}};
  // Density, momentum and energy.
  Solver solver(settings, [](const Solver::Position& at) {
    return at[0] < 0.5 ? std::vector{1.0, 0.0, 2.5} : std::vector{0.125, 0.0, 0.25};
  });
  solver.advance_to(0.2);
  const std::vector<double> x = solver.centres();
  const std::vector<double> density = solver.u(0);
  for (std::size_t j = 0; j < x.size(); ++j) std::cout << x[j] << ' ' << density[j] << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
