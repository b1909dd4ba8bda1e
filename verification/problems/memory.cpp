#include "verification/problems/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include "solver/detail/machine/allowance.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {
namespace {

double usable_memory(double processes) {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  bytes = std::min(bytes, allowance().bytes) / processes;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  return bytes;
}

}  // namespace

void require_memory(const ProblemSpec& spec, std::size_t components, Precision precision) {
  Shape shape = spec.grid.shape;
  const Communicator* communicator = spec.grid.uniform() ? spec.grid.communicator : nullptr;
  std::size_t& planes = shape.cells[shape.dimensions - 1];
  const std::size_t slabs =
      std::max<std::size_t>(Slab{communicator, planes, spec.grid.ghost_width}.count(), 1);
  planes = (planes + slabs - 1) / slabs;
  // A copy of u for each stage and one more of each v, the sides of the cells, the printed fields and
  // positions, and a curved grid's metrics.
  const std::size_t copies = std::max<std::size_t>(spec.method.listed_time_scheme().rules.size(), 3);
  const std::size_t fields =
      copies +
      (spec.method.relaxing() ? (spec.method.has_stiff_pair() ? 2 : 1) * copies * shape.dimensions : 0) +
      (spec.method.has_side_states() ? 2 + 2 * shape.dimensions : 0) + (spec.grid.map.size() > 1 ? 16 : 0);
  const double bytes_per_value = precision == Precision::double_precision ? 8 : 128;
  double needed = static_cast<double>(fields * components + shape.dimensions + 1) * bytes_per_value;
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    needed *= static_cast<double>(shape.cells[axis] + 2 * spec.method.ghost_width());
  }
  static const double usable_alone = usable_memory(1);
  const double usable =
      communicator == nullptr ? usable_alone : usable_memory(static_cast<double>(communicator->size_here));
  if (needed > usable) {
    throw InputError(advised("the grid is too large for memory: it needs about " + brief(needed / 1e9, 3) +
                                 " GB, and there are " + brief(usable / 1e9, 3) + " GB" +
                                 (communicator == nullptr ? "" : " for each rank"),
                             remedy::use_fewer_cells));
  }
}

}  // namespace relaxcheck::detail
