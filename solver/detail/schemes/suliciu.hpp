// Suliciu's relaxation scheme for a fluid, with `Lanes` as in row_kernels.hpp. It relaxes the pressure alone,
// so a contact is a wave of its own. Bouchut 2004, sections 2.4.4 to 2.4.6.
//
// Its variables are the density, the velocities and, for a gas, p + p_inf.
#pragma once

#include <limits>

#include "solver/detail/schemes/fluid_kernels.hpp"
#include "solver/detail/schemes/suliciu_rows.hpp"

namespace relaxcheck::detail {

/// What the speeds need of one side of a face. Its impedance is its density times its speed of sound.
template <class T>
struct AcousticState {
  T density, velocity, pressure, impedance;
};

/// In place of a divisor that is zero, as in a vacuum. What it divides is then zero too, or clipped.
template <class T>
inline T above_zero(const T& divisor) {
  return maximum(divisor, T(std::numeric_limits<double>::min()));
}

template <class System, class T>
inline AcousticState<T> acoustic_state(const typename System::template State<T>& w,
                                       const Constants<T>& constants) {
  using std::sqrt;
  if constexpr (System::has_energy) {
    return {w[0], w[1], w.back(), sqrt(constants[0] * w.back() * w[0])};
  } else {
    return {w[0], w[1], (constants[0] + constants[1] * w[0]) * w[0],
            w[0] * sqrt(System::sound_speed_squared(w[0], T(0), constants))};
  }
}

/// The mass that crosses each of the two outer waves in unit time. `alpha` is (gamma + 1) / 2. These are
/// large enough for positivity and for an entropy inequality, and finite beside a vacuum. Bouchut 2004
/// (2.133).
template <class T>
inline Sides<T> bouchut_speeds(const AcousticState<T>& left, const AcousticState<T>& right, const T& alpha) {
  const auto rises = left.pressure <= right.pressure;
  const T jump = magnitude(T(right.pressure - left.pressure));
  const T closing = left.velocity - right.velocity;
  const T impedance_of_high = pick(rises, right.impedance, left.impedance);
  const T of_low = pick(rises, left.impedance, right.impedance) +
                   alpha * pick(rises, left.density, right.density) *
                       maximum(T(closing + jump / above_zero(impedance_of_high)), T(0));
  const T of_high = impedance_of_high + alpha * pick(rises, right.density, left.density) *
                                            maximum(T(closing - jump / above_zero(of_low)), T(0));
  return {pick(rises, of_low, of_high), pick(rises, of_high, of_low)};
}

/// The Riemann problem of the relaxation system at a face across the first axis, and its solution.
template <class System, class T>
struct SuliciuFace {
  using State = typename System::template State<T>;
  State left, right;
  AcousticState<T> l, r;
  Sides<T> c;
  T contact, middle_pressure;

  void find_contact() {
    const T scale = T(1) / above_zero(T(c.left + c.right));
    contact = (c.left * l.velocity + c.right * r.velocity + (l.pressure - r.pressure)) * scale;
    middle_pressure =
        (c.right * l.pressure + c.left * r.pressure + c.left * c.right * (l.velocity - r.velocity)) * scale;
  }

