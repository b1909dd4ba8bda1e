// The Euler equations of a polytropic gas. Jin and Xin 1995 (5.7)-(5.9).
#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace relaxcheck::detail {

/// The state is density, momenta and total energy; the parameter is gamma.
template <std::size_t Dimensions>
struct Euler {
  static constexpr std::string_view name = "euler";
  static constexpr std::string_view first_quantity = "density";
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
};

}  // namespace relaxcheck::detail
