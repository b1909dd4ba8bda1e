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
      return tabulated<Stencil<Pack, Limit>>(
          [&](std::size_t n) -> Pack { return Lanes::load(cells[n] + i); });
    };
    const auto at = [&](const auto& coefficient) -> decltype(auto) { return Lanes::load(coefficient.at(i)); };
    auto u = gather(row.u);
    auto v = gather(row.v);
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

template <class Lanes, class Limit>
void slope_row_with(const SlopeRow<typename Lanes::Scalar>& arguments, const Limit& limit) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack half = Pack(1) / Pack(2);
  for_each_pack<Lanes>(row.count, [&](std::size_t i) {
    auto w =
        tabulated<std::array<Pack, 3>>([&](std::size_t n) -> Pack { return Lanes::load(row.cells[n] + i); });
    Lanes::store(row.offsets.right + i, half * slope_of<true>(w.data(), limit));
    if (row.offsets.left != row.offsets.right)
      Lanes::store(row.offsets.left + i, half * slope_of<false>(w.data(), limit));
  });
}

/// For a named slope limiter.
template <class Lanes>
void slope_row(const SlopeRow<typename Lanes::Scalar>& row) {
  with_named_limiter(row.limiter, [&]<class Limit>(const Limit& limit) {
    if constexpr (limiter_reach<Limit> == least_ghost_width) slope_row_with<Lanes>(row, limit);
  });
}

/// out = normal . v
template <class Lanes, class T = typename Lanes::Scalar>
void project_row(std::array<const T*, 2> v, std::array<const T*, 2> normal, T* out, std::size_t count) {
  for_each_pack<Lanes>(count, [&](std::size_t i) {
    Lanes::store(out + i, Lanes::load(normal[0] + i) * Lanes::load(v[0] + i) +
                              Lanes::load(normal[1] + i) * Lanes::load(v[1] + i));
  });
}

/// The fastest of the waves about each face.
template <class Lanes>
void bound_row(const NearbyWaves<double>& arguments, double* bounds, std::size_t count) {
  const auto near = arguments;
  for_each_pack<Lanes>(count, [&](std::size_t i) {
    typename Lanes::Pack fastest = Lanes::load(near.waves[near.first] + i);
    for (std::size_t n = near.first + 1; n < near.end; ++n)
      fastest = maximum(fastest, Lanes::load(near.waves[n] + i));
    Lanes::store(bounds + i, fastest);
  });
}

/// A stage's value, with its share of the state that the step began with.
template <class Lanes, class Row, class Pack>
inline Pack blended(const Row& row, std::size_t i, const Pack& value, const Pack& weight) {
  if (row.partner == nullptr) return value;
  const Pack& start = Lanes::load(row.partner + i);
  return row.weight == nullptr ? Pack(weight * (start + value)) : Pack(start + weight * (value - start));
}

template <class Pack, class Row>
inline Pack weight_of(const Row& row) {
  return row.weight == nullptr ? Pack(Pack(1) / Pack(2)) : Pack(*row.weight);
}

/// The three kernels below may work in place, so they take whole packs only and return where they stopped.
template <class Lanes>
std::size_t update_row(const UpdateRow<typename Lanes::Scalar>& arguments, std::size_t i) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack weight = weight_of<Pack>(row);
  for (; i + Lanes::width <= row.count; i += Lanes::width) {
    const Pack outflow = Lanes::load(row.ahead + i) - Lanes::load(row.behind + i);
    const Pack value = Lanes::load(row.base + i) - Lanes::load(row.ratio.at(i)) * outflow;
    Lanes::store(row.out + i, blended<Lanes>(row, i, value, weight));
  }
  return i;
}

template <class Lanes>
std::size_t relax_row(const RelaxRow<typename Lanes::Scalar>& arguments, std::size_t i) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack retention(*row.retention);
  for (; i + Lanes::width <= row.count; i += Lanes::width) {
    const Pack& flux = Lanes::load(row.flux + i);
    Lanes::store(row.out + i, flux + retention * (Lanes::load(row.v + i) - flux));
  }
  return i;
}

template <class Lanes>
std::size_t speed_row(const SpeedRow<typename Lanes::Scalar>& arguments, std::size_t i) {
  using Pack = typename Lanes::Pack;
  const auto row = arguments;
  const Pack factor = Pack(1) + Pack(row.with_margin ? 1 : 0) / Pack(1 << 20);
  const Pack least_share = Pack(1) / Pack(1024);
  for (; i + Lanes::width <= row.count; i += Lanes::width) {
    const Pack& most = Lanes::load(row.most.at(i));
    Lanes::store(row.speeds + i, maximum<Pack>(minimum<Pack>(factor * Lanes::load(row.speeds + i), most),
                                               least_share * most));
  }
  return i;
}

}  // namespace relaxcheck::detail
