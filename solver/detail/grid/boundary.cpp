#include "solver/detail/grid/boundary.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

BoundaryKind parse_boundary_kind(const std::string& name) {
  static const Names<BoundaryKind> kinds{{"periodic", BoundaryKind::periodic},
                                         {"outflow", BoundaryKind::outflow},
                                         {"reflecting", BoundaryKind::reflecting},
                                         {"dirichlet", BoundaryKind::dirichlet}};
  return kinds.find(name, "boundary");
}

}  // namespace relaxcheck::detail
