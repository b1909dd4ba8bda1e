// The relaxation solver on a uniform Cartesian grid. Link relaxcheck::solver.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <relaxcheck/scalars.hpp>
#include <string>
#include <vector>

namespace relaxcheck {

/// Settings under the names of the command line's flags, such as {"limiter", "van-leer"} or {"beta", "1/2"}.
using Settings = std::map<std::string, std::string>;

/// T is double, High or Exact.
template <class T>
class Solver {
 public:
  /// `settings` may hold law, flux, gamma, gravity, scheme, limiter, time, alpha, tang-gamma, epsilon, beta,
  /// boundary (periodic, outflow or reflecting), threads, and the speeds: speed or a, which is required, and
  /// speed-y, b and speed-z. `cells` has one entry for each axis, and every cell is `dx` wide along each.
  /// `state` has one list for each conserved quantity, with the first axis running fastest.
  /// Throws InputError.
  Solver(const Settings& settings, const std::vector<std::size_t>& cells, const T& dx,
         const std::vector<std::vector<T>>& state);
  /// A scalar law on a line.
  Solver(const Settings& settings, const std::vector<T>& u, const T& dx);
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Throws Breakdown, naming the cell, if the state stops being finite and physical.
  void advance(const T& dt, std::size_t steps = 1);

  std::vector<T> u(std::size_t component = 0) const;
  /// The relaxation variable; the flux of u for a relaxed scheme.
  std::vector<T> v(std::size_t component = 0, std::size_t axis = 0) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

extern template class Solver<double>;
extern template class Solver<High>;
extern template class Solver<Exact>;

}  // namespace relaxcheck
