// The one solver: any law, grid, method and scalar type.
#pragma once

#include <memory>

#include "solver/detail/schemes/kernels.hpp"
#include "solver/detail/schemes/method.hpp"

namespace relaxcheck::detail {

template <class T>
class Stepper {
 public:
  /// The grid must be valid. The result does not depend on the number of threads.
  Stepper(Domain<T> domain, Method method, const Kernels<T>& kernels = standard_kernels<T>(),
          std::size_t threads = 1);
  Stepper(Stepper&& other) noexcept;
  Stepper& operator=(Stepper&& other) noexcept;
  ~Stepper();

  /// Sets the conserved quantities, and v = F(u).
  void set_state(const Columns<T>& u);
  /// Sets v, with a column for each axis and component. For a relaxing scheme only.
  void set_relaxation(const Columns<T>& v);
  /// In place of the method's, for a proof in which they are symbols. It takes effect with `configure`.
  void set_rates(const T& beta, const T& epsilon);
  /// Sets the speeds and the time step for the steps that follow.
  void configure(const Speeds<T>& speeds, const T& dt);

  /// One step, from `time`.
  void step(const T& time = T(0));
  /// The same, but if the state is not finite and physical it is left as it is and the result is false. A
  /// step in parts may come to such a state on its way.
  bool step_if_physical(const T& time);

  /// The first cell of this slab whose source the last step could not solve for.
  std::optional<std::size_t> unsolved_cell() const;

  std::vector<T> u(std::size_t component = 0) const;
  /// F(u) for a relaxed scheme.
  std::vector<T> v(std::size_t component = 0, std::size_t axis = 0) const;
  /// The cells (0, j, k), (1, j, k), ... of each component, and then of each of the law's coordinates.
  Rows<const T> row(std::size_t j, std::size_t k) const;

  const Domain<T>& domain() const;
  const Method& method() const;

 private:
  class Stages;
  std::unique_ptr<Stages> stages_;
};

extern template class Stepper<double>;
extern template class Stepper<High>;
extern template class Stepper<Exact>;

}  // namespace relaxcheck::detail