  /// Godunov's.
  State flux(const Constants<T>& constants, const T& energy_per_pressure) const {
    // The face lies on one side of the contact, and on one side of that side's outer wave.
    const auto all_go_right = c.left < l.density * l.velocity;
    const auto none_goes_right = r.density * r.velocity < T(0) - c.right;
    const auto supersonic = all_go_right || none_goes_right;
    const auto on_left = all_go_right || (!none_goes_right && T(0) <= contact);
    State w;
    for (std::size_t n = 0; n < w.size(); ++n) w[n] = pick(on_left, left[n], right[n]);
    const T own_pressure = pick(on_left, l.pressure, r.pressure);
    const T velocity = pick(supersonic, w[1], contact);
    const T pressure = pick(supersonic, own_pressure, middle_pressure);

    // The jump conditions across that wave, which is of no strength if the flow is supersonic.
    const T crossing = pick(supersonic, T(1), pick(on_left, c.left, c.right));
    const T signed_density = pick(on_left, w[0], T(T(0) - w[0]));
    const T divisor = T(1) / above_zero(T(crossing + signed_density * (velocity - w[1])));
    State flux;
    flux[0] = crossing * divisor * w[0] * velocity;
    flux[1] = flux[0] * velocity + pressure;
    for (std::size_t axis = 2; axis <= System::dimensions; ++axis) flux[axis] = flux[0] * w[axis];
    if constexpr (System::has_energy) {
      T speed_squared = square(w[1]);
      for (std::size_t axis = 2; axis <= System::dimensions; ++axis)
        speed_squared = speed_squared + square(w[axis]);
      const T energy = energy_per_pressure * own_pressure + w[0] * speed_squared / T(2);
      const T work = pressure * velocity - own_pressure * w[1];
      flux[1] = flux[1] - constants[1];
      flux.back() = ((crossing * energy - signed_density * work) * divisor + pressure) * velocity;
    }
    return flux;
  }
};

template <class System, class State>
inline auto is_admissible(const State& w) {
  const typename State::value_type zero(0);
  if constexpr (System::has_energy) {
    return zero < w.front() && zero < w.back();
  } else {
    return zero < w.front();
  }
}

/// Returns whether every state was physical. An empty cell gets zeros.
template <class Lanes, class System>
bool variables_row(const VariablesRow<typename Lanes::Scalar>& arguments) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  auto constants = packed<Pack>(row.fluid.constants);
  const Pack least(row.fluid.least);
  auto physical = Pack(0) < Pack(1);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto u = load_state<Lanes, System>(row.state, i);
    const auto filled = least < u[0];
    const Pack volume = pick(filled, Pack(Pack(1) / u[0]), Pack(0));
    auto w = u;
    for (std::size_t axis = 1; axis <= System::dimensions; ++axis) w[axis] = u[axis] * volume;
    if constexpr (System::has_energy) {
      Pack twice_kinetic = u[1] * w[1];
      for (std::size_t axis = 2; axis <= System::dimensions; ++axis)
        twice_kinetic = twice_kinetic + u[axis] * w[axis];
      w.back() = (constants[0] - Pack(1)) * (u.back() - constants[1] - twice_kinetic / Pack(2));
    }
    physical = physical && is_admissible<System>(w);
    w[0] = pick(filled, w[0], Pack(0));
    if constexpr (System::has_energy) w.back() = pick(filled && Pack(0) < w.back(), w.back(), Pack(0));
    for (std::size_t c = 0; c < System::components; ++c) Lanes::store(row.out[c] + i, w[c]);
  });
  return Lanes::all(physical);
}

/// Hancock's half step, by the equations for the scheme's variables. A cell that it would leave inadmissible
/// stays as it is. Toro 2009, section 14.4.4.
template <class Lanes, class System>
void half_step_row(const HalfStepRow<typename Lanes::Scalar>& arguments) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  auto constants = packed<Pack>(row.fluid.constants);
  const Pack energy_per_pressure = System::has_energy ? Pack(Pack(1) / (constants[0] - Pack(1))) : Pack(0);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto w = load_state<Lanes, System>(row.variables, i);
    const Pack volume = Pack(1) / above_zero(w[0]);
    auto next = w;
    for (std::size_t axis = 0; axis < System::dimensions; ++axis) {
      const Pack& ratio = Lanes::load(row.half_ratios[axis].at(i));
      PackedState<Lanes, System> change;
      for (std::size_t c = 0; c < System::components; ++c) {
        change[c] = ratio * (Lanes::load(row.offsets[axis].left[c] + i) +
                             Lanes::load(row.offsets[axis].right[c] + i));
        next[c] = next[c] - w[1 + axis] * change[c];
      }
      next[0] = next[0] - w[0] * change[1 + axis];
      if constexpr (System::has_energy) {
        next[1 + axis] = next[1 + axis] - volume * change.back();
        next.back() = next.back() - constants[0] * w.back() * change[1 + axis];
      } else {
        next[1 + axis] =
            next[1 + axis] - volume * change[0] * System::sound_speed_squared(w[0], Pack(0), constants);
      }
    }
    const auto taken = is_admissible<System>(next) && Pack(0) < w[0];
    for (std::size_t c = 0; c < System::components; ++c) w[c] = pick(taken, next[c], w[c]);
    Pack twice_kinetic(0);
    Lanes::store(row.out[0] + i, w[0]);
    for (std::size_t axis = 1; axis <= System::dimensions; ++axis) {
      const Pack momentum = w[0] * w[axis];
      twice_kinetic = twice_kinetic + momentum * w[axis];
      Lanes::store(row.out[axis] + i, momentum);
    }
    if constexpr (System::has_energy)
      Lanes::store(row.out[System::components - 1] + i,
                   energy_per_pressure * w.back() + constants[1] + twice_kinetic / Pack(2));
  });
}

