#include "solver/detail/formula/evaluate.hpp"

#include "solver/detail/formula/dual.hpp"

namespace relaxcheck::detail {

template class Evaluator<double>;
template class Evaluator<High>;
template class Evaluator<Exact>;
template class Evaluator<Dual<double>>;
template class Evaluator<Dual<High>>;
template class Evaluator<Dual<Exact>>;

}  // namespace relaxcheck::detail
