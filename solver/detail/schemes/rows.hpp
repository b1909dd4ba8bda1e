// The solver works on rows of neighbouring cells. These are the arguments of its row kernels.
#pragma once

#include <array>
#include <cstddef>

namespace relaxcheck::detail {

inline constexpr std::size_t most_components = 16;
/// A source takes epsilon, x, y, z and t after the state.
inline constexpr std::size_t source_arguments = 5;
inline constexpr std::size_t most_variables = most_components + source_arguments;
inline constexpr std::size_t widest_pack = 8;
/// The layers of ghost cells that a slope limiter needs, and that the widest reconstruction does.
inline constexpr std::size_t least_ghost_width = 2;
inline constexpr std::size_t most_ghost_width = 3;

/// central limits u and v, as Tang I (3.4) prints; central_characteristic limits v + cu and v - cu, as the
/// proof of its Theorem 5 assumes. suliciu is for fluids, and is not of the papers.
enum class FaceScheme { upwind, central, central_characteristic, suliciu };
/// The number of a named limiter, or one of these.
enum class LimiterKind : std::size_t { none = 0, formula = ~std::size_t{0} };

template <class T>
class FormulaLimiter;
template <class T>
class NumericalFlux;

template <class T>
struct Sides {
  T left;
  T right;
};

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

/// The cells about a row of faces. With the ghost width g, face i has those from [0][i] to [g - 1][i] behind
/// it, and g more ahead.
template <class T>
using CellRows = std::array<const T*, 2 * most_ghost_width>;

/// One component at a row of faces.
template <class T>
struct FaceRow {
  FaceScheme scheme = FaceScheme::upwind;
  LimiterKind limiter = LimiterKind::none;
  const FormulaLimiter<T>* formula = nullptr;
  CellRows<T> u{};
  CellRows<T> v{};
  Coefficient<T> speed;         // c, the square root of a
  Coefficient<T> damping;       // s: c for upwind, beta / lambda for central
  Coefficient<T> slowness;      // s / a
  Coefficient<T> slope_weight;  // 1/2, or (1 - nu)/2 for euler-lw
  T* face_v = nullptr;
  T* face_u = nullptr;  // null for a relaxed scheme
  std::size_t count = 0;
  /// In place of the scheme and the limiter.
  const NumericalFlux<T>* user_flux = nullptr;
  std::size_t axis = 0;
};

/// Half the limited slope of each cell of a row, for its low side and for its high side. The two are one row
/// if the limiter is symmetric.
template <class T>
struct SlopeRow {
  LimiterKind limiter = LimiterKind::none;
  const FormulaLimiter<T>* formula = nullptr;
  std::array<const T*, 3> cells{};
  Sides<T*> offsets{};
  std::size_t count = 0;
};

/// out = base - ratio (ahead - behind). If there is a `partner`, out then lies between that and it, with this
/// `weight`; null stands for 1/2.
template <class T>
struct UpdateRow {
  const T* base = nullptr;
  const T* behind = nullptr;
  const T* ahead = nullptr;
  Coefficient<T> ratio;
  const T* partner = nullptr;
  const T* weight = nullptr;
  T* out = nullptr;
  std::size_t count = 0;
};

/// out = flux + retention (v - flux).
template <class T>
struct RelaxRow {
  const T* v = nullptr;
  const T* flux = nullptr;
  const T* retention = nullptr;
  T* out = nullptr;
  std::size_t count = 0;
};

/// The local relaxation speed at a row of faces, and the speed that the run would have without.
template <class T>
struct SpeedRow {
  Coefficient<T> most;
  T* speeds = nullptr;
  std::size_t count = 0;
  /// Whether it must be above the waves despite their rounding, which is 2^-26 of them in a cold gas.
  bool with_margin = false;
};

/// The cells that a row of faces reads, from `first` to before `end`: their first component, and their
/// fastest waves along an axis.
template <class T>
struct NearbyWaves {
  std::size_t axis = 0;
  std::size_t first = 0;
  std::size_t end = 0;
  CellRows<T> u{};
  CellRows<double> waves{};
};

/// The two numbers that the formulas of a fluid take.
template <class T>
using Constants = std::array<T, 2>;

/// A fluid's place among the `Systems`, and its constants. A cell with no more density than `least` is empty.
template <class T>
struct FluidForm {
  std::size_t index;
  Constants<T> constants;
  T least;
};

/// The flux of a fluid along its first axis.
template <class T>
struct SystemRow {
  Rows<const T> state{};
  Rows<T> flux{};
  const Constants<T>* constants = nullptr;
  std::size_t count = 0;
};

/// The flux through a row of faces, with the states and their fluxes in the cells behind and ahead.
template <class T>
struct PositiveRow {
  std::array<Rows<const T>, 2> u{};
  std::array<Rows<const T>, 2> v{};
  Rows<T> flux{};
  Coefficient<T> damping;
  const Constants<T>* constants = nullptr;
  /// A cell with no more density than this is empty.
  const T* least = nullptr;
  std::size_t count = 0;
};

}  // namespace relaxcheck::detail
