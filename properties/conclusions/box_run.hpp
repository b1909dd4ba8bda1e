// The built-in solver, on the box of cells that a case describes.
#pragma once

#include "properties/cases/box_case.hpp"
#include "solver/detail/stepping/stepper.hpp"

namespace relaxcheck::detail {

/// A case in any scalar type, in a form that can be reflected or turned before it runs.
template <class T>
struct Box {
  Domain<T> domain;
  Method method;
  Speeds<T> speeds;
  T dt;
  Columns<T> state;  // conserved

  explicit Box(const BoxCase& input);

  Columns<T> advanced(const Kernels<T>& kernels, std::size_t steps = 1) const;
  /// The largest of the terms that a step adds up.
  T size() const;
};

extern template struct Box<double>;
extern template struct Box<High>;
extern template struct Box<Exact>;

}  // namespace relaxcheck::detail
