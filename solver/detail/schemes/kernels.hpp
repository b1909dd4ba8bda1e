// The operations that a time step is made of. The solver reaches them only through this class, so
// that each can be replaced: by vector code, by a halo exchange, or in tests by a faulty version.
#pragma once

#include "solver/detail/grid/domain.hpp"

namespace relaxcheck::detail {

template <class T>
struct GhostTask;

template <class T>
class Kernels {
 public:
  Kernels() = default;
  Kernels(const Kernels&) = delete;
  Kernels& operator=(const Kernels&) = delete;
  virtual ~Kernels() = default;

  virtual void fill_ghosts(const GhostTask<T>& task) const;
  virtual bool flux(const Law<T>& law, std::size_t axis, const Rows<const T>& state, const Rows<T>& flux,
                    std::size_t count) const;
  /// Makes local speeds of bounds on the waves. None is zero, since some schemes divide by it.
  virtual void speeds(const SpeedRow<T>& row) const;
  virtual void slopes(const SlopeRow<T>& row) const;
  virtual void faces(const FaceRow<T>& row) const;
  virtual void update(const UpdateRow<T>& row) const;
  virtual void relax(const RelaxRow<T>& row) const;
  /// Vector code that may stand in for the operations above; null if each must be called.
  virtual const VectorKernels* packs() const { return nullptr; }
};

/// For double, the widest vector instructions that the processor has.
template <class T>
const Kernels<T>& standard_kernels();

extern template class Kernels<double>;
extern template class Kernels<High>;
extern template class Kernels<Exact>;

}  // namespace relaxcheck::detail
