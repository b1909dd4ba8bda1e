// The definitions of Kernels, for the files that instantiate it.
#pragma once

#include "solver/detail/grid/ghosts.hpp"
#include "solver/detail/limiters/formula_limiter.hpp"
#include "solver/detail/ranks/halo.hpp"
#include "solver/detail/schemes/kernels.hpp"
#include "solver/detail/schemes/named_faces.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "solver/detail/vector/dispatch.hpp"

namespace relaxcheck::detail {

template <class T>
void Kernels<T>::fill_ghosts(const GhostTask<T>& task) const {
  GhostFiller<T>(task).fill();
  if constexpr (Sendable<T>) {
    if (task.domain.grid.slab.communicator != nullptr) exchange_halo(task);
  }
}

template <class T>
bool Kernels<T>::flux(const Law<T>& law, std::size_t axis, const Rows<const T>& state, const Rows<T>& flux,
                      std::size_t count) const {
  return law.flux(axis, state, flux, count, nullptr);
}

template <class T>
void Kernels<T>::speeds(const SpeedRow<T>& row) const {
  speed_row<OneLane<T>>(row, 0);
}

template <class T>
void Kernels<T>::slopes(const SlopeRow<T>& row) const {
  row.formula != nullptr ? row.formula->slopes(row) : slope_row<OneLane<T>>(row);
}

template <class T>
void Kernels<T>::faces(const FaceRow<T>& row) const {
  if (row.user_flux != nullptr) return row.user_flux->faces(row);
  if (row.formula != nullptr) return row.formula->faces(row);
  named_faces(row);
}

template <class T>
void Kernels<T>::update(const UpdateRow<T>& row) const {
  update_row<CheapestLane<T>>(row, 0);
}

template <class T>
void Kernels<T>::relax(const RelaxRow<T>& row) const {
  relax_row<CheapestLane<T>>(row, 0);
}

template <class T>
const Kernels<T>& standard_kernels() {
  if constexpr (std::same_as<T, double>) {
    return *chosen_instruction_set().kernels;
  } else {
    static const Kernels<T> kernels;
    return kernels;
  }
}

}  // namespace relaxcheck::detail
