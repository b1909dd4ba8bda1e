// Checks a property of your own scheme. Link relaxcheck::properties.
#pragma once

#include <concepts>
#include <functional>
#include <relaxcheck/solver.hpp>
#include <string>
#include <tuple>
#include <vector>

namespace relaxcheck {

/// One time step of a scalar law, on the cell averages of a uniform periodic grid.
template <class Step, class T>
concept Scheme = requires(const Step& step, const std::vector<T>& u, const T& dx, const T& dt) {
  { step(u, dx, dt) } -> std::convertible_to<std::vector<T>>;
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
using UserStep = std::function<std::vector<T>(const std::vector<T>&, const T&, const T&)>;
using UserSteps = std::tuple<UserStep<double>, UserStep<High>, UserStep<Exact>>;

Finding check_steps(const UserSteps& steps, const std::string& property, const Settings& settings);

}  // namespace detail

/// Searches for a violation in each of the scalar types named (double, High, Exact), and confirms one in the
/// most exact of them. `settings` holds flux, which is required, and cfl, range, dx, expect-order, seed and
/// cases; the step is called with dt = cfl dx / sup |f'|. Throws InputError for a bad name or setting.
template <class First = double, class... Others, class Step>
requires(Scheme<Step, First>&&...&& Scheme<Step, Others>) Finding
    check(const Step& step, const std::string& property, const Settings& settings) {
  detail::UserSteps steps;
  std::get<detail::UserStep<First>>(steps) = std::cref(step);
  ((std::get<detail::UserStep<Others>>(steps) = std::cref(step)), ...);
  return detail::check_steps(steps, property, settings);
}

}  // namespace relaxcheck
