// The row kernels on vector packs of doubles, compiled once for each instruction set.
#pragma once

#include <array>

#include "solver/detail/laws/systems.hpp"
#include "solver/detail/vector/wave_rows.hpp"

namespace relaxcheck::detail {

struct VectorKernels {
  const char* name = nullptr;
  std::size_t width = 0;
  void (*faces)(const FaceRow<double>&) = nullptr;
  std::size_t (*update)(const UpdateRow<double>&, std::size_t) = nullptr;
  std::size_t (*relax)(const RelaxRow<double>&, std::size_t) = nullptr;
  std::array<bool (*)(const SystemRow<double>&), system_count> systems{};
  std::array<bool (*)(const SystemRow<double>&), system_count> physical{};
  std::array<double (*)(const SystemRow<double>&), system_count> waves{};
  std::array<bool (*)(const SystemRow<double>&, double), system_count> slower{};
  std::array<bool (*)(const SplitRow&), system_count> splits{};
  void (*wave_faces)(const WaveFaceRow&) = nullptr;
  void (*advance)(const AdvanceRow&) = nullptr;
  void (*curved_faces)(const CurvedFaceRow&) = nullptr;
  void (*curved_advance)(const CurvedAdvanceRow&) = nullptr;
};

// Data, so that no instruction of a set runs before the processor has been asked about it.
extern const VectorKernels baseline_kernels;
extern const VectorKernels avx2_kernels;
extern const VectorKernels avx512_kernels;

}  // namespace relaxcheck::detail
