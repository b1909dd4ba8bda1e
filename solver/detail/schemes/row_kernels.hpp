// The loops over a row. `Lanes` says how values are loaded and stored: one at a time in any scalar type, or
// a vector pack of doubles at a time.
#pragma once

#include "solver/detail/limiters/named.hpp"
#include "solver/detail/schemes/faces.hpp"
#include "solver/detail/schemes/rows.hpp"

namespace relaxcheck::detail {

template <class T>
struct OneLane {
  using Scalar = T;
  using Pack = T;
  static constexpr std::size_t width = 1;
  static const T& load(const T* from) { return *from; }
  static void store(T* to, T value) { *to = std::move(value); }
  static bool all(bool condition) { return condition; }
};

/// Visits a row of at least one pack. The last pack overlaps the one before it, so a visit must not write
/// what it reads.
template <class Lanes, class Visit>
inline void for_each_pack(std::size_t count, Visit visit) {
  if (count == 0) return;
  const std::size_t last = count - Lanes::width;
  for (std::size_t i = 0;; i += Lanes::width) {
    visit(i < last ? i : last);
    if (i >= last) break;
  }
}

template <class Lanes, FaceScheme Scheme, class Limit>
void face_row_of(const FaceRow<typename Lanes::Scalar>& arguments, const Limit& limit) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;  // a copy, which no store can alias
  const Pack half = Pack(1) / Pack(2);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    const auto gather = [&](const auto& cells) {
      return Stencil<Pack>{Lanes::load(cells[0] + i), Lanes::load(cells[1] + i), Lanes::load(cells[2] + i),
                           Lanes::load(cells[3] + i)};
    };
    const auto at = [&](const auto& coefficient) -> decltype(auto) { return Lanes::load(coefficient.at(i)); };
    const Stencil<Pack> u = gather(row.u);
    const Stencil<Pack> v = gather(row.v);
    if constexpr (Scheme == FaceScheme::upwind) {
      const Sides<Pack> w = upwind_values<Pack>(u, v, at(row.speed), at(row.slope_weight), limit);
      Lanes::store(row.face_v + i, half * (w.left + w.right));
      if (row.face_u != nullptr) Lanes::store(row.face_u + i, half * at(row.slowness) * (w.left - w.right));
    } else {
      const auto [u_sides, v_sides] = [&]() -> std::array<Sides<Pack>, 2> {
        if constexpr (Scheme == FaceScheme::central) {
          return {reconstruct<Pack>(u, at(row.slope_weight), limit),
                  reconstruct<Pack>(v, at(row.slope_weight), limit)};
        } else {
          return reconstruct_characteristics<Pack>(u, v, at(row.speed), at(row.slope_weight), limit);
        }
      }();
      Lanes::store(row.face_v + i, half * central_sum<Pack>(v_sides, u_sides, at(row.damping)));
      if (row.face_u != nullptr) {
        Lanes::store(row.face_u + i, half * central_sum<Pack>(u_sides, v_sides, at(row.slowness)));
      }
    }
  });
}

template <class Lanes, class Limit>
void face_row_with(const FaceRow<typename Lanes::Scalar>& row, const Limit& limit) {
  switch (row.scheme) {
    case FaceScheme::upwind: return face_row_of<Lanes, FaceScheme::upwind>(row, limit);
    case FaceScheme::central: return face_row_of<Lanes, FaceScheme::central>(row, limit);
    default: return face_row_of<Lanes, FaceScheme::central_characteristic>(row, limit);
  }
}

/// For a named limiter.
template <class Lanes>
void face_row(const FaceRow<typename Lanes::Scalar>& row) {
  with_named_limiter(row.limiter, [&](const auto& limit) { face_row_with<Lanes>(row, limit); });
}

