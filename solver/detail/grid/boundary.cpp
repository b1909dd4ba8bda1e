#include "solver/detail/grid/boundary.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

const Names<BoundaryKind>& boundary_kinds() {
  static const Names<BoundaryKind> kinds{{"periodic", BoundaryKind::periodic},
                                         {"outflow", BoundaryKind::outflow},
                                         {"reflecting", BoundaryKind::reflecting},
                                         {"dirichlet", BoundaryKind::dirichlet},
                                         {"inflow", BoundaryKind::dirichlet}};
  return kinds;
}

}  // namespace

BoundaryKind parse_boundary_kind(const std::string& name) { return boundary_kinds().find(name, "boundary"); }
std::string name_of(BoundaryKind kind) { return boundary_kinds().name_of(kind); }

}  // namespace relaxcheck::detail
