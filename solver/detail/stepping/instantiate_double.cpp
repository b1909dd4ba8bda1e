#include "solver/detail/schemes/kernels_impl.hpp"
#include "solver/detail/stepping/stepper_impl.hpp"

namespace relaxcheck::detail {

template class Kernels<double>;
template const Kernels<double>& standard_kernels();
template class Stepper<double>;

}  // namespace relaxcheck::detail
