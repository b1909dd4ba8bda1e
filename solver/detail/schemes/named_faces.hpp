// The face kernel for a named limiter, one value at a time, with what makes costly numbers cheaper.
#pragma once

#include "solver/detail/numbers/quick_high.hpp"
#include "solver/detail/schemes/row_kernels.hpp"

namespace relaxcheck::detail {

struct QuickHighLane {
  using Scalar = High;
  using Pack = QuickHigh;
  static constexpr std::size_t width = 1;
  static QuickHigh load(const High* from) { return QuickHigh(*from); }
  static void store(High* to, const QuickHigh& value) { value.store(*to); }
  static bool all(bool condition) { return condition; }
};

template <class T>
using CheapestLane = std::conditional_t<std::same_as<T, High>, QuickHighLane, OneLane<T>>;

/// A central face asks for four slopes: on its left and on its right, of one quantity and of another. Along
/// a row, a slope on the left was on the right of the face before, with its two differences exchanged.
template <class T, class Limit>
class RememberingLimiter {
 public:
  static_assert(Limit::symmetric);
  static constexpr bool symmetric = true;

  T operator()(const T& a, const T& b) const {
    Slope& known = on_the_right_[calls_ / 2 % 2];
    if (calls_++ % 2 == 0) return a == known.b && b == known.a ? known.value : Limit{}(a, b);
    known.a = a;
    known.b = b;
    return known.value = Limit{}(a, b);
  }

 private:
  struct Slope {
    T a{0}, b{0}, value{0};
  };
  mutable std::array<Slope, 2> on_the_right_{};
  mutable std::size_t calls_ = 0;
};

template <class T>
void named_faces(const FaceRow<T>& row) {
  using Lane = CheapestLane<T>;
  if constexpr (std::same_as<T, High> || std::same_as<T, Exact>) {
    // Van Leer's limiter divides.
    if (row.limiter == kind_of<VanLeer> && row.scheme == FaceScheme::central && row.u[1] == row.u[0] + 1)
      return face_row_of<Lane, FaceScheme::central>(row, RememberingLimiter<typename Lane::Pack, VanLeer>{});
  }
  face_row<Lane>(row);
}

}  // namespace relaxcheck::detail
