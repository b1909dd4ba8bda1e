// The explicit part of a step: u_t + div v = 0 and v_t + A grad u = 0, in conservation form.
#pragma once

#include <optional>

#include "solver/detail/grid/positions.hpp"
#include "solver/detail/limiters/formula_limiter.hpp"
#include "solver/detail/schemes/kernels.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "solver/detail/transport/strips.hpp"

namespace relaxcheck::detail {

/// What the parts of one solver share.
template <class T>
struct StepContext {
  Domain<T> domain;
  Method method;
  const Kernels<T>& kernels;
  std::size_t threads;
  Layout layout = Layout::of<T>(domain.grid.shape, method.ghost_width());
  std::optional<FormulaLimiter<T>> formula =
      method.limiter.formula ? std::optional(FormulaLimiter<T>(method.limiter.formula)) : std::nullopt;
  std::optional<NumericalFlux<T>> user_flux =
      method.numerical_flux ? std::optional(NumericalFlux<T>(method.numerical_flux, *domain.law))
                            : std::nullopt;
  T beta = from_exact<T>(method.beta);
  T epsilon = from_exact<T>(method.epsilon);
  Field<T> positions = positions_of(domain, layout);

  /// A row of states as the law takes them, with the positions if its flux needs those.
  Rows<const T> states(const Field<T>& u, std::size_t offset) const {
    Rows<const T> rows = u.const_rows(0, domain.components(), offset);
    for (std::size_t n = 0; n < positions.blocks() && n < domain.law->coordinates(); ++n)
      rows[domain.components() + n] = positions.block(n) + offset;
    return rows;
  }

  FaceRow<T> blank_faces() const {
    FaceRow<T> row;
    row.scheme = method.scheme;
    row.limiter = method.limiter.kind;
    row.formula = formula ? &*formula : nullptr;
    row.user_flux = user_flux ? &*user_flux : nullptr;
    return row;
  }

  /// Null unless every strip of the grid is as wide as a pack.
  const VectorKernels* packs_for_strips() const {
    return Strips(layout.shape, threads).narrowest() >= widest_pack ? kernels.packs() : nullptr;
  }
  /// Whether the fused kernels of vector/wave_kernels.hpp find the faces of this method.
  bool has_fused_faces() const {
    return packs_for_strips() != nullptr && !method.relaxing() && method.scheme == FaceScheme::upwind &&
           !method.has_side_states() && !formula && !user_flux && !method.limiter.wide();
  }

  /// The s of a face between cells `width` apart. Tang II (3.3) has beta / lambda, and (3.7) half of that.
  T damping(const T& speed, const T& width, const T& dt) const {
    if (user_flux) return dt / width;
    if (!method.is_central()) return speed;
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

template <class T>
class CellSides;

/// One forward Euler stage.
template <class T>
struct Stage {
  struct Unknown {
    const Field<T>* from;
    /// What the result is blended with, or null. It may be `out`.
    const Field<T>* partner;
    Field<T>* out;
  };

  Unknown u;
  Unknown v;                  // all null for a relaxed scheme, which takes v = F(u)
  const T* weight;            // as in UpdateRow
  RowEpilogue* epilogue;      // may be null
  const CellSides<T>* sides;  // of a method that has side states

  /// It still needs the faces and the ratio.
  UpdateRow<T> update_of(const Unknown& unknown, std::size_t block, std::size_t offset,
                         std::size_t count) const {
    return {.base = unknown.from->block(block) + offset,
            .partner = unknown.partner != nullptr ? unknown.partner->block(block) + offset : nullptr,
            .weight = weight,
            .out = unknown.out->block(block) + offset,
            .count = count};
  }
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