/// The two kernels below may work in place, so they take whole packs only and return where they stopped.
template <class Lanes>
std::size_t update_row(const UpdateRow<typename Lanes::Scalar>& arguments, std::size_t i) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack half = Pack(1) / Pack(2);
  for (; i + Lanes::width <= row.count; i += Lanes::width) {
    const Pack outflow = Lanes::load(row.ahead + i) - Lanes::load(row.behind + i);
    Pack value = Lanes::load(row.base + i) - Lanes::load(row.ratio.at(i)) * outflow;
    if (row.partner != nullptr) value = half * (Lanes::load(row.partner + i) + value);
    Lanes::store(row.out + i, std::move(value));
  }
  return i;
}

template <class Lanes>
std::size_t relax_row(const RelaxRow<typename Lanes::Scalar>& arguments, std::size_t i) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack retention(*row.retention);
  const Pack carry(*row.carry);
  for (; i + Lanes::width <= row.count; i += Lanes::width) {
    const Pack& flux = Lanes::load(row.flux + i);
    Pack deviation = Lanes::load(row.v + i) - flux;
    if (row.starred != nullptr) {
      deviation = deviation + carry * (Lanes::load(row.starred + i) - Lanes::load(row.start + i));
    }
    Lanes::store(row.out + i, flux + retention * deviation);
  }
  return i;
}

/// GCC keeps the result in registers only if it is not declared const.
template <class Lanes, class System, class State>
inline std::array<typename Lanes::Pack, System::components> load_state(const State& rows, std::size_t i) {
  std::array<typename Lanes::Pack, System::components> state;
  for (std::size_t c = 0; c < System::components; ++c) state[c] = Lanes::load(rows[c] + i);
  return state;
}

/// Whether every wave in a row is surely slower than `speed`. The margin is far above any rounding.
template <class Lanes, class System>
bool slower_row(const SystemRow<double>& row, double speed) {
  using Pack = typename Lanes::Pack;
  const Pack parameter(*row.parameter);
  const Pack ceiling(speed * (1 - 1e-5));
  const Pack above_underflow(1e-200);
  auto slower = Pack(0) < Pack(1);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto state = load_state<Lanes, System>(row.state, i);
    const Pack room = maximum(ceiling * state[0] - magnitude(state[1]), Pack(0));
    slower = slower && maximum(above_underflow, System::impedance_squared(state, parameter)) < room * room;
  });
  return Lanes::all(slower);
}

/// Whether every state in a row is finite and physical.
template <class Lanes, class System>
bool physical_row(const SystemRow<double>& row) {
  using Pack = typename Lanes::Pack;
  const Pack parameter(*row.parameter);
  auto physical = Pack(0) < Pack(1);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto state = load_state<Lanes, System>(row.state, i);
    for (const Pack& value : state) physical = physical && magnitude(value) < Pack(HUGE_VAL);
    for (const Pack& value : System::positives(state, System::flux(state, parameter).second))
      physical = physical && Pack(0) < value;
  });
  return Lanes::all(physical);
}

/// The largest wave speed in a row, passing over NaN.
template <class Lanes, class System>
double wave_row(const SystemRow<double>& row) {
  using Pack = typename Lanes::Pack;
  const Pack parameter(*row.parameter);
  Pack fastest(0);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto state = load_state<Lanes, System>(row.state, i);
    const Pack speed = System::fastest_wave(state, parameter);
    fastest = pick(fastest < speed, speed, fastest);
  });
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): no function may be shared between instruction sets
  double lanes[Lanes::width];
  Lanes::store(lanes, fastest);
  double largest = 0;
  for (const double lane : lanes) largest = lane > largest ? lane : largest;
  return largest;
}

/// Returns whether every state was physical.
template <class Lanes, class System>
bool system_row(const SystemRow<typename Lanes::Scalar>& arguments) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack parameter(*row.parameter);
  auto physical = Pack(0) < Pack(1);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto state = load_state<Lanes, System>(row.state, i);
    auto [flux, pressure] = System::flux(state, parameter);
    for (const Pack& value : System::positives(state, pressure)) physical = physical && Pack(0) < value;
    for (std::size_t c = 0; c < System::components; ++c) Lanes::store(row.flux[c] + i, flux[c]);
  });
  return Lanes::all(physical);
}

}  // namespace relaxcheck::detail