/// A side that its slope would leave inadmissible has the cell's own state.
template <class Lanes, class System>
void suliciu_row(const SuliciuRow<typename Lanes::Scalar>& arguments) {
  using Pack = typename Lanes::Pack;
  using State = PackedState<Lanes, System>;
  const auto row = arguments;
  auto constants = packed<Pack>(row.fluid.constants);
  const Pack gamma =
      System::has_energy ? constants[0] : Pack(Pack(1) + constants[1] / (constants[0] + constants[1]));
  const Pack alpha = (gamma + Pack(1)) / Pack(2);
  const Pack energy_per_pressure = System::has_energy ? Pack(Pack(1) / (gamma - Pack(1))) : Pack(0);
  const auto keep_admissible = [](State& side, const FluidRows<const typename Lanes::Scalar>& cell,
                                  std::size_t i) {
    const auto admissible = is_admissible<System>(side);
    if (Lanes::all(admissible)) return;
    for (std::size_t c = 0; c < System::components; ++c)
      side[c] = pick(admissible, side[c], Pack(Lanes::load(cell[c] + i)));
  };
  // Each step waits on a division or a root of the one before, so it is taken for several packs in turn.
  using Face = SuliciuFace<System, Pack>;
  std::array<Face, (Lanes::width > 1 ? 16 : 1)> faces;
  for (std::size_t first = 0; first < row.count; first += faces.size() * Lanes::width) {
    const auto each = [&](const auto& step) {
      for (std::size_t n = 0, i = first; n < faces.size() && i < row.count; ++n, i += Lanes::width)
        step(faces[n], std::min(i, row.count - Lanes::width));
    };
    each([&](Face& face, std::size_t i) {
      for (std::size_t c = 0; c < System::components; ++c) {
        face.left[c] = Lanes::load(row.variables.left[c] + i) + Lanes::load(row.offsets.left[c] + i);
        face.right[c] = Lanes::load(row.variables.right[c] + i) - Lanes::load(row.offsets.right[c] + i);
      }
      keep_admissible(face.left, row.variables.left, i);
      keep_admissible(face.right, row.variables.right, i);
      face.l = acoustic_state<System>(face.left, constants);
      face.r = acoustic_state<System>(face.right, constants);
    });
    each([&](Face& face, std::size_t /*i*/) { face.c = bouchut_speeds(face.l, face.r, alpha); });
    each([&](Face& face, std::size_t /*i*/) { face.find_contact(); });
    each([&](const Face& face, std::size_t i) {
      State flux = face.flux(constants, energy_per_pressure);
      for (std::size_t c = 0; c < System::components; ++c) Lanes::store(row.flux[c] + i, flux[c]);
    });
  }
}

template <class Lanes, class System>
constexpr SuliciuKernels<typename Lanes::Scalar> suliciu_kernels_on() {
  return {variables_row<Lanes, System>, half_step_row<Lanes, System>, suliciu_row<Lanes, System>};
}

}  // namespace relaxcheck::detail
