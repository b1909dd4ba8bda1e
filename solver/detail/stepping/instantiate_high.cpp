#include "solver/detail/schemes/kernels_impl.hpp"
#include "solver/detail/stepping/stepper_impl.hpp"

namespace relaxcheck::detail {

template class Kernels<High>;
template const Kernels<High>& standard_kernels();
template class Stepper<High>;

}  // namespace relaxcheck::detail
