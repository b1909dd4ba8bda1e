// The arguments of the kernels in suliciu.hpp.
#pragma once

#include "solver/detail/schemes/rows.hpp"

namespace relaxcheck::detail {

/// One pointer for each component of a fluid.
template <class T>
using FluidRows = std::array<T*, 5>;

template <class T>
struct VariablesRow {
  const FluidForm<T>& fluid;
  FluidRows<const T> state{};
  FluidRows<T> out{};
  std::size_t count = 0;
};

template <class T>
struct HalfStepRow {
  const FluidForm<T>& fluid;
  FluidRows<const T> variables{};
  /// Along each axis, from the low side of a cell to its centre, and from there to its high side.
  std::array<Sides<FluidRows<const T>>, 3> offsets{};
  /// dt / 2h
  std::array<Coefficient<T>, 3> half_ratios{};
  /// In the conserved variables.
  FluidRows<T> out{};
  std::size_t count = 0;
};

/// A row of faces across the first axis, with the cell on each side and its offset towards the face.
template <class T>
struct SuliciuRow {
  const FluidForm<T>& fluid;
  Sides<FluidRows<const T>> variables{};
  Sides<FluidRows<const T>> offsets{};
  FluidRows<T> flux{};
  std::size_t count = 0;
};

template <class T>
struct SuliciuKernels {
  bool (*variables)(const VariablesRow<T>&) = nullptr;
  void (*half_step)(const HalfStepRow<T>&) = nullptr;
  void (*faces)(const SuliciuRow<T>&) = nullptr;
};

/// For one value at a time, in double or High, and for the one of the `Systems` with this index.
template <class T>
SuliciuKernels<T> suliciu_kernels(std::size_t system);

}  // namespace relaxcheck::detail
