// The scheme under test, on the line of cells that a case describes.
#pragma once

#include "properties/trial.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/stepping/stepper.hpp"

namespace relaxcheck::detail {

template <class T>
class Line {
 public:
  /// With the case's own method, and the subject's kernels unless others are given.
  Line(Trial<T>& trial, std::size_t cells, const Kernels<T>* kernels = nullptr);
  Line(Trial<T>& trial, std::size_t cells, const Method& method, const Exact& dx, const Exact& dt,
       const Kernels<T>& kernels);

  /// With v at equilibrium.
  void start(const std::vector<T>& u);
  /// The case's u, with its v if it has one; or its second state. Returns u.
  std::vector<T> start_from_case(bool second = false);
  std::vector<T> advance(std::size_t steps = 1);
  std::vector<T> step_from(const std::vector<T>& u);
  /// For the built-in solver only.
  std::vector<T> v() const;

  /// The largest of the terms that a step adds up, which sets its round-off.
  T size_of(const std::vector<T>& u) const;
  T lambda() const { return dt_ / dx_; }

 private:
  Trial<T>& trial_;
  Evaluator<T> flux_;
  T dx_;
  T dt_;
  T speed_;
  std::optional<Stepper<T>> stepper_;
  std::vector<T> own_state_;
};

/// The steps of a case that does not say are one.
std::size_t steps_of(const Case& input);

/// Whether each step is compared with the start of the run, as the theory of relaxing schemes does, and not
/// with the step before.
inline bool since_the_start(const Case& input) { return input.has("since"); }

/// Calls `check(n)` for the case's steps n = 1, 2, ..., up to the first violation of a long run.
template <class T>
void for_each_count(Trial<T>& trial, const std::function<void(std::size_t)>& check);

/// Calls `check(before, after, size)` for each of the case's steps. In fractions, a state whose digits have
/// multiplied is rounded to doubles first; each step is still an exact test, on those data.
template <class T>
void for_each_step(Trial<T>& trial,
                   const std::function<void(const std::vector<T>&, const std::vector<T>&, const T&)>& check);

/// The parts (u + v/c)/2 and (u - v/c)/2 of the case's first or second state, which travel right and left.
template <class T>
std::array<std::vector<T>, 2> travelling_parts(const Trial<T>& trial, bool second = false);

extern template class Line<double>;
extern template class Line<High>;
extern template class Line<Exact>;

}  // namespace relaxcheck::detail
