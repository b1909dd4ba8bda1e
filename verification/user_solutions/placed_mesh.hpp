// Files whose cells count by their volumes: unstructured, curved, adaptive, or stretched in several
// dimensions.
#pragma once

#include "verification/user_solutions/placement.hpp"

namespace relaxcheck::detail {

/// For a file with a mesh. Throws InputError for a cell without a volume.
PlacedFile placed_mesh(SolutionFile file);

/// For a Cartesian grid. `edges` has those of its uneven axes, unless its values are at points.
PlacedFile as_mesh(PlacedFile placed, const std::array<std::vector<double>, 3>& edges, const Extent& extent);

/// Makes meshes of all the files. Throws InputError unless they cover the same part of the domain.
void fit_meshes(Placement& placement, bool domain_is_given, const Warn& warn);

}  // namespace relaxcheck::detail
