// Checks the properties of your own scheme. Link relaxcheck::properties.
#pragma once

#include <array>
#include <concepts>
#include <functional>
#include <map>
#include <relaxcheck/solver.hpp>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

namespace relaxcheck {

/// One time step of a scalar law, on the cell averages of a uniform periodic grid.
template <class Step, class T>
concept Scheme = requires(const Step& step, const std::vector<T>& u, const T& dx, const T& dt) {
  { step(u, dx, dt) } -> std::convertible_to<std::vector<T>>;
};

/// The state on a uniform grid, in one to three dimensions. An axis that is not there has one cell.
template <class T>
struct Block {
  enum class Ends { periodic, outflow, reflecting, dirichlet };

  std::size_t dimensions = 1;
  std::array<std::size_t, 3> cells{1, 1, 1};
  std::array<T, 3> widths{};
  /// On all sides.
  Ends ends = Ends::periodic;
  /// The conserved quantities, each with x running fastest: u; density, momenta and energy; or depth and
  /// discharges. A relaxing scheme has v after them.
  std::vector<std::vector<T>> fields;
  /// Empty without the setting "bed".
  std::vector<T> bed;
  /// Counts from 0 within a request, for a scheme that staggers its grid or alternates its sweeps.
  std::size_t step = 0;

  // The rest is what the keyed protocol has too.
  /// The low corner of the grid.
  std::array<T, 3> origin{};
  /// At the low and the high side of each axis.
  std::array<std::array<Ends, 2>, 3> sides{};
  /// At the start of this step.
  T time{};
  /// Numbers of the problem that the settings declare, by name. A relaxing scheme has "epsilon" and "a".
  std::map<std::string, T> parameters{};
  /// Arrays that do not come back, by name: the bed, coefficients, the mesh, ghost cells and a forcing.
  std::map<std::string, std::vector<T>> given{};
  /// Of the fields.
  std::vector<std::string> names{};
};

/// A step throws this to decline a case, which is then counted and shown with the reason.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One time step of any law. It returns the new fields.
template <class Step, class T>
concept BlockScheme = requires(const Step& step, const Block<T>& block, const T& dt) {
  { step(block, dt) } -> std::convertible_to<std::vector<std::vector<T>>>;
};

struct Finding {
  /// "holds", "refuted", "inconclusive" or "error".
  std::string verdict;
  /// For people: the cases run, and the counterexample if there is one.
  std::string text;
  /// The report as JSON, which `relaxcheck report` and `relaxcheck replay` read.
  std::string json;
};

namespace detail {

template <class T>
using UserStep = std::function<std::vector<std::vector<T>>(const Block<T>&, const T&)>;

struct UserSteps {
  std::tuple<UserStep<double>, UserStep<High>, UserStep<Exact>> in;
  bool on_blocks = false;
};

template <class Step, class T>
concept AnyScheme = relaxcheck::Scheme<Step, T> || BlockScheme<Step, T>;

template <class T, class Step>
void take_step(UserSteps& steps, const Step& step) {
  if constexpr (relaxcheck::Scheme<Step, T>) {
    std::get<UserStep<T>>(steps.in) = [&step](const Block<T>& block, const T& dt) {
      return std::vector<std::vector<T>>(1, step(block.fields.front(), block.widths.front(), dt));
    };
  } else {
    std::get<UserStep<T>>(steps.in) = std::cref(step);
    steps.on_blocks = true;
  }
}

template <class... Scalars, class Step>
UserSteps steps_of(const Step& step) {
  UserSteps steps;
  (take_step<Scalars>(steps, step), ...);
  return steps;
}

Finding check_steps(const UserSteps& steps, const std::string& name, bool is_suite, const Settings& settings);

}  // namespace detail

/// Searches for a violation in each of the scalar types named (double, High, Exact), and confirms one in the
/// most exact of them. `settings` holds flux or law, and may hold gamma, gravity, sound-speed, p-infinity,
/// dimensions, bed, boundary, point-values, square-cells, min-cells, step-multiple, dt-power, cfl, range, dx,
/// expect-order, overshoot, left, right, seed, cases, and budget or work, and for the stiff suite relaxing,
/// speed or a, source, equilibrium, stiff-order, uniform-order, l-stable, viscous and least-stiffness, and
/// for a declared problem given, conserved, steady, sides, left-value, right-value, domain, grid-x, grid-y,
/// grid-z, dry-cells, mirror, admissible and entropy, as the flags of `relaxcheck check`. Throws InputError
/// for a bad name or setting.
template <class First = double, class... Others, class Step>
requires(detail::AnyScheme<Step, First>&&...&& detail::AnyScheme<Step, Others>) Finding
    check(const Step& step, const std::string& property, const Settings& settings) {
  return detail::check_steps(detail::steps_of<First, Others...>(step), property, false, settings);
}

/// The same for a suite: "basic", "monotone", "tvd", "high-order", "thorough" or "stiff". It holds if each of
/// its properties does.
template <class First = double, class... Others, class Step>
requires(detail::AnyScheme<Step, First>&&...&& detail::AnyScheme<Step, Others>) Finding
    check_suite(const Step& step, const std::string& suite, const Settings& settings) {
  return detail::check_steps(detail::steps_of<First, Others...>(step), suite, true, settings);
}

}  // namespace relaxcheck
