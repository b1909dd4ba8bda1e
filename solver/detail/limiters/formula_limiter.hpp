// A limiter that the user gives as a formula in r.
#pragma once

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/schemes/method.hpp"
#include "solver/detail/schemes/row_kernels.hpp"

namespace relaxcheck::detail {

template <class T>
class FormulaLimiter {
 public:
  explicit FormulaLimiter(const Formula& phi)
      : homogeneous_(phi->piecewise_linear()), evaluate_(homogeneous_ ? homogeneous_form(*phi) : phi) {}

  /// phi(a / b) b, and 0 for b = 0.
  T operator()(const T& a, const T& b) const {
    return slope_from(evaluate_(argument(a, b), magnitude(b)), b);
  }

  void faces(const FaceRow<T>& row) const {
    in_two_passes(4 * row.count, [&](const auto& limit) { face_row_with<OneLane<T>>(row, limit); });
  }
  void slopes(const SlopeRow<T>& row) const {
    in_two_passes(2 * row.count, [&](const auto& limit) { slope_row_with<OneLane<T>>(row, limit); });
  }

 private:
  // A formula costs far less on a row. So a first pass only notes the differences, `most` pairs at most.
  template <class Pass>
  void in_two_passes([[maybe_unused]] std::size_t most, const Pass& pass) const {
    if constexpr (std::same_as<T, double>) {
      thread_local Rehearsal notes;
      for (std::vector<T>* values : {&notes.arguments, &notes.sizes, &notes.values})
        values->resize(std::max(most, values->size()));
      notes.count = 0;
      pass(Noting{*this, notes});
      const std::array<const T*, 2> variables{notes.arguments.data(), notes.sizes.data()};
      evaluate_.on_rows(variables, notes.values.data(), std::exchange(notes.count, 0));
      pass(Recalling{*this, notes});
    } else {
      pass(*this);
    }
  }

  struct Rehearsal {
    std::vector<T> arguments, sizes, values;
    std::size_t count = 0;
  };
  struct Noting {
    const FormulaLimiter& limiter;
    Rehearsal& notes;
    T operator()(const T& a, const T& b) const {
      notes.arguments[notes.count] = limiter.argument(a, b);
      return notes.sizes[notes.count++] = magnitude(b);
    }
  };
  struct Recalling {
    const FormulaLimiter& limiter;
    Rehearsal& notes;
    T operator()(const T& /*a*/, const T& b) const {
      return limiter.slope_from(notes.values[notes.count++], b);
    }
  };

  // The homogeneous form takes this and |b|. With no division, a proof about it stays within linear
  // arithmetic.
  T argument(const T& a, const T& b) const {
    if (homogeneous_) return pick(b < T(0), T(-a), a);
    const auto flat = b == T(0);
    T r = pick(flat, T(1), T(a / pick(flat, T(1), b)));
    if constexpr (std::same_as<T, double>) {
      // Past 2^100 a bounded limiter is constant to round-off, and powers of r would overflow.
      constexpr double huge = 0x1p100;
      r = std::clamp(r, -huge, huge);
    }
    return r;
  }

  T slope_from(const T& value, const T& b) const {
    return homogeneous_ ? pick(b == T(0), T(0), pick(b < T(0), T(-value), value)) : T(value * b);
  }

  bool homogeneous_;
  Evaluator<T> evaluate_;
};

/// phi(a / b) b for any limiter, for measurements outside the solver.
template <class T>
class LimiterFunction {
 public:
  explicit LimiterFunction(const Limiter& limiter) : kind_(limiter.kind) {
    if (limiter.wide()) throw InputError(name_of(limiter) + " is no slope limiter, and has no phi(r)");
    if (limiter.formula) formula_.emplace(limiter.formula);
  }

  T operator()(const T& a, const T& b) const {
    if (formula_) return (*formula_)(a, b);
    T slope(0);
    with_named_limiter(kind_, [&]<class Named>(const Named& named) {
      if constexpr (limiter_reach<Named> == least_ghost_width) slope = named(a, b);
    });
    return slope;
  }

 private:
  LimiterKind kind_;
  std::optional<FormulaLimiter<T>> formula_;
};

}  // namespace relaxcheck::detail
