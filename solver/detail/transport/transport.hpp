// The explicit part of a step: u_t + div v = 0 and v_t + A grad u = 0, in conservation form.
#pragma once

#include <optional>

#include "solver/detail/limiters/formula_limiter.hpp"
#include "solver/detail/schemes/kernels.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"

namespace relaxcheck::detail {

/// What the parts of one solver share.
template <class T>
struct StepContext {
  Domain<T> domain;
  Method method;
  const Kernels<T>& kernels;
  std::size_t threads;
  Layout layout = Layout::of<T>(domain.grid.shape);
  std::optional<FormulaLimiter<T>> formula =
      method.limiter.formula ? std::optional(FormulaLimiter<T>(method.limiter.formula)) : std::nullopt;
  std::optional<NumericalFlux<T>> own =
      method.numerical_flux ? std::optional(NumericalFlux<T>(method.numerical_flux, *domain.law))
                            : std::nullopt;
  T beta = from_exact<T>(method.beta);

  FaceRow<T> blank_faces() const {
    FaceRow<T> row;
    row.scheme = method.scheme;
    row.limiter = method.limiter.kind;
    row.formula = formula ? &*formula : nullptr;
    row.own = own ? &*own : nullptr;
    return row;
  }

  /// Whether those of vector/wave_kernels.hpp take this method, on rows of so many cells.
  bool has_wave_kernels(std::size_t count) const {
    return kernels.packs() != nullptr && count >= widest_pack && !method.relaxing() &&
           method.scheme == FaceScheme::upwind && !formula && !own;
  }

  /// The s of a face between cells `width` apart. Tang II (3.3) has beta / lambda, and (3.7) half of that.
  T damping(const T& speed, const T& width, const T& dt) const {
    if (own) return dt / width;
    if (method.scheme == FaceScheme::upwind) return speed;
    return beta * width / (T(static_cast<int>(domain.dimensions())) * dt);
  }

  /// Jin and Xin 1995 (4.8) and (4.10).
  T slope_weight(const T& speed, const T& width, const T& dt) const {
    return (method.time == TimeScheme::euler_lw ? T(T(1) - speed * dt / width) : T(1)) / T(2);
  }
};

/// Work on a stretch of a row, straight after a stage has written it and while it is still in the cache.
class RowEpilogue {
 public:
  virtual void finish_row(std::size_t thread, std::size_t offset, std::size_t count) = 0;

 protected:
  ~RowEpilogue() = default;
};

/// One forward Euler stage. `v` and `v_out` are null for a relaxed scheme, which takes v = F(u).
template <class T>
struct Stage {
  const Field<T>& u;
  const Field<T>* v;
  Field<T>& u_out;
  Field<T>* v_out;
  /// Whether the result is averaged with what the outputs already hold.
  bool average;
  RowEpilogue* epilogue;  // may be null
};

template <class T>
class Transport {
 public:
  Transport() = default;
  Transport(const Transport&) = delete;
  Transport& operator=(const Transport&) = delete;
  virtual ~Transport() = default;

  virtual void prepare(const Speeds<T>& speeds, const T& dt) = 0;
  /// Returns false if it met a state that is not physical. Only a relaxed scheme looks.
  virtual bool apply(const Stage<T>& stage) = 0;
};

/// For floating-point types only: face lengths are square roots.
template <class T>
std::unique_ptr<Transport<T>> make_curved_transport(const StepContext<T>& context);

}  // namespace relaxcheck::detail
