// The source of a law, and its equilibrium.
#pragma once

#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

/// What a source takes after the state: epsilon, x, y, z and t.
template <class T>
using SourceArguments = std::array<T, source_arguments>;

template <class T>
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Whether it has epsilon in it.
  virtual bool stiff() const = 0;
  /// With a row for each component, and for each of the other arguments.
  virtual void evaluate(const Rows<const T>& state, const std::array<const T*, source_arguments>& arguments,
                        const Rows<T>& rates, std::size_t count) const = 0;
  /// Solves state = known + weight S(state) by Newton's method, from the state that it is given. Returns
  /// whether that converged. In fractions it throws InputError unless the equation is linear.
  virtual bool solve(std::span<const T> known, const T& weight, const SourceArguments<T>& arguments,
                     std::span<T> state) const = 0;
  virtual bool has_equilibrium() const = 0;
  /// Sets the variables that relax from the others.
  virtual void equilibrate(std::span<T> state) const = 0;

  void evaluate_at(std::span<const T> state, const SourceArguments<T>& arguments, std::span<T> rates) const {
    Rows<const T> from{};
    Rows<T> to{};
    for (std::size_t c = 0; c < state.size(); ++c) std::tie(from[c], to[c]) = std::pair(&state[c], &rates[c]);
    evaluate(from, {&arguments[0], &arguments[1], &arguments[2], &arguments[3], &arguments[4]}, to, 1);
  }
};

/// Null for a law that has none.
template <class T>
std::unique_ptr<const Source<T>> make_source(const LawSpec& law);

}  // namespace relaxcheck::detail
