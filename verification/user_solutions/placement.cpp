#include "verification/user_solutions/placement.hpp"

#include "solver/detail/text/names.hpp"

#include <numeric>
#include "verification/settings/remedies.hpp"
#include "verification/user_solutions/domain_ends.hpp"
#include "verification/user_solutions/placed_mesh.hpp"

namespace relaxcheck::detail {

namespace {

Shape shape_of(const std::vector<std::size_t>& counts) {
  Shape shape{counts.size()};
  std::copy(counts.begin(), counts.end(), shape.cells.begin());
  return shape;
}

void remove_ghosts(SolutionFile& file, std::size_t ghosts) {
  if (file.mesh && ghosts > 0)
    throw InputError(advised(file.name + " holds a mesh", remedy::ghosts_on_grids));
  if (file.mesh) return;
  const Shape whole = shape_of(file.counts);
  for (std::size_t& count : file.counts) {
    if (count < 2 * ghosts + fewest_cells)
      throw InputError(file.name + " has " + shape_text(whole) + " values, and a grid takes " +
                       std::to_string(fewest_cells) + " cells along each axis, beside any ghost cells");
    count -= 2 * ghosts;
  }
  if (ghosts == 0) return;
  for (Column& field : file.fields) {
    std::size_t kept = 0;
    for (std::size_t n = 0; n < whole.count(); ++n) {
      const Index cell = whole.index_of(n);
      bool inside = true;
      for (std::size_t axis = 0; axis < whole.dimensions; ++axis)
        inside = inside && cell[axis] >= ghosts && cell[axis] - ghosts < file.counts[axis];
      if (inside) field.values[kept++] = field.values[n];
    }
    field.values.resize(kept);
  }
  const auto layers = static_cast<std::ptrdiff_t>(ghosts);
  for (auto* axes : {&file.positions, &file.edges}) {
    for (std::vector<double>& x : *axes) x = {x.begin() + layers, x.end() - layers};
  }
}

// A spacing that is a multiple of nearly all the others.
void refuse_gaps(const SolutionFile& file, std::size_t axis) {
  const std::vector<double>& x = file.positions[axis];
  std::vector<double> spacings;
  for (std::size_t i = 1; i < x.size(); ++i) spacings.push_back(x[i] - x[i - 1]);
  const double least = std::ranges::min(spacings);
  const auto is_usual = [&](double spacing) { return spacing < 1.5 * least; };
  const auto gap = std::find_if_not(spacings.begin(), spacings.end(), is_usual);
  const auto is_multiple = [&](double spacing) {
    return std::abs(spacing / least - std::round(spacing / least)) < position_slack * spacing / least;
  };
  if (!file.edges.empty() || gap == spacings.end() ||
      2 * std::ranges::count_if(spacings, is_usual) <= std::ssize(spacings) ||
      !std::ranges::all_of(spacings, is_multiple))
    return;
  const auto i = static_cast<std::size_t>(gap - spacings.begin());
  throw InputError(file.name + ": rows are missing between " + "xyz"[axis] + " = " + brief(x[i], 6) +
                   " and " + brief(x[i + 1], 6));
}

// Along an axis whose cells differ in width, each centre is midway between two edges. None if they are not.
std::vector<double> uneven_edges(const SolutionFile& file, std::size_t axis,
                                 const std::array<double, 2>& ends) {
  std::vector<double> edges = file.edges.empty() ? std::vector{ends[0]} : file.edges[axis];
  for (std::size_t i = 0; file.edges.empty() && i < file.counts[axis]; ++i)
    edges.push_back(2 * file.positions[axis][i] - edges.back());
  const std::size_t last = edges.size() - 1;
  const bool fit = std::ranges::adjacent_find(edges, std::greater_equal<>()) == edges.end() &&
                   is_near((edges[0] - ends[0]) / (edges[1] - edges[0]), 0) &&
                   is_near((edges[last] - ends[1]) / (edges[last] - edges[last - 1]), 0);
  return fit ? edges : std::vector<double>{};
}

Insets even_insets(const SolutionFile& file, std::size_t axis, const std::array<double, 2>& ends,
                   const Warn& warn) {
  const Insets found = insets_of(file.positions[axis], ends);
  const auto* nodes = std::ranges::find_if(at_nodes, [&](const Insets& way) { return is_near(found, way); });
  if (!is_near(found, at_centres) && (nodes == at_nodes.end() || !file.edges.empty()))
    refuse_extent(file, axis, ends);
  const Insets insets = is_near(found, at_centres) ? at_centres : *nodes;
  const double off = std::max(std::abs(found[0] - insets[0]), std::abs(found[1] - insets[1]));
  // The ends may come from another file, with its own rounding.
  if (off > 1e-3 && off * spacing_of(file.positions[axis]) > slack_of(file, axis))
    warn(file.name + ": its positions along " + "xyz"[axis] + " are " + brief(off, 2) +
         " of a cell from those of the domain, which are used");
  return insets;
}

PlacedFile place(SolutionFile file, const Extent& extent, double end_error, const SolutionStudy& study,
                 const Warn& warn) {
  if (file.mesh) return placed_mesh(std::move(file));
  PlacedFile placed{.cells = shape_of(file.counts), .position_error = end_error};
  placed.grid.shape = placed.cells;
  std::array<std::vector<double>, 3> edges;
  bool uneven = false;
  bool scattered = false;
  for (std::size_t axis = 0; axis < file.counts.size(); ++axis) {
    Insets insets = study.on_nodes ? at_nodes.front() : at_centres;
    if (!file.positions.empty() && !is_even(file, axis)) {
      const std::vector<double>& x = file.positions[axis];
      edges[axis] = uneven_edges(file, axis, extent[axis]);
      const std::array<double, 2> beyond{(x[0] - extent[axis][0]) / (x[1] - x[0]),
                                         (extent[axis][1] - x.back()) / (x.back() - x[x.size() - 2])};
      const bool are_points =
          is_near(beyond, at_nodes.front()) ||
          (study.point_values && std::ranges::min(beyond) > 0 && std::ranges::max(beyond) < 1.5);
      if (edges[axis].empty() && (!file.edges.empty() || !are_points))
        throw InputError(advised(file.name +
                                     ": its positions are not evenly spaced, nor the centres of cells from " +
                                     brief(extent[axis][0]) + " to " + brief(extent[axis][1]),
                                 remedy::give_the_domain));
      uneven = true;
      scattered = scattered || edges[axis].empty();
      insets = edges[axis].empty() && is_near(beyond, at_nodes.front()) ? at_nodes.front() : at_centres;
    } else if (!file.positions.empty()) {
      insets = even_insets(file, axis, extent[axis], warn);
    }
    placed.on_nodes = placed.on_nodes || insets != at_centres;
    placed.cells.cells[axis] += static_cast<std::size_t>(insets[0] + insets[1]);
    const double width =
        (extent[axis][1] - extent[axis][0]) / static_cast<double>(--placed.cells.cells[axis]);
    placed.width[axis] = placed.grid.width[axis] = width;
    placed.grid.origin[axis] = extent[axis][0] + (insets[0] - 0.5) * width;
  }
  if (uneven) placed.position_error = file.position_error;
  placed.file = std::move(file);
  if (uneven && (scattered || placed.dimensions() > 1)) {
    placed.on_nodes = placed.on_nodes || scattered;
    return as_mesh(std::move(placed), edges, extent);
  }
  placed.grid.edges = edges[0];
  return placed;
}

// Without positions, only the counts can show values that are not cells. Returns how many each file seems to
// have too many.
std::size_t surplus_in(const std::vector<SolutionFile>& files, const SolutionStudy& study) {
  if (!study.grids.empty()) {
    const std::size_t asked = study.grids.front().cells[0];
    return files.front().counts[0] - std::min(asked, files.front().counts[0]);
  }
  const auto nested = [&](std::size_t surplus) {
    return std::ranges::all_of(files, [&](const SolutionFile& file) {
      return files.front().counts[0] > surplus + 2 &&
             (file.counts[0] - surplus) % (files.front().counts[0] - surplus) == 0;
    });
  };
  for (std::size_t surplus = 0; surplus <= 2 * 4; surplus += surplus < 2 ? 1 : 2) {
    if (nested(surplus)) return surplus;
  }
  return 0;
}

void check_counts(const std::vector<SolutionFile>& files, const SolutionStudy& study, const Warn& warn) {
  if (!files.front().positions.empty() || files.front().mesh || study.ghost_cells || study.on_nodes) return;
  std::vector<std::string> counts;
  for (const SolutionFile& file : files) counts.push_back(std::to_string(file.counts[0]));
  const std::size_t surplus = surplus_in(files, study);
  const std::string listed = "the files have " + joined(counts) + " values along x and no positions, ";
  const std::string doubt =
      surplus == 1
          ? advised(listed + "so they may include both ends of the domain", remedy::on_nodes_or_not)
          : advised(
                listed + "so they may have " + std::to_string(surplus / 2) + " ghost cell(s) on each side",
                remedy::drop_ghost_cells + std::to_string(surplus / 2) + ", or 0 if they have none");
  const bool round_counts = std::ranges::all_of(
      files, [](const SolutionFile& file) { return file.counts[0] % 10 == 0 || file.counts[0] % 8 == 0; });
  if (surplus == 1 || (surplus > 0 && surplus % 2 == 0 && surplus <= 2 * most_ghosts &&
                       (!round_counts || !study.grids.empty()))) {
    if (files.size() > 2 || !study.grids.empty()) throw InputError(doubt);
    return warn(doubt);
  }
  for (std::size_t i = 1; study.grids.empty() && i < files.size(); ++i) {
    const double ratio =
        static_cast<double>(files[i].counts[0]) / static_cast<double>(files[i - 1].counts[0]);
    if (ratio != std::round(ratio) && std::abs(ratio / std::round(ratio) - 1) < 0.05)
      return warn(advised(listed + "so rows may be missing", remedy::list_the_cells));
  }
}

}  // namespace

double PlacedFile::volume(std::size_t number) const {
  if (!volumes.empty()) return volumes[number];
  const Index cell = grid.shape.index_of(number);
  double product = grid.volume(cell);
  for (std::size_t axis = 0; on_nodes && axis < cells.dimensions; ++axis) {
    if (grid.shape.cells[axis] > cells.cells[axis] && (cell[axis] == 0 || cell[axis] == cells.cells[axis]))
      product /= 2;
  }
  return product;
}

double PlacedFile::whole_volume() const {
  return std::accumulate(width.begin(), width.begin() + static_cast<std::ptrdiff_t>(dimensions()),
                         static_cast<double>(cells.count()), std::multiplies<>());
}

std::string shape_text(const Shape& shape) {
  std::vector<std::string> counts;
  for (std::size_t axis = 0; axis < shape.dimensions; ++axis)
    counts.push_back(std::to_string(shape.cells[axis]));
  return joined(counts, "x");
}

Placement place_files(std::vector<SolutionFile> files, const SolutionStudy& study, const Warn& warn) {
  const std::size_t dimensions = files.front().counts.size();
  for (SolutionFile& file : files) {
    if (file.counts.size() != dimensions)
      throw InputError(file.name + " and " + files.front().name + " differ in their number of dimensions");
    remove_ghosts(file, study.ghost_cells.value_or(0));
    for (std::size_t axis = 0; axis < file.positions.size(); ++axis) refuse_gaps(file, axis);
  }
  std::ranges::stable_sort(files, {}, [](const SolutionFile& file) { return shape_of(file.counts).count(); });
  check_counts(files, study, warn);
  Placement placement;
  double end_error = 0;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    const std::vector<Exact>& ends = study.ends;
    const DomainEnds found = ends.empty() ? common_ends(files, axis)
                                          : DomainEnds{{to_double(ends[2 * axis % ends.size()]),
                                                        to_double(ends[2 * axis % ends.size() + 1])}};
    placement.extent[axis] = found.ends;
    end_error = std::max(end_error, found.error);
    if (!found.note.empty()) placement.notes.push_back(found.note);
  }
  std::vector<PlacedFile>& placed = placement.files;
  const bool any_mesh =
      std::ranges::any_of(files, [](const SolutionFile& file) { return file.mesh.has_value(); });
  for (SolutionFile& file : files)
    placed.push_back(place(std::move(file), placement.extent, end_error, study, warn));
  const bool as_meshes =
      std::ranges::any_of(placed, [](const PlacedFile& one) { return one.file.mesh.has_value(); });
  if (as_meshes) fit_meshes(placement, !study.ends.empty(), warn);
  while (!as_meshes && placement.axis + 1 < dimensions && placed.size() > 1 &&
         placed[0].cells.cells[placement.axis] == placed[1].cells.cells[placement.axis])
    ++placement.axis;
  for (std::size_t i = 0; i < placed.size(); ++i) {
    const PlacedFile& here = placed[i];
    const bool as_asked =
        study.grids.empty() || any_mesh ||
        std::ranges::any_of(std::array{here.cells, as_meshes ? shape_of(here.file.counts) : here.grid.shape},
                            [&](const Shape& shape) {
                              return std::equal(shape.cells.begin(),
                                                shape.cells.begin() + study.grids[i].dimensions,
                                                study.grids[i].cells.begin());
                            });
    if (!as_asked)
      throw InputError(here.file.name + " has " + shape_text(here.cells) + " cells, not " +
                       shape_text(study.grids[i]) + ": rows are missing, or it is for another grid");
    if (i == 0) continue;
    const auto refinement = [&](std::size_t axis) { return placed[i - 1].width[axis] / here.width[axis]; };
    if (!study.time_steps.empty() && here.cells.cells != placed[0].cells.cells)
      throw InputError(here.file.name + " has " + shape_text(here.cells) + " cells, unlike " +
                       placed[0].file.name + "; a study in steps keeps to one grid");
    if (study.time_steps.empty() && refinement(placement.axis) <= 1)
      throw InputError(here.file.name + " has " + shape_text(here.cells) + " cells, and is no finer than " +
                       placed[i - 1].file.name);
    if (here.on_nodes != placed[0].on_nodes)
      throw InputError("of " + here.file.name + " and " + placed[0].file.name +
                       ", one has values at the centres of cells and one at their edges");
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
      if (std::abs(refinement(axis) / refinement(placement.axis) - 1) > 0.1)
        warn(
            std::string("the axes are refined in different ratios, and the orders are by the widths along ") +
            "xyz"[placement.axis]);
    }
  }
  return placement;
}

}  // namespace relaxcheck::detail
