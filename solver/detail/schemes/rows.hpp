// The solver works on rows of neighbouring cells. These are the arguments of its row kernels.
#pragma once

#include <array>
#include <cstddef>

namespace relaxcheck::detail {

inline constexpr std::size_t most_components = 16;
inline constexpr std::size_t widest_pack = 8;

/// central limits u and v, as Tang I (3.4) prints; central_characteristic limits v + cu and v - cu, as the
/// proof of its Theorem 5 assumes.
enum class FaceScheme { upwind, central, central_characteristic };
/// The number of a named limiter, or one of these.
enum class LimiterKind : std::size_t { none = 0, formula = ~std::size_t{0} };

template <class T>
class FormulaLimiter;
template <class T>
class NumericalFlux;

/// One pointer for each component of a state.
template <class T>
using Rows = std::array<T*, most_components>;

/// A number for each place in a row, or one for all. In the second case the mask is zero and the number is
/// repeated to the width of a pack, so that a kernel reads both in the same way.
template <class T>
struct Coefficient {
  const T* values = nullptr;
  std::size_t index_mask = 0;

  static Coefficient varying(const T* row) { return {row, ~std::size_t{0}}; }
  const T* at(std::size_t index) const { return values + (index & index_mask); }
  Coefficient from(std::size_t index) const { return {at(index), index_mask}; }
};

/// One component at a row of faces. Face i has the cells u[0][i], u[1][i] behind it and u[2][i], u[3][i]
/// ahead.
template <class T>
struct FaceRow {
  FaceScheme scheme = FaceScheme::upwind;
  LimiterKind limiter = LimiterKind::none;
  const FormulaLimiter<T>* formula = nullptr;
  std::array<const T*, 4> u{};
  std::array<const T*, 4> v{};
  Coefficient<T> speed;         // c, the square root of a
  Coefficient<T> damping;       // s: c for upwind, beta / lambda for central
  Coefficient<T> slowness;      // s / a
  Coefficient<T> slope_weight;  // 1/2, or (1 - nu)/2 for euler-lw
  T* face_v = nullptr;
  T* face_u = nullptr;  // null for a relaxed scheme
  std::size_t count = 0;
  /// In place of the scheme and the limiter.
  const NumericalFlux<T>* own = nullptr;
  std::size_t axis = 0;
};

/// out = base - ratio (ahead - behind), and then the mean of that and `partner` if there is one.
template <class T>
struct UpdateRow {
  const T* base = nullptr;
  const T* behind = nullptr;
  const T* ahead = nullptr;
  Coefficient<T> ratio;
  const T* partner = nullptr;
  T* out = nullptr;
  std::size_t count = 0;
};

/// out = flux + retention (v - flux + carry (starred - start)); without `starred` the last term is absent.
template <class T>
struct RelaxRow {
  const T* v = nullptr;
  const T* flux = nullptr;
  const T* retention = nullptr;
  const T* starred = nullptr;
  const T* start = nullptr;
  const T* carry = nullptr;
  T* out = nullptr;
  std::size_t count = 0;
};

/// The local relaxation speed at a row of faces. Face i has the cells i to i + 3 of `state` about it, and
/// takes the waves of the `reach` nearest ones on each side.
template <class T>
struct SpeedRow {
  std::size_t axis = 0;
  Rows<const T> state{};
  std::size_t reach = 1;
  const T* most = nullptr;
  T* speeds = nullptr;
  std::size_t count = 0;
};

/// The flux of a system along its first axis.
template <class T>
struct SystemRow {
  Rows<const T> state{};
  Rows<T> flux{};
  const T* parameter = nullptr;
  std::size_t count = 0;
};

}  // namespace relaxcheck::detail
