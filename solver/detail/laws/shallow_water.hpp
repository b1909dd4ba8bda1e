// The shallow water equations over a flat bed.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "solver/detail/laws/quantity.hpp"
#include "solver/detail/numbers/primitives.hpp"

namespace relaxcheck::detail {

/// The state is depth and discharges; the parameter is gravity.
template <std::size_t Dimensions>
struct ShallowWater {
  static constexpr std::string_view name = "shallow-water";
  static constexpr std::array quantities{Quantity{Role::density, "depth", "depth"},
                                         Quantity{Role::vector, "momentum", "velocity"}};
  static constexpr std::size_t dimensions = Dimensions;
  static constexpr std::size_t components = Dimensions + 1;
  template <class T>
  using State = std::array<T, components>;

  /// The flux along the first axis, and the hydrostatic pressure g h^2 / 2.
  template <class T>
  static std::pair<State<T>, T> flux(const State<T>& state, const T& gravity) {
    const T velocity = state[1] / state.front();
    const T pressure = gravity * state.front() * state.front() / T(2);
    State<T> flux;
    flux.front() = state[1];
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) flux[axis] = state[axis] * velocity;
    flux[1] = flux[1] + pressure;
    return {flux, pressure};
  }

  /// |u| + c along the first axis.
  template <class T>
  static T fastest_wave(const State<T>& state, const T& gravity) {
    using std::sqrt;
    return magnitude(state[1] / state.front()) + sqrt(gravity * state.front());
  }

  /// (depth times the speed of gravity waves)^2.
  template <class T>
  static T impedance_squared(const State<T>& state, const T& gravity) {
    return gravity * state.front() * square(state.front());
  }

  /// A state is admissible if these are above zero. `pressure` is that of `flux`.
  static constexpr std::array<std::string_view, 2> positive_names{"depth", "pressure"};
  template <class T>
  static std::array<T, 2> positives(const State<T>& state, const T& pressure) {
    return {state.front(), pressure};
  }

  /// From depth and velocities.
  template <class T>
  static State<T> conserved(State<T> state, const T& /*gravity*/) {
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) state[axis] = state.front() * state[axis];
    return state;
  }

  template <class T>
  static State<T> primitive(State<T> state, const T& /*gravity*/) {
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) state[axis] = state[axis] / state.front();
    return state;
  }

  /// The energy, which is convex.
  template <class T>
  static T entropy(const State<T>& state, const T& gravity) {
    T twice = gravity * square(state.front());
    for (std::size_t axis = 1; axis <= Dimensions; ++axis)
      twice = twice + square(state[axis]) / state.front();
    return twice / T(2);
  }

  /// The entropy's gradient.
  template <class T>
  static State<T> entropy_variables(const State<T>& state, const T& gravity) {
    State<T> w = primitive(state, gravity);
    w.front() = gravity * state.front();
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) w.front() = w.front() - square(w[axis]) / T(2);
    return w;
  }

  template <class T>
  static State<T> from_entropy_variables(State<T> w, const T& gravity) {
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) w.front() = w.front() + square(w[axis]) / T(2);
    w.front() = w.front() / gravity;
    return conserved(w, gravity);
  }
};

}  // namespace relaxcheck::detail
