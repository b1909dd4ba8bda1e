// Cases on a box of cells in one to three dimensions, for scalar laws and systems.
#pragma once

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

/// A case in any scalar type, in a form that can be reflected or turned before it runs.
template <class T>
struct Box {
  Domain<T> domain;
  Method method;
  Speeds<T> speeds;
  T dt;
  Columns<T> state;  // conserved

  /// From the lists cells, widths, speeds and primitive, and the settings law, parameter, boundary, dt and
  /// bend.
  explicit Box(const Case& input);

  Columns<T> advanced(const Kernels<T>& kernels, std::size_t steps = 1) const;
  /// The largest of the terms that a step adds up.
  T size() const;
};

extern template struct Box<double>;
extern template struct Box<High>;
extern template struct Box<Exact>;

Shape shape_of(const Case& input);

/// A random gas or layer of water, with speeds above its waves and Courant numbers that sum to at most 1/4.
/// `columns` is the number of cells along the first axis, or 0 for a few.
Case draw_box(Draw& draw, std::size_t dimensions, long columns = 0);
Hypothesis physical_box();

}  // namespace relaxcheck::detail
