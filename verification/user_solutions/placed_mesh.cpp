#include "verification/user_solutions/placed_mesh.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

// Each point stands for the part of the axis that is nearest to it.
std::vector<double> shares_of(const std::vector<double>& x, const std::array<double, 2>& ends) {
  std::vector<double> shares;
  for (std::size_t i = 0; i < x.size(); ++i)
    shares.push_back((i + 1 == x.size() ? ends[1] : (x[i] + x[i + 1]) / 2) -
                     (i == 0 ? ends[0] : (x[i - 1] + x[i]) / 2));
  return shares;
}

void require_on_domain(const PlacedFile& placed, const Extent& extent) {
  const CellMesh& mesh = placed.file.mesh.value();
  const auto [low, high] = mesh.bounds();
  // A centre is half a cell from the boundary, and cells may be long.
  const double widest =
      std::pow(std::ranges::max(placed.volumes), 1 / static_cast<double>(placed.dimensions()));
  const double slack = (mesh.of_points() ? 2 : 0.25) * widest;
  for (std::size_t axis = 0; axis < placed.dimensions(); ++axis) {
    if (std::max(std::abs(low[axis] - extent[axis][0]), std::abs(high[axis] - extent[axis][1])) > slack)
      throw InputError(advised(placed.file.name + ": its mesh covers " + "xyz"[axis] + " from " +
                                   brief(low[axis], 6) + " to " + brief(high[axis], 6) +
                                   ", but the domain is from " + brief(extent[axis][0], 6) + " to " +
                                   brief(extent[axis][1], 6),
                               remedy::give_the_domain));
  }
}

}  // namespace

PlacedFile placed_mesh(SolutionFile file) {
  const CellMesh& mesh = file.mesh.value();
  const std::size_t cells = mesh.cells_between > 0 ? mesh.cells_between : mesh.size();
  PlacedFile placed{
      .cells = {1, {cells, 1, 1}}, .on_nodes = mesh.cells_between > 0, .position_error = file.position_error};
  placed.grid.shape.cells[0] = mesh.size();
  double whole = 0;
  for (std::size_t n = 0; n < mesh.size(); ++n) {
    whole += placed.volumes.emplace_back(mesh.volume(n));
    if (!(placed.volumes.back() > 0) || !std::isfinite(whole))
      throw InputError(file.name + ": its cell " + std::to_string(n) + " has no volume");
  }
  // Celik et al. 2008, equations (1) and (2).
  placed.width.fill(
      std::pow(whole / static_cast<double>(cells), 1 / static_cast<double>(file.counts.size())));
  placed.file = std::move(file);
  return placed;
}

PlacedFile as_mesh(PlacedFile placed, const std::array<std::vector<double>, 3>& edges, const Extent& extent) {
  const Shape shape = placed.grid.shape;
  std::array<std::vector<double>, 3> along{{{0}, {0}, {0}}};
  std::array<std::vector<double>, 3> shares{{{1}, {1}, {1}}};
  Shape points{shape.dimensions};
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis) {
    along[axis] =
        placed.on_nodes && !placed.file.positions.empty() ? placed.file.positions[axis] : edges[axis];
    for (std::size_t i = along[axis].size(); i < shape.cells[axis] + (placed.on_nodes ? 0 : 1); ++i)
      along[axis].push_back(placed.grid.edge(axis, i) + (placed.on_nodes ? placed.width[axis] / 2 : 0));
    shares[axis] = shares_of(along[axis], extent[axis]);
    points.cells[axis] = along[axis].size();
  }
  CellMesh mesh{shape.dimensions};
  for (std::size_t n = 0; n < points.count(); ++n) {
    const auto [i, j, k] = points.index_of(n);
    mesh.points.push_back({along[0][i], along[1][j], along[2][k]});
    if (placed.on_nodes) mesh.weights.push_back(shares[0][i] * shares[1][j] * shares[2][k]);
  }
  for (std::size_t n = 0; !placed.on_nodes && n < shape.count(); ++n)
    mesh.add_cell(points.number_of(shape.index_of(n)), {1, points.stride(1), points.stride(2)});
  if (placed.on_nodes) mesh.cells_between = placed.cells.count();
  placed.file.mesh = std::move(mesh);
  placed.file.position_error = placed.position_error;
  return placed_mesh(std::move(placed.file));
}

void fit_meshes(Placement& placement, bool domain_is_given, const Warn& warn) {
  for (PlacedFile& placed : placement.files) {
    if (!placed.file.mesh) placed = as_mesh(std::move(placed), {}, placement.extent);
    if (domain_is_given) require_on_domain(placed, placement.extent);
  }
  const PlacedFile& finest = placement.files.back();
  const double whole = finest.whole_volume();
  for (const PlacedFile& placed : placement.files) {
    // A curved boundary may differ by up to a layer of cells, of which about so many lie across the mesh.
    const double across =
        std::pow(static_cast<double>(placed.cells.count()), 1 / static_cast<double>(placed.dimensions()));
    const double miss = std::abs(placed.whole_volume() / whole - 1);
    const std::string volumes = "the cells of " + placed.file.name + " have the volume " +
                                brief(placed.whole_volume(), 6) + ", and those of " + finest.file.name + " " +
                                brief(whole, 6);
    if (miss > 2 / across)
      throw InputError(volumes + ": pieces are missing or overlap, or the domains differ");
    if (miss > 4 / (across * across)) warn(volumes);
  }
}

}  // namespace relaxcheck::detail
