// Moves a pulse by half a cell, in exact fractions.
#include <iostream>
#include <relaxcheck/solver.hpp>

int main() try {
  using relaxcheck::Exact;
  relaxcheck::Solver<Exact> solver({{"flux", "advection"}, {"time", "euler"}, {"speed", "1"}}, {0, 1, 0, 0},
                                   1);
  solver.advance(Exact(1) / 2);
  for (const Exact& u : solver.u()) std::cout << u << ' ';
  std::cout << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
