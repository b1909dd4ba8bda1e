// The relaxed upwind scheme in fewer and shorter loops than row_kernels.hpp takes, on packs of doubles. Every
// value comes from the same operations in the same order, so the bits are the same.
#pragma once

#include "solver/detail/schemes/row_kernels.hpp"
#include "solver/detail/vector/wave_rows.hpp"

namespace relaxcheck::detail {

/// Returns whether every state was physical.
template <class Lanes, class System>
bool split_row(const SplitRow& arguments) {
  static_assert(System::components <= SplitRow::most);
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack parameter(row.parameter);
  auto physical = Pack(0) < Pack(1);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto state = load_state<Lanes, System>(row.state, i);
    auto [flux, pressure] = System::flux(state, parameter);
    for (const Pack& value : System::positives(state, pressure)) physical = physical && Pack(0) < value;
    for (std::size_t c = 0; c < System::components; ++c) {
      const Pack carried = Pack(row.speeds[c]) * state[c];
      Lanes::store(row.plus[c] + i, flux[c] + carried);
      Lanes::store(row.minus[c] + i, flux[c] - carried);
    }
  });
  return Lanes::all(physical);
}

template <class Lanes>
void curved_face_row(const CurvedFaceRow& arguments) {
  using Pack = typename Lanes::Pack;
  with_named_limiter(arguments.limiter, [&](const auto& limit) {
    const auto row = arguments;
    const Pack half = Pack(1) / Pack(2);
    for_each_pack<Lanes>(row.count, [&](std::size_t i) {
      for (const double* upcoming : row.upcoming) __builtin_prefetch(upcoming + i);
      const Pack normal_x = Lanes::load(row.normal_x + i);
      const Pack normal_y = Lanes::load(row.normal_y + i);
      Stencil<Pack> u;
      Stencil<Pack> v;
      for (std::size_t n = 0; n < 4; ++n) {
        u[n] = Lanes::load(row.u[n] + i);
        v[n] = normal_x * Lanes::load(row.v_x[n] + i) + normal_y * Lanes::load(row.v_y[n] + i);
      }
      const Sides<Pack> w = upwind_values<Pack>(u, v, Lanes::load(row.speed + i), half, limit);
      Lanes::store(row.face_v + i, half * (w.left + w.right) * Lanes::load(row.lengths + i));
    });
  });
}

template <class Lanes>
void wave_face_row(const WaveFaceRow& arguments) {
  using Pack = typename Lanes::Pack;
  with_named_limiter(arguments.limiter, [&](const auto& limit) {
    const auto row = arguments;
    const Pack half = Pack(1) / Pack(2);
    const Pack weight(row.slope_weight);
    for_each_pack<Lanes>(row.count, [&](std::size_t i) {
      const auto gather = [&](const std::array<const double*, 3>& cells) {
        return std::array{Lanes::load(cells[0] + i), Lanes::load(cells[1] + i), Lanes::load(cells[2] + i)};
      };
      __builtin_prefetch(row.upcoming + i);
      const Sides<Pack> w = upwind_waves<Pack>(gather(row.plus), gather(row.minus), weight, limit);
      Lanes::store(row.face_v + i, half * (w.left + w.right));
    });
  });
}

/// Writes `value_at(i)`, or its mean with what was there.
template <class Lanes, class Row, class Value>
inline void store_advanced(const Row& row, const Value& value_at) {
  using Pack = typename Lanes::Pack;
  const Pack half = Pack(1) / Pack(2);
  const auto advanced = [&](std::size_t i) {
    const Pack value = value_at(i);
    return row.average ? half * (Lanes::load(row.out + i) + value) : value;
  };
  // The last pack may overlap the one before it, so it is worked out before anything is written.
  const std::size_t last = row.count - Lanes::width;
  const Pack at_the_end = advanced(last);
  for (std::size_t i = 0; i < last; i += Lanes::width) Lanes::store(row.out + i, advanced(i));
  Lanes::store(row.out + last, at_the_end);
}

template <class Lanes, std::size_t Axes>
void advance_row_along(const AdvanceRow& arguments) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  store_advanced<Lanes>(row, [&](std::size_t i) {
    Pack value = Lanes::load(row.base + i);
    for (std::size_t axis = 0; axis < Axes; ++axis) {
      value = value -
              Pack(row.ratios[axis]) * (Lanes::load(row.ahead[axis] + i) - Lanes::load(row.behind[axis] + i));
    }
    return value;
  });
}

template <class Lanes>
void curved_advance_row(const CurvedAdvanceRow& arguments) {
  const auto row = arguments;
  store_advanced<Lanes>(row, [&](std::size_t i) {
    const auto net = [&](const std::array<const double*, 2>& sides) {
      return Lanes::load(sides[1] + i) - Lanes::load(sides[0] + i);
    };
    return Lanes::load(row.base + i) - Lanes::load(row.ratios + i) * (net(row.along) + net(row.across));
  });
}

template <class Lanes>
void advance_row(const AdvanceRow& row) {
  if (row.axes == 1) return advance_row_along<Lanes, 1>(row);
  row.axes == 2 ? advance_row_along<Lanes, 2>(row) : advance_row_along<Lanes, 3>(row);
}

}  // namespace relaxcheck::detail
