#include "solver/detail/schemes/suliciu.hpp"

#include "solver/detail/laws/systems.hpp"
#include "solver/detail/numbers/numbers.hpp"

namespace relaxcheck::detail {

template <class T>
SuliciuKernels<T> suliciu_kernels(std::size_t system) {
  SuliciuKernels<T> kernels;
  for_each_system([&]<class System>(std::size_t index) {
    if (index == system) kernels = suliciu_kernels_on<OneLane<T>, System>();
  });
  return kernels;
}

template SuliciuKernels<double> suliciu_kernels(std::size_t);
template SuliciuKernels<High> suliciu_kernels(std::size_t);

}  // namespace relaxcheck::detail
