// The row kernels on vector packs of doubles, compiled once for each instruction set.
#pragma once

#include <array>

#include "solver/detail/laws/systems.hpp"
#include "solver/detail/schemes/faces.hpp"
#include "solver/detail/schemes/suliciu_rows.hpp"
#include "solver/detail/vector/wave_rows.hpp"

namespace relaxcheck::detail {

/// Of one of the `Systems`.
struct FluidKernels {
  bool (*flux)(const SystemRow<double>&) = nullptr;
  bool (*physical)(const SystemRow<double>&) = nullptr;
  void (*waves)(const SystemRow<double>&) = nullptr;
  bool (*slower)(const SystemRow<double>&, double) = nullptr;
  std::size_t (*positive)(const PositiveRow<double>&, std::size_t) = nullptr;
  bool (*split)(const SplitRow&) = nullptr;
  SuliciuKernels<double> suliciu;
};

struct VectorKernels {
  const char* name = nullptr;
  std::size_t width = 0;
  void (*slopes)(const SlopeRow<double>&) = nullptr;
  void (*faces)(const FaceRow<double>&) = nullptr;
  std::size_t (*update)(const UpdateRow<double>&, std::size_t) = nullptr;
  std::size_t (*relax)(const RelaxRow<double>&, std::size_t) = nullptr;
  std::size_t (*speeds)(const SpeedRow<double>&, std::size_t) = nullptr;
  void (*bounds)(const NearbyWaves<double>&, double*, std::size_t) = nullptr;
  void (*project)(std::array<const double*, 2>, std::array<const double*, 2>, double*, std::size_t) = nullptr;
  void (*wave_faces)(const WaveFaceRow&) = nullptr;
  void (*advance)(const UpdateRow<double>&, const AxisFluxes&) = nullptr;
  void (*curved_faces)(const CurvedFaceRow&) = nullptr;
  void (*curved_advance)(const UpdateRow<double>&, std::array<Sides<const double*>, 2>) = nullptr;
  std::array<FluidKernels, system_count> fluids{};
};

// Data, so that no instruction of a set runs before the processor has been asked about it.
extern const VectorKernels baseline_kernels;
extern const VectorKernels avx2_kernels;
extern const VectorKernels avx512_kernels;

}  // namespace relaxcheck::detail
