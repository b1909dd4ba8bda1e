// The shallow water equations over a flat bed.
#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace relaxcheck::detail {

/// The state is depth and discharges; the parameter is gravity.
template <std::size_t Dimensions>
struct ShallowWater {
  static constexpr std::string_view name = "shallow-water";
  static constexpr std::string_view first_quantity = "depth";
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

  template <class T>
  static T sound_speed_squared(const T& depth, const T& /*pressure*/, const T& gravity) {
    return gravity * depth;
  }

  /// From depth and velocities.
  template <class T>
  static State<T> conserved(State<T> state, const T& /*gravity*/) {
    for (std::size_t axis = 1; axis <= Dimensions; ++axis) state[axis] = state.front() * state[axis];
    return state;
  }
};

}  // namespace relaxcheck::detail
