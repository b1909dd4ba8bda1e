#include "solver/detail/schemes/kernels_impl.hpp"
#include "solver/detail/stepping/stepper_impl.hpp"

namespace relaxcheck::detail {

template class Kernels<Exact>;
template const Kernels<Exact>& standard_kernels();
template class Stepper<Exact>;

}  // namespace relaxcheck::detail
