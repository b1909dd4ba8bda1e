// The Euler equations of a polytropic gas. Jin and Xin 1995 (5.7)-(5.9).
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "solver/detail/laws/quantity.hpp"
#include "solver/detail/numbers/primitives.hpp"

namespace relaxcheck::detail {

/// The state is density, momenta and total energy; the parameter is gamma.
template <std::size_t Dimensions>
struct Euler {
  static constexpr std::string_view name = "euler";
  static constexpr std::array quantities{Quantity{Role::density, "density", "density"},
                                         Quantity{Role::vector, "momentum", "velocity"},
                                         Quantity{Role::scalar, "energy", "pressure"}};
  static constexpr std::size_t dimensions = Dimensions;
  static constexpr std::size_t components = Dimensions + 2;
  template <class T>
  using State = std::array<T, components>;

  /// The flux along the first axis, and the pressure.
  template <class T>
  static std::pair<State<T>, T> flux(const State<T>& state, const T& gamma) {
    const T volume = T(1) / state.front();
    const T velocity = state[1] * volume;
    State<T> flux;
    flux.front() = state[1];
    flux[1] = state[1] * velocity;
    T twice_kinetic = flux[1];
    for (std::size_t axis = 2; axis <= Dimensions; ++axis) {
      flux[axis] = state[axis] * velocity;
      twice_kinetic = twice_kinetic + state[axis] * (state[axis] * volume);
    }
    const T pressure = (gamma - T(1)) * (state.back() - twice_kinetic / T(2));
    flux[1] = flux[1] + pressure;
    flux.back() = (state.back() + pressure) * velocity;
    return {flux, pressure};
  }

  template <class T>
  static T sound_speed_squared(const T& density, const T& pressure, const T& gamma) {
    return gamma * pressure / density;
  }

  /// |u| + c along the first axis.
  template <class T>
  static T fastest_wave(const State<T>& state, const T& gamma) {
    using std::sqrt;
    return magnitude(state[1] / state.front()) +
           sqrt(sound_speed_squared(state.front(), flux(state, gamma).second, gamma));
  }

  /// (density times the speed of sound)^2, which needs no division.
  template <class T>
  static T impedance_squared(const State<T>& state, const T& gamma) {
    T momentum_squared = square(state[1]);
    for (std::size_t axis = 2; axis <= Dimensions; ++axis)
      momentum_squared = momentum_squared + square(state[axis]);
    return gamma * (gamma - T(1)) * (state.front() * state.back() - momentum_squared / T(2));
  }

  /// A state is admissible if these are above zero. `pressure` is that of `flux`.
  static constexpr std::array<std::string_view, 2> positive_names{"density", "pressure"};
  template <class T>
  static std::array<T, 2> positives(const State<T>& state, const T& pressure) {
    return {state.front(), pressure};
  }

  /// From density, velocities and pressure.
  template <class T>
  static State<T> conserved(State<T> state, const T& gamma) {
    state.back() = state.back() / (gamma - T(1));
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) {
      state.back() = state.back() + state.front() * state[axis] * state[axis] / T(2);
      state[axis] = state.front() * state[axis];
    }
    return state;
  }

  template <class T>
  static State<T> primitive(State<T> state, const T& gamma) {
    state.back() = flux(state, gamma).second;
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) state[axis] = state[axis] / state.front();
    return state;
  }

  /// -rho s / (gamma - 1), with s = log(p / rho^gamma). It is convex.
  template <class T>
  static T entropy(const State<T>& state, const T& gamma) {
    using std::log;
    return state.front() * (gamma * log(state.front()) - log(flux(state, gamma).second)) / (gamma - T(1));
  }

  /// The entropy's gradient.
  template <class T>
  static State<T> entropy_variables(State<T> u, const T& gamma) {
    using std::log;
    const T one(1);
    const T pressure = flux(u, gamma).second;
    const T density = u.front();
    u.front() = (gamma - log(pressure) + gamma * log(density)) / (gamma - one) - u.back() / pressure +
                one / (gamma - one);
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) u[axis] = u[axis] / pressure;
    u.back() = -density / pressure;
    return u;
  }

  template <class T>
  static State<T> from_entropy_variables(State<T> w, const T& gamma) {
    using std::exp, std::log;
    T kinetic(0);
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) {
      w[axis] = -w[axis] / w.back();
      kinetic = kinetic + w[axis] * w[axis] / T(2);
    }
    const T density = exp(w.front() - w.back() * kinetic - (gamma + log(-w.back())) / (gamma - T(1)));
    w.back() = -density / w.back();
    w.front() = density;
    return conserved(w, gamma);
  }
};

}  // namespace relaxcheck::detail
