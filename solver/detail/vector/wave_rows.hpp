// The arguments of the kernels in wave_kernels.hpp.
#pragma once

#include "solver/detail/schemes/rows.hpp"

namespace relaxcheck::detail {

/// The waves F + cu and F - cu of a system along its first axis, with a speed c for each component.
struct SplitRow {
  static constexpr std::size_t most = 5;
  std::array<const double*, most> state{};
  std::array<double*, most> plus{};
  std::array<double*, most> minus{};
  std::array<double, most> speeds{};
  double parameter = 0;
  std::size_t count = 0;
};

/// The flux of one component through a row of faces of a curved grid, each with its own normal and speed.
struct CurvedFaceRow {
  LimiterKind limiter = LimiterKind::none;
  std::array<const double*, 4> u{};
  std::array<const double*, 4> v_x{};
  std::array<const double*, 4> v_y{};
  const double* normal_x = nullptr;
  const double* normal_y = nullptr;
  const double* speed = nullptr;
  const double* lengths = nullptr;
  double* face_v = nullptr;
  /// Rows that are needed soon.
  std::array<const double*, 2> upcoming{};
  std::size_t count = 0;
};

/// One component at a row of faces, from each wave in its three upwind cells.
struct WaveFaceRow {
  LimiterKind limiter = LimiterKind::none;
  std::array<const double*, 3> plus{};
  std::array<const double*, 3> minus{};
  double slope_weight = 0;
  double* face_v = nullptr;
  /// A row that is needed soon. It is fetched meanwhile, since this kernel leaves the memory idle.
  const double* upcoming = nullptr;
  std::size_t count = 0;
};

/// An UpdateRow for every axis in turn.
struct AdvanceRow {
  std::size_t axes = 1;
  const double* base = nullptr;
  std::array<const double*, 3> behind{};
  std::array<const double*, 3> ahead{};
  std::array<double, 3> ratios{};
  bool average = false;
  double* out = nullptr;
  std::size_t count = 0;
};

/// On a curved grid each cell has its own ratio, by which the net flux through its four faces is multiplied.
struct CurvedAdvanceRow {
  const double* base = nullptr;
  std::array<const double*, 2> along{};
  std::array<const double*, 2> across{};
  const double* ratios = nullptr;
  bool average = false;
  double* out = nullptr;
  std::size_t count = 0;
};

}  // namespace relaxcheck::detail
